import { compare, type Indicator, negate, type Quantity } from "@pivotkit/model";
import type { Term } from "../writing/row-view.js";

/** Each term with its sign, as in `2 x`, `- y`, `+ 3 z`. */
export function termTexts(
  terms: readonly Term[],
  names: readonly string[],
  toText: (value: Quantity) => string,
): string[] {
  return terms.map(([column, coefficient]: Term, k: number): string => {
    const isNegative = compare(coefficient, 0) < 0;
    const size = isNegative ? negate(coefficient) : coefficient;
    const sign = isNegative ? "- " : k > 0 ? "+ " : "";
    return size === 1 ? sign + names[column] : `${sign}${toText(size)} ${names[column]}`;
  });
}

/** What stands before the terms of an indicator's row: `open = 1 -> `. For any other row, nothing. */
export function conditionText(indicator: Indicator | undefined, names: readonly string[]): string {
  return indicator === undefined ? "" : `${names[indicator.column]} = ${indicator.value} -> `;
}
