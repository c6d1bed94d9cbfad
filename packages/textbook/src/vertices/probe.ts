// A quick way to see that a model has too many bases. Each basis shows as many neighbours as it has columns, and
// far more bases two pivots away, so random walks soon count a million. They keep to a face with few, sparse columns,
// and try a larger face only if that has too few.
import { AT_UPPER, createRandom, type Solver } from "@pivotkit/core";
import { checkDeadline } from "../deadline.js";
import { type Entry, pivotEntries } from "../numbers.js";
import { basicDirection, firstStop, movable, readCorner } from "./corner.js";
import { edgesOf, type Face, keyOf, readFace, take, type Walker } from "./face.js";
import { Neighbourhoods } from "./neighbourhoods.js";

/** A pivot's cost grows with the face's width, and the bases that it shows with the square of that. */
const FIRST_WIDTH = 384;
/** A walk goes back to the first basis after this many pivots, before rounding errors can grow. */
const WALK_LENGTH = 200;
/** The count ends after this many pivots in a row that show no new basis. */
const PATIENCE = 60;

interface Probe {
  readonly limit: number;
  readonly variableCount: number;
  readonly deadline: number | undefined;
  random(): number;
}

/** Two bases with one hash count as one, which errs on the safe side. */
function faceExceeds(first: Face, { limit, random, variableCount, deadline }: Probe): boolean {
  const neighbourhoods = new Neighbourhoods(variableCount);
  const seen = new Set([0]);
  const copy = (walker: Walker): Walker => ({ ...walker });
  for (let idle = 0; ; ) {
    const columns = first.columns.map((column: Float64Array): Float64Array => column.slice());
    const face = { nonbasic: first.nonbasic.map(copy), basic: first.basic.map(copy), columns };
    for (let pivots = 0, hash = 0; pivots < WALK_LENGTH; pivots++) {
      checkDeadline(deadline);
      const before = seen.size;
      const steps = edgesOf(face);
      for (const step of steps) seen.add(hash ^ keyOf(face, step));
      neighbourhoods.offer(face, steps);
      if (Math.max(seen.size, neighbourhoods.bases) > limit) return true;
      idle = seen.size > before ? 0 : idle + 1;
      if (idle > PATIENCE || steps.length === 0) return false;
      const step = steps[Math.floor(random() * steps.length)];
      hash ^= keyOf(face, step);
      take(face, step);
    }
  }
}

/** The nonbasic variables, the sparsest column first. Those that start a ray lead to no basis, and come last. */
function* columnsByPromise(solver: Solver, deadline: number | undefined): Generator<number> {
  const corner = readCorner(solver);
  const counts = movable(solver).map((j: number): [number, number] => {
    checkDeadline(deadline);
    return [j, solver.column(j).count];
  });
  const rays: number[] = [];
  for (const [j] of counts.sort((a: [number, number], b: [number, number]): number => a[1] - b[1])) {
    checkDeadline(deadline);
    if (firstStop(corner, basicDirection(solver, j, solver.status(j) === AT_UPPER ? -1 : 1))) yield j;
    else rays.push(j);
  }
  yield* rays;
}

/** Whether more than `limit` bases can be seen from a solver at a vertex. False leaves the question open. */
export function showsMoreBasesThan(solver: Solver, limit: number, deadline?: number): boolean {
  const supply = columnsByPromise(solver, deadline);
  const chosen: [variable: number, entries: Entry<number>[]][] = [];
  const random = createRandom(1);
  for (let width = FIRST_WIDTH; ; width *= 4) {
    while (chosen.length < width) {
      const { done, value } = supply.next();
      if (done) break;
      chosen.push([value, pivotEntries(solver.arithmetic, solver.column(value))]);
    }
    const face = readFace(solver, chosen, random);
    if (faceExceeds(face, { limit, random, variableCount: solver.variableCount, deadline })) return true;
    if (face.columns.length < width) return false;
  }
}
