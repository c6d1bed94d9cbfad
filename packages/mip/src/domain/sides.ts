// Each column j has two sides: side 2j is x, and side 2j + 1 is −x. Every bound is then the lower bound of a
// side, every tightening raises one, and `side ^ 1` is the opposite side. For a binary column, a side also
// stands for the literal that holds once the side is raised: x = 1 for side 2j, and x = 0 for side 2j + 1.

/** The side on which a term with this coefficient has a positive weight. */
export function sideOf(column: number, coefficient: number): number {
  return 2 * column + (coefficient < 0 ? 1 : 0);
}

export function signOf(side: number): number {
  return 1 - 2 * (side & 1);
}

/** The side's value at a point. */
export function valueOn(side: number, values: ArrayLike<number>): number {
  return signOf(side) * values[side >> 1];
}

/** How far the side's column can vary, given the bounds by side. */
export function rangeOf(side: number, bound: Float64Array): number {
  return -bound[side ^ 1] - bound[side];
}

export function bothSides(columns: readonly number[]): number[] {
  const sides: number[] = [];
  for (const j of columns) sides.push(2 * j, 2 * j + 1);
  return sides;
}
