// With row bounds that move by t·d, t becomes one more variable: the rows are Ax − d·t within their own bounds, and
// the projection's measure is t. Its lower edge is then the graph of the optimum, with a breakpoint at each corner.
// No solve fixes t, so none has to be feasible at the very end of the feasible range.
import {
  boundsOf,
  type Column,
  type Entry,
  entriesOf,
  type Instance,
  indices,
  type Problem,
  problemOf,
  sequence,
} from "@pivotkit/model";
import { clamp, type Hull, lowerHull } from "./lower-hull.js";
import { flanked, optimalPiece, otherPiece, type Segment } from "./piece.js";
import { type Image, largestSize, Projection } from "./projection.js";
import type { Movement, Piece, SolveFrom } from "./types.js";

/** The new column is t × `unit`, with entries near 1 whatever the size of the direction. */
function withParameter<N>({ arithmetic, problem }: Instance<N>, movement: Movement<N>, unit: N): Problem<N> {
  const { divide, isFinite: finite, multiply, negate, sign, zero } = arithmetic;
  const { rows, columns } = problem.matrix;
  const scaled = (end: N): N => (finite(end) ? multiply(end, unit) : end);
  const parameter: Column<N> = {
    entries: Array.from(movement.direction).flatMap((entry: N, row: number): Entry<N>[] =>
      sign(entry) === 0 ? [] : [[row, negate(divide(entry, unit))]],
    ),
    cost: zero,
    bounds: [scaled(movement.from), scaled(movement.to)],
  };
  const own = indices(columns).map(
    (j: number): Column<N> => ({
      entries: entriesOf(problem.matrix, j),
      cost: problem.cost[j],
      bounds: boundsOf(problem, j),
    }),
  );
  const rowBounds = sequence(rows, (i: number) => boundsOf(problem, columns + i));
  return problemOf(arithmetic, [...own, parameter], rowBounds);
}

/** The t of a point. One that is at an end of the range but for rounding is at that end. */
function parameterOf<N>(projection: Projection<N>, { measure }: Image<N>, { from, to }: Movement<N>): N {
  const { arithmetic } = projection;
  const isAt = (end: N): boolean =>
    arithmetic.isFinite(end) && projection.order(measure, { value: end, size: 0 }) === 0;
  return [from, to].find(isAt) ?? clamp(arithmetic, projection.cleaned(measure), from, to);
}

/** The graph from left to right: a ray, the edges between the corners, and a ray. With none of them it is a point. */
function segmentsOf<N>(projection: Projection<N>, hull: Hull<N>, movement: Movement<N>): Segment<N>[] {
  const { divide, negate, subtract, zero } = projection.arithmetic;
  const corners = [...hull.corners].reverse();
  const place = (corner: Image<N>): N => parameterOf(projection, corner, movement);
  const through = (corner: Image<N>): Pick<Segment<N>, "at" | "minimum" | "values"> => ({
    at: place(corner),
    minimum: corner.cost.value,
    values: corner.values,
  });
  const lineOf = (corner: Image<N>, weight: N): Pick<Segment<N>, "slope" | "intercept"> => ({
    slope: negate(weight),
    intercept: projection.height(corner, weight).value,
  });
  const ratesAlong = ({ values, measure }: Image<N>): N[] =>
    Array.from(values, (value: N): N => divide(value, measure.value));

  const segments = corners.slice(1).map((right: Image<N>, k: number): Segment<N> => {
    const left = corners[k];
    const width = subtract(right.measure.value, left.measure.value);
    const rates = Array.from(
      right.values,
      (value: N, j: number): N => divide(subtract(value, left.values[j]), width),
    );
    const nearer = left.measure.size <= right.measure.size ? left : right;
    const line = lineOf(nearer, projection.balance(left, right));
    return { ...through(left), ...line, from: place(left), to: place(right), rates };
  });
  const [leftmost, rightmost] = [corners[0], corners[corners.length - 1]];
  const [first, last] = [through(leftmost), through(rightmost)];
  const { low, high } = hull;
  if (high.ray) {
    const rates = ratesAlong(high.ray);
    segments.unshift({
      ...first,
      from: movement.from,
      to: first.at,
      ...lineOf(leftmost, high.weight),
      rates,
    });
  }
  if (low.ray) {
    const rates = ratesAlong(low.ray);
    const onward = { ...last, from: last.at, to: movement.to, ...lineOf(rightmost, low.weight), rates };
    // Two opposite rays of one slope are a line, which has no corner. The optimal point may still turn there.
    const isLine = high.ray !== undefined && projection.isNear(low.weight, high.weight);
    if (isLine) return [{ ...onward, from: movement.from, rates: undefined }];
    segments.push(onward);
  }
  if (segments.length > 0) return segments;
  return [
    {
      ...first,
      from: first.at,
      to: first.at,
      ...lineOf(leftmost, zero),
      rates: Array.from(first.values, (): N => zero),
    },
  ];
}

export function rhsPieces<N>(instance: Instance<N>, movement: Movement<N>, solve: SolveFrom<N>): Piece<N>[] {
  const { arithmetic, problem } = instance;
  const { divide, infinity, negate, one, zero } = arithmetic;
  const { from, to } = movement;
  const { columns } = problem.matrix;
  const unit = largestSize(arithmetic, movement.direction);
  const measure = sequence(columns + 1, (j: number): N => (j === columns ? divide(one, unit) : zero));
  const projection = new Projection(arithmetic, withParameter(instance, movement, unit), measure, solve);
  const hull = lowerHull(projection, negate(infinity), infinity);
  if (hull === "infeasible") return [otherPiece(arithmetic, hull, from, to)];

  // A ray does not depend on the right-hand sides, so the model is unbounded wherever it is feasible.
  if (hull === "unbounded") {
    const furthest = (weight: N, end: N): N => {
      const found = projection.lowestFrom(undefined, weight);
      return found.isRay ? end : parameterOf(projection, found, movement);
    };
    const least = furthest(infinity, from);
    const most = clamp(arithmetic, furthest(negate(infinity), to), least, to);
    return flanked(
      arithmetic,
      [otherPiece(arithmetic, hull, least, most)],
      "infeasible",
      [least, most],
      [from, to],
    );
  }
  const segments = segmentsOf(projection, hull, movement);
  const pieces = segments.map((segment: Segment<N>): Piece<N> => optimalPiece(instance, segment));
  return flanked(
    arithmetic,
    pieces,
    "infeasible",
    [segments[0].from, segments[segments.length - 1].to],
    [from, to],
  );
}
