// What a result warns of: the doubtful readings of its model, and what may make its answer mislead.
import type { Model, Warning } from "@pivotkit/model";
import type { Result } from "../result.js";

/** HiGHS, SCIP and CPLEX take a bound this large for none at all. */
const INFINITE_ELSEWHERE = 1e20;
/** A value this close to a huge bound, relatively, is at it. It decides a warning, and no verdict. */
const AT_BOUND = 1e-9;
/** Past this ratio, a sum in doubles keeps only three digits of its smallest term. */
const WIDEST_RATIO = 1e13;

/** The variables or the constraints, with their part of a result. */
interface Bounded {
  readonly names: readonly string[];
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly values: Readonly<Record<string, unknown>>;
  readonly prices: Readonly<Record<string, unknown>> | undefined;
}

function isHuge(bound: number): boolean {
  return Math.abs(bound) >= INFINITE_ELSEWHERE && Number.isFinite(bound);
}

function hugeBoundWarning({ names, lower, upper, values, prices }: Bounded): Warning | undefined {
  for (let k = 0; k < names.length; k++) {
    if (!isHuge(lower[k]) && !isHuge(upper[k])) continue;
    const name = names[k];
    // A bound with no price could be lifted at no gain.
    if (prices !== undefined && Number(prices[name]) === 0) continue;
    const isMet = (bound: number): boolean =>
      isHuge(bound) && Math.abs(Number(values[name]) - bound) <= AT_BOUND * Math.abs(bound);
    const bound = [lower[k], upper[k]].find(isMet);
    if (bound === undefined) continue;
    return {
      message: `The optimum rests on the bound ${bound.toExponential()} of "${name}". Other solvers take a bound of 1e20 or more for infinite, and may call this model unbounded.`,
    };
  }
  return undefined;
}

/** `locate` names the place of the coefficient at an index. */
function wideRangeWarning(
  kind: string,
  coefficients: Float64Array,
  locate: (index: number) => string,
): Warning | undefined {
  let smallest = Infinity;
  let largest = 0;
  for (let k = 0; k < coefficients.length; k++) {
    const size = Math.abs(coefficients[k]);
    if (size > largest) largest = size;
    if (size < smallest && size > 0) smallest = size;
  }
  if (largest < WIDEST_RATIO * smallest) return undefined;
  const describe = (size: number): string => {
    const index = coefficients.findIndex((value: number): boolean => Math.abs(value) === size);
    return `${size.toExponential()} (${locate(index)})`;
  };
  const orders = Math.round(Math.log10(largest) - Math.log10(smallest));
  return {
    message: `The ${kind} span ${orders} orders of magnitude, from ${describe(smallest)} to ${describe(largest)}, so rounding may hide the small ones. Change the units, or solve in exact mode.`,
  };
}

function wideRangeWarnings({ matrix, cost, variableNames, constraintNames }: Model): (Warning | undefined)[] {
  const locateEntry = (index: number): string => {
    const column = matrix.start.findIndex((start: number): boolean => start > index) - 1;
    return `"${variableNames[column]}" in "${constraintNames[matrix.index[index]]}"`;
  };
  return [
    wideRangeWarning("coefficients", matrix.value, locateEntry),
    wideRangeWarning("costs", cost, (column: number): string => `"${variableNames[column]}"`),
  ];
}

function hugeBoundWarnings<N>(model: Model, result: Result<N>): (Warning | undefined)[] {
  if (result.status !== "optimal") return [];
  // With the integers fixed, the prices do not tell which bounds hold the optimum.
  const { reducedCosts, duals } = result.integersFixed ? ({} as Partial<Result<N>>) : result;
  const { variableNames, constraintNames, lower, upper, rowLower, rowUpper } = model;
  const { values, activities } = result;
  return [
    hugeBoundWarning({ names: variableNames, lower, upper, values, prices: reducedCosts }) ??
      hugeBoundWarning({
        names: constraintNames,
        lower: rowLower,
        upper: rowUpper,
        values: activities,
        prices: duals,
      }),
  ];
}

/** The result with `warnings`, if there are any. The model's own come first. */
export function withWarnings<N>(model: Model, result: Result<N>, isExact: boolean): Result<N> {
  const ofSolve = [...(isExact ? [] : wideRangeWarnings(model)), ...hugeBoundWarnings(model, result)];
  const warnings = [
    ...model.warnings.map((warning: Warning): Warning => ({ ...warning })),
    ...(result.warnings ?? []),
    ...ofSolve.filter((warning: Warning | undefined): warning is Warning => warning !== undefined),
  ];
  return warnings.length === 0 ? result : { ...result, warnings };
}
