// Judges points in doubles. A row may be missed by the feasibility tolerance, by what rounded decimals can account for,
// and by the rounding of its continuous values. Whole coefficients on integer columns get no allowance for their size.
// A miss within the tolerance can still buy a much better objective, through a penalty or a nearly parallel row. So
// a point that misses by more than round-off, or whose misses are costly at the duals, is solved for in fractions.
import type { Solver } from "@pivotkit/core";
import { doubleArithmetic } from "@pivotkit/model";
import { Sum } from "@pivotkit/numerics";
import { switchedOff } from "../constraints/switch.js";
import type { Fallback } from "../fractions/fallback.js";
import { usableLower, usableUpper } from "../relaxation/huge-bounds.js";
import { leastAbsoluteGain } from "../relaxation/objective.js";
import { isIntegerRow, mapTerms, problemOf } from "../rows.js";
import type { Session } from "../search/session.js";
import { FEASIBILITY, OBJECTIVE_ERROR_SHARE } from "../tolerances.js";
import type { IntegerProblem, Point, Row } from "../types.js";
import type { PointCheck } from "./gate.js";

/** Continuous values that come from a solve are off by up to this share of their size. */
const VALUE_ERROR = 1e-14;
/** A miss below this share of the feasibility tolerance is the round-off of a solve, and no sign of a wrong basis. */
const ROUND_OFF_SHARE = 1e-3;

type Setting = Pick<Session, "open" | "control" | "options" | "rows">;

/** How a point stands to a row. */
interface Measure {
  /** How far the activity lies outside the row's bounds. */
  readonly miss: number;
  /** The part of a miss that the numbers' own rounding can explain. */
  readonly error: number;
  /** The part of that error which comes from rounded decimals. It may hide a miss as well as make one. */
  readonly inputError: number;
  /** The feasibility tolerance, in this row's units. */
  readonly tolerance: number;
}

export class DoubleCheck implements PointCheck<number> {
  private readonly tolerance: number;
  private readonly sum = new Sum();
  /** The LP over the continuous columns, opened when it is first needed. */
  private completion: Solver | undefined;

  constructor(
    private readonly setting: Setting,
    private readonly problem: IntegerProblem,
    private readonly fallback: Pick<Fallback, "complete">,
    private readonly threshold: () => number,
  ) {
    this.tolerance = setting.options.tolerances?.feasibility ?? FEASIBILITY;
  }

  breaksRow(row: Row, values: Float64Array): boolean {
    const { miss, error, tolerance } = this.measure(row, values);
    return !(miss <= error + tolerance);
  }

  breaksBounds(column: number, value: number): boolean {
    const { lower, upper } = this.problem;
    return !(
      Math.max(lower[column] - value, value - upper[column]) <= this.tolerance && Number.isFinite(value)
    );
  }

  objective(values: Float64Array): number {
    const { cost } = this.problem;
    const sum = this.sum.clear();
    for (let j = 0; j < cost.length; j++) if (cost[j] !== 0) sum.addProduct(cost[j], values[j]);
    return sum.value;
  }

  complete(given: Float64Array): Point | undefined {
    const { status, values: solved, duals } = this.setting.control.solve(this.completionAt(given));
    const values = solved ? this.withinBounds(given, solved) : given;
    const point = { objective: this.objective(values), values };
    const { fits, isClean, priceOfMisses } = this.assess(values, duals);
    const allowed =
      OBJECTIVE_ERROR_SHARE * Math.abs(point.objective + (this.setting.options.offset ?? 0)) +
      leastAbsoluteGain(this.problem.cost);
    const isHarmless = fits && priceOfMisses <= allowed;
    if (isHarmless && isClean && solved) return point;
    // Heuristics offer many hopeless points, and no node is dropped on this word alone.
    if (!fits && status === "infeasible") return undefined;
    if (solved && point.objective - priceOfMisses > this.threshold()) return isHarmless ? point : undefined;
    // Where fractions find no point, the tolerance decides: the model's numbers may themselves be rounded.
    return this.fallback.complete(given) ?? (isHarmless ? point : undefined);
  }

  private measure(row: Row, values: Float64Array): Measure {
    const { index, value, lower, upper } = row;
    const { integer } = this.problem;
    const sum = this.sum.clear();
    let largest = 0;
    let continuousSize = 0;
    for (let k = 0; k < index.length; k++) {
      const x = values[index[k]];
      largest = Math.max(largest, Math.abs(value[k]));
      if (x === 0) continue;
      sum.addMultiple(x, value[k]);
      if (!integer[index[k]]) continuousSize += Math.abs(value[k] * x);
    }
    const isNearerLower = sum.value - lower < upper - sum.value;
    const side = isNearerLower ? lower : upper;
    // A row of tiny coefficients would hold anywhere if its tolerance did not shrink with them.
    const tolerance = this.tolerance * Math.min(1, largest || 1);
    if (!Number.isFinite(side))
      return { miss: Number.isFinite(sum.value) ? 0 : Infinity, error: 0, inputError: 0, tolerance };
    const beyond = sum.add(-side).value;
    const miss = Math.max(0, isNearerLower ? -beyond : beyond);
    const { inputError } = sum;
    return { miss, error: inputError + VALUE_ERROR * continuousSize, inputError, tolerance };
  }

  /** Whether the point meets the rows within the tolerance, and within round-off; and what its misses may gain. */
  private assess(
    values: Float64Array,
    duals?: Float64Array,
  ): { fits: boolean; isClean: boolean; priceOfMisses: number } {
    const assessment = { fits: true, isClean: true, priceOfMisses: 0 };
    this.setting.rows.forEach((row: Row, i: number): void => {
      const { miss, error, inputError, tolerance } = this.measure(row, values);
      assessment.fits &&= miss <= error + tolerance;
      assessment.isClean &&= miss <= error + ROUND_OFF_SHARE * tolerance;
      if (duals?.[i]) assessment.priceOfMisses += Math.abs(duals[i]) * (miss + inputError);
    });
    return assessment;
  }

  private withinBounds(given: Float64Array, solved: Float64Array): Float64Array {
    const { integer, lower, upper } = this.problem;
    const values = given.map((whole: number, j: number): number =>
      integer[j] ? whole : Math.min(Math.max(solved[j], lower[j]), upper[j]),
    );
    for (const column of this.offAt(given)) if (!integer[column]) values[column] = 0;
    return values;
  }

  /**
   * The LP over the continuous columns. The integer terms move into the rows' bounds, since a column that is merely
   * fixed could stray by the solver's tolerance and leak through a big M.
   */
  private completionAt(values: Float64Array): Solver {
    const { rows } = this.setting;
    const { integer } = this.problem;
    if (this.completion?.rowCount !== rows.length) this.completion = this.openCompletion();
    this.applySwitches(this.completion, values);
    for (let i = 0; i < rows.length; i++) {
      const { index, value, lower, upper } = rows[i];
      // A row of integers alone has been judged already, with the allowance that its own terms earn.
      if (isIntegerRow(rows[i], integer)) {
        this.completion.setBounds(integer.length + i, -Infinity, Infinity);
        continue;
      }
      const shifted = (bound: number): number => {
        if (!Number.isFinite(bound)) return bound;
        const rest = this.sum.clear().add(bound);
        for (let k = 0; k < index.length; k++) {
          if (integer[index[k]] && values[index[k]] !== 0) rest.addProduct(-value[k], values[index[k]]);
        }
        return rest.value;
      };
      this.completion.setBounds(integer.length + i, usableLower(shifted(lower)), usableUpper(shifted(upper)));
    }
    return this.completion;
  }

  private offAt(values: Float64Array): number[] {
    return switchedOff(this.setting.options.switching, (binary: number): boolean => values[binary] === 0);
  }

  private applySwitches(completion: Solver, values: Float64Array): void {
    const { integer, lower, upper } = this.problem;
    for (const { column } of this.setting.options.switching?.switches ?? []) {
      if (!integer[column])
        completion.setBounds(column, usableLower(lower[column]), usableUpper(upper[column]));
    }
    for (const column of this.offAt(values)) {
      if (!integer[column])
        completion.setBounds(column, Math.max(lower[column], 0), Math.min(upper[column], 0));
    }
  }

  private openCompletion(): Solver {
    const { integer, cost, lower, upper } = this.problem;
    const continuous = (value: number, j: number): number => (integer[j] ? 0 : value);
    return this.setting.open(
      problemOf(doubleArithmetic, {
        cost: cost.map(continuous),
        lower: lower.map(continuous).map(usableLower),
        upper: upper.map(continuous).map(usableUpper),
        rows: this.setting.rows.map((row: Row): Row => mapTerms(row, continuous)),
      }),
    );
  }
}
