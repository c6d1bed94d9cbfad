// Logical constraints: those that no linear row can state without a bound that the model may not have.
import { InputError } from "./errors.js";

/** A row that holds only while a binary variable has the given value. */
export interface Indicator {
  readonly row: number;
  readonly column: number;
  readonly value: 0 | 1;
}

/** A special ordered set. At most `type` of its variables are other than 0, and in type 2 those are neighbours. */
export interface OrderedSet {
  readonly name: string;
  readonly type: 1 | 2;
  /** In the order of their weights. */
  readonly columns: readonly number[];
  /** They rise strictly, and say nothing but the order. */
  readonly weights: readonly number[];
}

export interface Logic {
  /** At most one for each row. */
  readonly indicators: readonly Indicator[];
  readonly sets: readonly OrderedSet[];
  /** The columns that may also be 0, outside their bounds: the semi-continuous and semi-integer ones. */
  readonly orZero: readonly number[];
}

interface Named {
  readonly variableNames: readonly string[];
  readonly constraintNames: readonly string[];
  readonly logic?: Logic;
}

/** One of the model's logical constraints in words, such as `the indicator constraint "cap"`. */
export function describeLogic({ logic, variableNames, constraintNames }: Named): string | undefined {
  if (logic === undefined) return undefined;
  const { indicators, sets, orZero } = logic;
  if (indicators.length > 0) return `the indicator constraint "${constraintNames[indicators[0].row]}"`;
  if (sets.length > 0) return `the special ordered set "${sets[0].name}"`;
  return orZero.length > 0 ? `the semi-continuous variable "${variableNames[orZero[0]]}"` : undefined;
}

/** For whatever works on rows and bounds alone, and would otherwise answer about another model. */
export function refuseLogic(model: Named, subject: string = "This function"): void {
  const found = describeLogic(model);
  if (found === undefined) return;
  throw new InputError(`${subject} works on plain rows and bounds, so it cannot take ${found}.`);
}

/** The logical constraints of a problem that has all of the model's columns, and only the listed rows. */
export function logicOfRows(logic: Logic, rows: readonly number[]): Logic {
  const placeOf = new Map(rows.map((row: number, place: number) => [row, place]));
  const indicators = logic.indicators
    .filter(({ row }: Indicator): boolean => placeOf.has(row))
    .map((indicator: Indicator): Indicator => ({ ...indicator, row: placeOf.get(indicator.row) as number }));
  return { ...logic, indicators };
}
