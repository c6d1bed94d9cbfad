// The edges that leave a vertex, found from any one of its bases by the double description method.
// The basis gives one direction for each nonbasic variable. At a degenerate vertex some basic variables are on a
// bound as well, and each of them in turn cuts that cone: directions that cross the bound are dropped, and each is
// blended with its neighbours on the right side into directions that keep to it.
import { AT_LOWER, AT_UPPER, BASIC } from "@pivotkit/core";
import { type Arithmetic, absolute, indices } from "@pivotkit/model";
import { checkDeadline } from "../deadline.js";
import { compareRoughly } from "../numbers.js";
import { basicDirection, type Corner, type Direction, isFixed, movable } from "./corner.js";

interface Generator<N> {
  readonly rates: Direction<N>;
  /** A bit for each bound so far that the direction moves away from. */
  readonly leaves: Int32Array;
}

function countBits(word: number): number {
  let count = 0;
  for (let rest = word; rest !== 0; rest &= rest - 1) count++;
  return count;
}

function isWithin(bits: Int32Array, others: Int32Array): boolean {
  for (let k = 0; k < bits.length; k++) if ((bits[k] & ~others[k]) !== 0) return false;
  return true;
}

/** The mean of two directions, weighted so that one variable stands still. */
function blend<N>(
  arithmetic: Arithmetic<N>,
  a: Direction<N>,
  b: Direction<N>,
  variable: number,
): Direction<N> {
  const { add, divide, multiply, negate, zero } = arithmetic;
  const [speedA, speedB] = [a, b].map(
    (rates: Direction<N>): N => absolute(arithmetic, rates.get(variable) ?? zero),
  );
  const total = add(speedA, speedB);
  const [shareA, shareB] = [divide(speedB, total), divide(speedA, total)];
  const rates = new Map<number, N>();
  for (const [j, rate] of a) rates.set(j, multiply(shareA, rate));
  for (const [j, rate] of b) {
    const [first, second] = [rates.get(j), multiply(shareB, rate)];
    if (first === undefined) rates.set(j, second);
    else if (compareRoughly(arithmetic, first, negate(second)) === 0) rates.delete(j);
    else rates.set(j, add(first, second));
  }
  return rates;
}

/** Two generators are neighbours when no third keeps to all the bounds that both keep to. */
function sharedFace<N>(
  a: Generator<N>,
  b: Generator<N>,
  all: Generator<N>[],
  cuts: number,
): Int32Array | undefined {
  let count = 0;
  for (let k = 0; k < a.leaves.length; k++) count += countBits(a.leaves[k] | b.leaves[k]);
  // A face of two dimensions leaves at most two bounds, and one more for each cut.
  if (count > cuts + 2) return undefined;
  const leaves = a.leaves.map((word: number, k: number): number => word | b.leaves[k]);
  const isThird = (other: Generator<N>): boolean =>
    other !== a && other !== b && isWithin(other.leaves, leaves);
  return all.some(isThird) ? undefined : leaves;
}

export function edgeDirections<N>(
  { solver, tight }: Corner<N>,
  deadline: number | undefined,
): Direction<N>[] {
  const { arithmetic } = solver;
  const starts = movable(solver);
  const directions = starts.map(
    (j: number): Direction<N> => basicDirection(solver, j, tight[j] === AT_UPPER ? -1 : 1),
  );
  const cuts = indices(tight.length).filter(
    (j: number): boolean => tight[j] !== BASIC && solver.status(j) === BASIC,
  );
  if (cuts.length === 0) return directions;

  const mark = (leaves: Int32Array, bit: number): Int32Array => {
    leaves[bit >> 5] |= 1 << (bit & 31);
    return leaves;
  };
  const words = (starts.length + cuts.length + 31) >> 5;
  let generators = directions.map((rates: Direction<N>, k: number): Generator<N> => {
    return { rates, leaves: mark(new Int32Array(words), k) };
  });
  // Equations go first, since they only shrink the cone.
  cuts.sort((a: number, b: number): number => Number(isFixed(solver, b)) - Number(isFixed(solver, a)));
  cuts.forEach((variable: number, done: number): void => {
    const inward = tight[variable] === AT_LOWER ? 1 : -1;
    const [outside, along, inside]: Generator<N>[][] = [[], [], []];
    for (const generator of generators) {
      const side = inward * arithmetic.sign(generator.rates.get(variable) ?? arithmetic.zero);
      (side < 0 ? outside : side > 0 ? inside : along).push(generator);
    }
    for (const a of inside) {
      checkDeadline(deadline);
      for (const b of outside) {
        const leaves = sharedFace(a, b, generators, done);
        if (leaves !== undefined)
          along.push({ rates: blend(arithmetic, a.rates, b.rates, variable), leaves });
      }
    }
    for (const { leaves } of inside) mark(leaves, starts.length + done);
    generators = isFixed(solver, variable) ? along : along.concat(inside);
  });
  return generators.map(({ rates }: Generator<N>): Direction<N> => rates);
}
