// A face of the feasible region as a dense tableau in doubles, for random walks. Bounds are relaxed by random multiples
// of an infinitesimal ε, so that no vertex is degenerate: of a degenerate vertex's bases, a walk meets only those that
// a perturbed simplex method could.
import { AT_UPPER, BASIC, type Solver } from "@pivotkit/core";
import type { Entry } from "../numbers.js";
import { isFree, readCorner } from "./corner.js";

const LARGEST_TABLEAU = 4_000_000;
/** Smaller entries are taken for zero, and ratios closer than this for a tie. */
export const NEGLIGIBLE = 1e-9;

/** A variable of the face. `shift` is the ε part of its value, and `keys` hash it at each bound. */
export interface Walker {
  readonly variable: number;
  value: number;
  shift: number;
  /** 1 at its lower bound, from which it can rise, and -1 at its upper. */
  way: number;
  readonly lower: number;
  readonly upper: number;
  readonly relaxation: number;
  readonly keys: readonly [lower: number, upper: number];
}

export interface Face {
  readonly nonbasic: Walker[];
  readonly basic: Walker[];
  readonly columns: Float64Array[];
}

/** The end of an edge: a row, or -1 for the entering variable's other bound. */
export interface Step {
  readonly column: number;
  readonly row: number;
  readonly side: number;
  readonly length: number;
  readonly fine: number;
}

export function readFace(solver: Solver, chosen: [number, Entry<number>[]][], random: () => number): Face {
  const { values } = readCorner(solver);
  const key = (): number => Math.floor(random() * 2 ** 30);
  const walker = (j: number): Walker => ({
    variable: j,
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

function ratioTest(face: Face, column: number, above: Float64Array, below: Float64Array): Step | undefined {
  const { way, lower, upper, relaxation } = face.nonbasic[column];
  const entries = face.columns[column];
  let row = -1;
  let side = way;
  let length = upper - lower;
  let fine = 2 * relaxation;
  let reach = Math.min(length * (1 + NEGLIGIBLE), Number.MAX_VALUE);
  for (let i = 0; i < entries.length; i++) {
    const rate = -way * entries[i];
    // Nearly every row passes both tests, so this is several times faster than a test of the rate's sign.
    if (rate * reach <= above[i] && -rate * reach <= below[i] && reach > 0) continue;
    const speed = Math.abs(rate);
    const ratio = (rate > 0 ? above[i] : below[i]) / speed;
    if (speed <= NEGLIGIBLE || ratio > reach) continue;
    const other = face.basic[i];
    const finer = (other.relaxation - Math.sign(rate) * other.shift) / speed;
    if (ratio >= length * (1 - NEGLIGIBLE) && finer >= fine) continue;
    row = i;
    side = Math.sign(rate);
    length = ratio;
    fine = finer;
    reach = length * (1 + NEGLIGIBLE);
  }
  return length === Infinity ? undefined : { column, row, side, length, fine };
}

/** The bounded edges that leave the face's current vertex. */
export function edgesOf(face: Face): Step[] {
  const above = new Float64Array(face.basic.length);
  const below = new Float64Array(face.basic.length);
  face.basic.forEach(({ value, lower, upper }: Walker, i: number): void => {
    above[i] = upper - value < NEGLIGIBLE ? 0 : upper - value;
    below[i] = value - lower < NEGLIGIBLE ? 0 : value - lower;
  });
  const steps: Step[] = [];
  for (let column = 0; column < face.columns.length; column++) {
    const step = ratioTest(face, column, above, below);
    if (step !== undefined) steps.push(step);
  }
  return steps;
}

/** How a step changes the hash of the basis. */
export function keyOf({ nonbasic, basic }: Face, { column, row, side }: Step): number {
  const entering = nonbasic[column];
  return entering.keys[entering.way > 0 ? 0 : 1] ^ (row < 0 ? entering : basic[row]).keys[side > 0 ? 1 : 0];
}

export function take({ nonbasic, basic, columns }: Face, { column, row, side, length, fine }: Step): void {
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
