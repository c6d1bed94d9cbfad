// A quick way to see that a model has too many bases. Each basis shows as many neighbours as it has columns, so
// random walks on a dense tableau in doubles soon count a million. They keep to a face with few, sparse columns, and
// try a larger face only if that has too few. Bounds are relaxed by random multiples of an infinitesimal ε, so that
// of a degenerate vertex's bases only those count that a perturbed simplex method could meet.
import { AT_UPPER, BASIC, createRandom, type Solver } from "@pivotkit/core";
import { type Entry, pivotEntries } from "../numbers.js";
import { basicDirection, firstStop, isFree, movable, readCorner } from "./corner.js";

const FIRST_WIDTH = 48;
const LARGEST_TABLEAU = 4_000_000;
/** A walk goes back to the first basis after this many pivots, before rounding errors can grow. */
const WALK_LENGTH = 200;
/** The count ends after this many pivots in a row that show no new basis. */
const PATIENCE = 60;
/** Smaller entries are taken for zero, and ratios closer than this for a tie. */
const NEGLIGIBLE = 1e-9;

/** A variable of the face. `shift` is the ε part of its value, and `keys` hash it at each bound. */
interface Walker {
  value: number;
  shift: number;
  /** 1 at its lower bound, from which it can rise, and -1 at its upper. */
  way: number;
  readonly lower: number;
  readonly upper: number;
  readonly relaxation: number;
  readonly keys: readonly [lower: number, upper: number];
}

interface Face {
  readonly nonbasic: Walker[];
  readonly basic: Walker[];
  readonly columns: Float64Array[];
}

/** The end of an edge: a row, or -1 for the entering variable's other bound. */
interface Step {
  readonly column: number;
  readonly row: number;
  readonly side: number;
  readonly length: number;
  readonly fine: number;
}

function readFace(solver: Solver, chosen: [number, Entry<number>[]][], random: () => number): Face {
  const { values } = readCorner(solver);
  const key = (): number => Math.floor(random() * 2 ** 30);
  const walker = (j: number): Walker => ({
    value: values[j],
    shift: 0,
    way: solver.status(j) === AT_UPPER ? -1 : 1,
    lower: solver.lower(j),
    upper: solver.upper(j),
    relaxation: solver.status(j) === BASIC ? 1 + random() : 0,
    keys: [key(), key()],
  });
  const rowOf = new Map<number, number>();
  for (const [, entries] of chosen) {
    for (const { index } of entries) {
      if (!rowOf.has(index) && !isFree(solver, solver.basicVariable(index))) rowOf.set(index, rowOf.size);
    }
  }
  const face: Face = { nonbasic: [], basic: [], columns: [] };
  for (const position of rowOf.keys()) face.basic.push(walker(solver.basicVariable(position)));
  for (const [variable, entries] of chosen) {
    if (face.columns.length * rowOf.size > LARGEST_TABLEAU) break;
    const column = new Float64Array(rowOf.size);
    for (const { index, value } of entries) if (rowOf.has(index)) column[rowOf.get(index) ?? 0] = value;
    face.nonbasic.push(walker(variable));
    face.columns.push(column);
  }
  return face;
}

function ratioTest({ nonbasic, basic, columns }: Face, column: number): Step | undefined {
  const { way, lower, upper, relaxation } = nonbasic[column];
  const entries = columns[column];
  let [row, side, length, fine] = [-1, way, upper - lower, 2 * relaxation];
  for (let i = 0; i < entries.length; i++) {
    const rate = -way * entries[i];
    const speed = Math.abs(rate);
    if (speed <= NEGLIGIBLE) continue;
    const other = basic[i];
    const room = rate > 0 ? other.upper - other.value : other.value - other.lower;
    const ratio = room < NEGLIGIBLE ? 0 : room / speed;
    if (ratio === Infinity || ratio > length * (1 + NEGLIGIBLE)) continue;
    const finer = (other.relaxation - Math.sign(rate) * other.shift) / speed;
    if (ratio >= length * (1 - NEGLIGIBLE) && finer >= fine) continue;
    row = i;
    side = Math.sign(rate);
    length = ratio;
    fine = finer;
  }
  return length === Infinity ? undefined : { column, row, side, length, fine };
}

/** How a step changes the hash of the basis. */
function keyOf({ nonbasic, basic }: Face, { column, row, side }: Step): number {
  const entering = nonbasic[column];
  return entering.keys[entering.way > 0 ? 0 : 1] ^ (row < 0 ? entering : basic[row]).keys[side > 0 ? 1 : 0];
}

function take({ nonbasic, basic, columns }: Face, { column, row, side, length, fine }: Step): void {
  const entering = nonbasic[column];
  const entries = columns[column];
  entering.value += entering.way * length;
  entering.shift += entering.way * fine;
  for (let i = 0; i < entries.length; i++) {
    basic[i].value -= entering.way * entries[i] * length;
    basic[i].shift -= entering.way * entries[i] * fine;
  }
  const leaving = row < 0 ? entering : basic[row];
  leaving.way = -side;
  leaving.value = side > 0 ? leaving.upper : leaving.lower;
  if (row < 0) return;
  [nonbasic[column], basic[row]] = [leaving, entering];
  const element = entries[row];
  for (const other of columns) {
    const factor = other[row] / element;
    if (other === entries || factor === 0) continue;
    for (let i = 0; i < other.length; i++) other[i] -= factor * entries[i];
    other[row] = factor;
  }
  for (let i = 0; i < entries.length; i++) entries[i] /= -element;
  entries[row] = 1 / element;
}

/** Two bases with one hash count as one, which errs on the safe side. */
function faceExceeds(first: Face, limit: number, random: () => number): boolean {
  const seen = new Set([0]);
  const copy = (walker: Walker): Walker => ({ ...walker });
  for (let idle = 0; ; ) {
    const columns = first.columns.map((column: Float64Array): Float64Array => column.slice());
    const face = { nonbasic: first.nonbasic.map(copy), basic: first.basic.map(copy), columns };
    for (let pivots = 0, hash = 0; pivots < WALK_LENGTH; pivots++) {
      const before = seen.size;
      const steps: Step[] = [];
      for (let column = 0; column < columns.length; column++) {
        const step = ratioTest(face, column);
        if (step === undefined) continue;
        steps.push(step);
        seen.add(hash ^ keyOf(face, step));
      }
      if (seen.size > limit) return true;
      idle = seen.size > before ? 0 : idle + 1;
      if (idle > PATIENCE || steps.length === 0) return false;
      const step = steps[Math.floor(random() * steps.length)];
      hash ^= keyOf(face, step);
      take(face, step);
    }
  }
}

/** The nonbasic variables, the sparsest column first. Those that start a ray lead to no basis, and come last. */
function* columnsByPromise(solver: Solver): Generator<number> {
  const corner = readCorner(solver);
  const counts = new Map(movable(solver).map((j: number): [number, number] => [j, solver.column(j).count]));
  const rays: number[] = [];
  for (const [j] of [...counts].sort((a: [number, number], b: [number, number]): number => a[1] - b[1])) {
    if (firstStop(corner, basicDirection(solver, j, solver.status(j) === AT_UPPER ? -1 : 1))) yield j;
    else rays.push(j);
  }
  yield* rays;
}

/** Whether more than `limit` bases can be seen from a solver at a vertex. False leaves the question open. */
export function showsMoreBasesThan(solver: Solver, limit: number): boolean {
  const supply = columnsByPromise(solver);
  const chosen: [variable: number, entries: Entry<number>[]][] = [];
  const random = createRandom(1);
  for (let width = FIRST_WIDTH; ; width *= 4) {
    while (chosen.length < width) {
      const { done, value } = supply.next();
      if (done) break;
      chosen.push([value, pivotEntries(solver.arithmetic, solver.column(value))]);
    }
    const face = readFace(solver, chosen, random);
    if (faceExceeds(face, limit, random)) return true;
    if (face.columns.length < width) return false;
  }
}
