import { refuse } from "./create/model-error.js";
import type { Indicator, Logic, OrderedSet } from "./logic.js";
import type { Model } from "./model.js";

const isIndex = (index: number, count: number): boolean =>
  Number.isInteger(index) && index >= 0 && index < count;
const areDistinct = (indices: readonly number[]): boolean => new Set(indices).size === indices.length;

function isSoundSet(set: OrderedSet, columnCount: number): boolean {
  if (typeof set?.name !== "string" || (set.type !== 1 && set.type !== 2)) return false;
  const { columns, weights } = set;
  if (!Array.isArray(columns) || !Array.isArray(weights) || columns.length !== weights.length) return false;
  const rises = (weight: number, k: number): boolean => weight > (k > 0 ? weights[k - 1] : -Infinity);
  return (
    columns.every((j: number) => isIndex(j, columnCount)) && areDistinct(columns) && weights.every(rises)
  );
}

/** Throws a `ModelError` unless the logical constraints fit the model's rows and columns. */
export function checkLogic({ matrix, integer, lower, upper }: Model, logic: Logic): void {
  for (const key of ["indicators", "sets", "orZero"] as const) {
    if (!Array.isArray(logic?.[key])) refuse(["logic", key], "an array", logic?.[key]);
  }
  const rows = new Set<number>();
  for (const [k, indicator] of logic.indicators.entries()) {
    const { row, column, value }: Indicator = indicator ?? {};
    const isBinary = integer[column] === 1 && lower[column] >= 0 && upper[column] <= 1;
    if (!isIndex(row, matrix.rows) || rows.has(row) || !isBinary || (value !== 0 && value !== 1))
      refuse(
        ["logic", "indicators", k],
        "a row of its own, a binary column and a value of 0 or 1",
        indicator,
      );
    rows.add(row);
  }
  for (const [k, set] of logic.sets.entries()) {
    if (!isSoundSet(set, matrix.columns))
      refuse(["logic", "sets", k], "a name, a type of 1 or 2, and distinct columns with rising weights", set);
  }
  if (!logic.orZero.every((j: number) => isIndex(j, matrix.columns)) || !areDistinct(logic.orZero))
    refuse(["logic", "orZero"], "distinct columns", logic.orZero);
}
