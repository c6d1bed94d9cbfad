// The problem in doubles that guides an exact search. Each of its rows has a *twin*: the exact row that it stands for.
import { type Fraction, fractionArithmetic } from "@pivotkit/exact";
import { doubleArithmetic } from "@pivotkit/model";
import { HUGE } from "@pivotkit/numerics";
import { type StatedRow, stateRow } from "../certificate/axioms.js";
import type { Proof } from "../certificate/proof.js";
import { strengthenedRow } from "../certificate/rounding.js";
import type { Statement } from "../certificate/statement.js";
import { sideOf } from "../domain/sides.js";
import { usableLower, usableUpper } from "../relaxation/huge-bounds.js";
import { problemOf } from "../rows.js";
import type { IntegerProblem, Row } from "../types.js";
import type { RoughSum } from "./multipliers.js";

const { toNumber } = fractionArithmetic;

export interface Twin extends StatedRow {
  /** If the row's weight in a sum is off by 1, no coefficient moves by more than this, times the sum's scale. */
  readonly size: number;
  /** And the sum's limit moves by about this, times the scale. */
  readonly spread: number;
}

export function toDoubles(values: ArrayLike<Fraction>): Float64Array {
  return Float64Array.from(values, toNumber);
}

/** Whether no number of the problem is lost in doubles, by overflow or by underflow. */
export function fitsDoubles({
  matrix,
  cost,
  lower,
  upper,
  rowLower,
  rowUpper,
}: IntegerProblem<Fraction>): boolean {
  const fits = (value: Fraction): boolean => {
    const size = Math.abs(toNumber(value));
    return value.n === 0n || value.d === 0n || (size > 1e-150 && size < 1e150);
  };
  return [matrix.value, cost, lower, upper, rowLower, rowUpper].every((values: Fraction[]) =>
    values.every(fits),
  );
}

export class Twins {
  readonly problem: IntegerProblem;
  /** The problem's rows, then the lazy ones that have come up. */
  readonly rows: Row[] = [];
  /** By side. */
  readonly bound: Float64Array;
  private readonly twins = new WeakMap<Row, Twin>();

  constructor(
    { axioms, deriver }: Proof,
    readonly exactCost: Fraction[],
  ) {
    const { integer, bounds, rows } = axioms;
    const bound = Float64Array.from(bounds, (stated): number =>
      stated ? toNumber(stated.limit) : -Infinity,
    );
    this.bound = bound;
    for (const row of rows) this.rows.push(this.add(strengthenedRow(row, integer, bounds, deriver)));
    const lower = Float64Array.from(integer, (_: number, j: number): number => bound[2 * j]);
    const upper = Float64Array.from(integer, (_: number, j: number): number => 0 - bound[2 * j + 1]);
    this.problem = {
      ...problemOf(doubleArithmetic, { rows: this.rows, cost: toDoubles(exactCost), lower, upper }),
      integer,
    };
  }

  of(row: Row): Twin | undefined {
    return this.twins.get(row);
  }

  /** Takes up the rows that the exact search has gained. */
  catchUp(exactRows: readonly Row<Fraction>[]): void {
    for (const row of exactRows.slice(this.rows.length)) this.rows.push(this.add(stateRow(row)));
  }

  pair(row: Row, stated: StatedRow): void {
    const denominator = Number((stated.lower ?? stated.upper)?.form.denominator ?? 1n);
    let size = 0;
    let spread = 0;
    row.index.forEach((j: number, k: number): void => {
      const weight = Math.abs(row.value[k]);
      size = Math.max(size, weight);
      spread += weight * Math.max(1, this.sizeOf(sideOf(j, 1)), this.sizeOf(sideOf(j, -1)));
    });
    for (const limit of [row.lower, row.upper]) if (Number.isFinite(limit)) spread += Math.abs(limit);
    this.twins.set(row, { ...stated, size: size * denominator, spread: spread * denominator });
  }

  /** The twins' statements for multipliers of rows, with the sums of their sizes and spreads. Unusable ones are left out. */
  roughSum(weighted: Iterable<readonly [Row, number]>): RoughSum & { size: number; spread: number } {
    const sum = { premises: [] as Statement[], multipliers: [] as number[], size: 0, spread: 0 };
    for (const [row, multiplier] of weighted) {
      const twin = this.of(row);
      const premise = multiplier > 0 ? twin?.lower : twin?.upper;
      if (
        !twin ||
        !premise ||
        multiplier === 0 ||
        !Number.isFinite(multiplier * (multiplier > 0 ? row.lower : row.upper))
      )
        continue;
      sum.premises.push(premise);
      sum.multipliers.push(Math.abs(multiplier));
      sum.size += twin.size;
      sum.spread += twin.spread;
    }
    return sum;
  }

  private sizeOf(side: number): number {
    const size = Math.abs(this.bound[side]);
    return size < HUGE ? size : 0;
  }

  private add(stated: StatedRow): Row {
    const { index, value, lower, upper, name } = stated.row;
    // The relaxation would put a copy in the place of a row with a huge bound, and the copy would have no twin.
    const limits = { lower: usableLower(toNumber(lower)), upper: usableUpper(toNumber(upper)) };
    const row = { index, value: value.map(toNumber), ...limits, name };
    this.pair(row, stated);
    return row;
  }
}
