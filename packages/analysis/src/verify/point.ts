import { numberToRational } from "@pivotkit/model";
import { type Audit, type Sums, sideName } from "./audit.js";
import { type Fields, readList, readNumber } from "./read.js";
import { absolute, type Quotient, quotients, subtract } from "./scalars.js";
import { CANCELLED, LEEWAY, ROUNDING } from "./tolerances.js";

/** A result's point, with everything that follows from it worked out afresh. */
export interface Point<T> {
  readonly levels: Sums<T>;
  /** costᵀx, without the objective's constant. */
  readonly cost: { readonly value: T; readonly size: number };
  /** How far an item's level may lie from `target` and still count as equal to it. */
  allowed(item: number, target: T): number;
  /** target − level for a row, summed without rounding. It is slow, and meant for rows whose dual is huge. */
  unroundedSlack(item: number, target: T): T;
}

/** By item, what stands for 1 in its tolerance: less for a row whose coefficients and terms are all tiny. */
function units<T>({ model, columns }: Audit<T>, levels: Sums<T>): number[] {
  const { start, index, value } = model.matrix;
  const unit = levels.size.map((size: number, item: number) => (item < columns ? 1 : size));
  for (let k = 0; k < start[columns]; k++) {
    unit[columns + index[k]] = Math.max(unit[columns + index[k]], LEEWAY * Math.abs(value[k]));
  }
  return unit.map((size: number) => Math.min(1, size) || 1);
}

/** Everything else is checked at the rounded point, so that nothing leaks through a binary of 1e-9. */
function roundIntegers<T>(audit: Audit<T>, values: T[]): T[] {
  const { scalars, model, tolerances } = audit;
  return values.map((value: T, j: number): T => {
    if (!model.integer[j]) return value;
    const whole = scalars.round(value);
    const describe = (): string => `${audit.label(j)} is ${scalars.format(value)}, not a whole number`;
    const error = subtract(scalars, value, whole);
    return audit.expectZero("integrality", j, error, tolerances.integrality, describe) ? whole : value;
  });
}

/** The rows' activities, with every double read as its shortest decimal. */
function unroundedActivities<T>({ model, scalars, columns }: Audit<T>, values: T[]): Quotient[] {
  const { start, index, value } = model.matrix;
  const activities = model.constraintNames.map((): Quotient => quotients.zero);
  for (let j = 0; j < columns; j++) {
    const x = numberToRational(scalars.toNumber(values[j]));
    for (let k = start[j]; k < start[j + 1]; k++)
      activities[index[k]] = quotients.add(
        activities[index[k]],
        quotients.multiply(numberToRational(value[k]), x),
      );
  }
  return activities;
}

function checkBounds<T>(audit: Audit<T>, point: Point<T>): void {
  const { scalars } = audit;
  const { format } = scalars;
  point.levels.value.forEach((level: T, item: number): void => {
    const check = item < audit.columns ? "bound" : "constraint";
    if (audit.hasUnreachableBound(item)) {
      audit.findings.refuse(check, audit.names[item], `no number meets the bounds of ${audit.label(item)}`);
    }
    for (const side of [-1, 1]) {
      const bound = audit.bound(item, side);
      if (bound === undefined) continue;
      const excess = subtract(scalars, level, bound);
      if (scalars.sign(excess) !== side) continue;
      const describe = (): string =>
        `${audit.label(item)} is ${format(level)}, past its ${sideName(side)} bound ${format(bound)} ` +
        `by ${format(absolute(scalars, excess))}`;
      audit.expectZero(check, item, excess, point.allowed(item, bound), describe);
    }
  });
}

function checkActivities<T>(audit: Audit<T>, levels: Sums<T>, unit: number[], reported: T[]): void {
  const { scalars } = audit;
  reported.forEach((activity: T, row: number): void => {
    const item = audit.columns + row;
    const level = levels.value[item];
    const describe = (): string =>
      `the activity of ${audit.label(item)} is given as ${scalars.format(activity)}, ` +
      `but the values make it ${scalars.format(level)}`;
    const allowed = CANCELLED * Math.max(unit[item], scalars.size(level)) + ROUNDING * levels.size[item];
    audit.expectZero("activity", item, subtract(scalars, activity, level), allowed, describe);
  });
}

function checkObjective<T>(audit: Audit<T>, { cost }: Point<T>, reported: T): void {
  const { scalars, offset } = audit;
  const objective = scalars.add(cost.value, offset);
  const allowed =
    CANCELLED * Math.max(scalars.size(cost.value), Math.min(1, audit.largestCost)) +
    ROUNDING * (cost.size + scalars.size(offset));
  const describe = (): string =>
    `the objective is given as ${scalars.format(reported)}, but the values make it ${scalars.format(objective)}`;
  audit.expectZero("objective", undefined, subtract(scalars, reported, objective), allowed, describe);
}

/** Checks that the values are feasible, and that the objective and activities are theirs. */
export function checkPoint<T>(audit: Audit<T>, result: Fields, integral: boolean): Point<T> | undefined {
  const values = readList(audit, result, "values");
  const objective = readNumber(audit, result.objective, "the objective");
  const activities = result.activities === undefined ? undefined : readList(audit, result, "activities");
  if (values === undefined) return undefined;

  const levels = audit.levels(integral ? roundIntegers(audit, values) : values);
  const unit = units(audit, levels);
  let unrounded: Quotient[] | undefined;
  const point: Point<T> = {
    levels,
    cost: audit.costOf(levels.value),
    allowed: (item: number, target: T): number =>
      audit.tolerances.feasibility * Math.max(unit[item], audit.scalars.size(target)) +
      ROUNDING * levels.size[item],
    unroundedSlack(item: number, target: T): T {
      unrounded ??= unroundedActivities(audit, levels.value);
      const bound = numberToRational(audit.scalars.toNumber(target));
      const slack = subtract(quotients, bound, unrounded[item - audit.columns]);
      return audit.scalars.fromModel(quotients.toNumber(slack), undefined);
    },
  };
  checkBounds(audit, point);
  if (activities !== undefined) checkActivities(audit, levels, unit, activities);
  if (objective !== undefined) checkObjective(audit, point, objective);
  return point;
}
