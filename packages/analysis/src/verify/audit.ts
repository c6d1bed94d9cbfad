import type { Model, NumberField } from "@pivotkit/model";
import type { Check, Findings } from "./report.js";
import type { Scalars } from "./scalars.js";
import { LEEWAY, type VerifyTolerances } from "./tolerances.js";

/** Sums, each with the total size of its terms, which says how much rounding it can hold. */
export interface Sums<T> {
  readonly value: T[];
  readonly size: number[];
}

/**
 * A model in the result's number type, with the findings so far. An *item* is a variable, or constraint i at
 * index n + i: both have a level, two bounds and a price, and most checks treat them alike.
 */
export class Audit<T> {
  readonly columns: number;
  readonly names: readonly string[];
  readonly cost: T[];
  readonly offset: T;
  /** By item; undefined where there is no bound. */
  readonly lower: (T | undefined)[];
  readonly upper: (T | undefined)[];
  readonly largestCost: number;
  /** What stands for 1 in tolerances on the objective and on prices: less when every cost is tiny. */
  readonly costUnit: number;
  private readonly entries: T[];

  constructor(
    readonly model: Model,
    readonly scalars: Scalars<T>,
    readonly tolerances: VerifyTolerances,
    readonly findings: Findings,
  ) {
    const numbers = (field: NumberField, values: ArrayLike<number>): (T | undefined)[] =>
      Array.from(values, (value: number, k: number) =>
        Number.isFinite(value) ? scalars.fromModel(value, model.exact[field]?.get(k)) : undefined,
      );
    this.columns = model.variableNames.length;
    this.names = [...model.variableNames, ...model.constraintNames];
    this.cost = numbers("cost", model.cost) as T[];
    this.offset = numbers("offset", [model.offset])[0] as T;
    this.entries = numbers("matrix", model.matrix.value) as T[];
    this.lower = [...numbers("lower", model.lower), ...numbers("rowLower", model.rowLower)];
    this.upper = [...numbers("upper", model.upper), ...numbers("rowUpper", model.rowUpper)];
    this.largestCost = model.cost.reduce((most: number, cost: number) => Math.max(most, Math.abs(cost)), 0);
    this.costUnit = Math.min(1, LEEWAY * this.largestCost) || 1;
  }

  label(item: number): string {
    return `${item < this.columns ? "variable" : "constraint"} "${this.names[item]}"`;
  }

  /** The upper bound for a positive direction, the lower bound for a negative one. */
  bound(item: number, direction: number): T | undefined {
    return direction > 0 ? this.upper[item] : this.lower[item];
  }

  /** A lower bound of +∞ or an upper bound of −∞, which is not the same as none. */
  hasUnreachableBound(item: number): boolean {
    const { lower, upper, rowLower, rowUpper } = this.model;
    const row = item - this.columns;
    return row < 0
      ? lower[item] === Infinity || upper[item] === -Infinity
      : rowLower[row] === Infinity || rowUpper[row] === -Infinity;
  }

  /** Records an error at an item or, without one, in the whole. Returns whether it is tolerated. */
  expectZero(
    check: Check,
    item: number | undefined,
    error: T,
    allowed: number,
    describe: () => string,
  ): boolean {
    const { scalars } = this;
    if (scalars.sign(error) === 0) return true;
    const tolerated = scalars.within(error, allowed);
    const name = item === undefined ? undefined : this.names[item];
    this.findings.record(check, name, scalars.toNumber(error), tolerated ? undefined : describe);
    return tolerated;
  }

  /** By item: x, then A·x. */
  levels(x: T[]): Sums<T> {
    const { scalars, columns } = this;
    const { start, index } = this.model.matrix;
    const sums = this.startSums([...scalars.align(x), ...this.model.constraintNames.map(() => scalars.zero)]);
    for (let j = 0; j < columns; j++) {
      for (let k = start[j]; k < start[j + 1]; k++) {
        this.addTerm(sums, columns + index[k], this.entries[k], sums.value[j]);
      }
    }
    return this.finite(sums);
  }

  /** By item: cost − Aᵀ·y, then y. */
  prices(cost: T[], y: T[]): Sums<T> {
    const { scalars, columns } = this;
    const { start, index } = this.model.matrix;
    const aligned = scalars.align(y);
    const negated = aligned.map(scalars.negate);
    const sums = this.startSums([...cost, ...aligned]);
    for (let j = 0; j < columns; j++) {
      for (let k = start[j]; k < start[j + 1]; k++) this.addTerm(sums, j, this.entries[k], negated[index[k]]);
    }
    return this.finite(sums);
  }

  /** costᵀx, with the total size of its terms. */
  costOf(x: T[]): { value: T; size: number } {
    const sums = this.startSums([this.scalars.zero]);
    for (let j = 0; j < this.columns; j++) this.addTerm(sums, 0, this.cost[j], x[j]);
    this.finite(sums);
    return { value: sums.value[0], size: sums.size[0] };
  }

  private startSums(value: T[]): Sums<T> {
    return { value, size: value.map((entry: T) => this.scalars.size(entry)) };
  }

  private addTerm({ value, size }: Sums<T>, at: number, coefficient: T, factor: T): void {
    const term = this.scalars.multiply(coefficient, factor);
    value[at] = this.scalars.add(value[at], term);
    size[at] += this.scalars.size(term);
  }

  /** An infinite size would make every tolerance that rests on it infinite too. */
  private finite(sums: Sums<T>): Sums<T> {
    if (!sums.size.every(Number.isFinite)) {
      this.findings.refuse("form", undefined, "the result's numbers are so large that sums of them overflow");
    }
    return sums;
  }
}

export function sideName(direction: number): string {
  return direction > 0 ? "upper" : "lower";
}
