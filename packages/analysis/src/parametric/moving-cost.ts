// With costs c + t·u, the weight of the projection is t itself. Each corner is optimal on a piece, and its measure
// is that piece's slope.
import { inModelSense } from "@pivotkit/core";
import type { Instance } from "@pivotkit/model";
import { clamp, lowerHull } from "./lower-hull.js";
import { flanked, optimalPiece, otherPiece } from "./piece.js";
import { type Image, Projection } from "./projection.js";
import type { Movement, Piece, SolveFrom } from "./types.js";

export function costPieces<N>(instance: Instance<N>, movement: Movement<N>, solve: SolveFrom<N>): Piece<N>[] {
  const { arithmetic, problem } = instance;
  const { from, to, direction } = movement;
  const measure = Array.from(direction, (entry: N): N => inModelSense(instance, entry));
  const projection = new Projection(arithmetic, problem, measure, solve);
  const hull = lowerHull(projection, from, to);
  if (typeof hull === "string") return [otherPiece(arithmetic, hull, from, to)];

  const { corners, low, high } = hull;
  const breakpoints = corners
    .slice(1)
    .map((corner: Image<N>, k: number): N => projection.balance(corners[k], corner));
  const ends = [low.weight, ...breakpoints, high.weight];
  const pieces = corners.map((corner: Image<N>, k: number): Piece<N> => {
    const [first, last] = [ends[k], ends[k + 1]];
    const at = arithmetic.isFinite(first) ? first : clamp(arithmetic, arithmetic.zero, first, last);
    const minimum = projection.height(corner, at).value;
    const slope = projection.cleaned(corner.measure);
    const { cost, values } = corner;
    return optimalPiece(instance, {
      from: first,
      to: last,
      at,
      minimum,
      slope,
      intercept: cost.value,
      values,
    });
  });
  return flanked(arithmetic, pieces, "unbounded", [low.weight, high.weight], [from, to]);
}
