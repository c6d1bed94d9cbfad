import { defaultTolerances } from "@pivotkit/core";
import { InputError, type Instance, nearestName } from "@pivotkit/model";

/** An error lists this many faults, and counts the rest. */
const LISTED_FAULTS = 5;
/** The share of a row's terms that summing them in doubles may lose. */
const ROUNDING = 1e-14;

function listed(faults: readonly string[]): string {
  const rest = faults.length - LISTED_FAULTS;
  return faults.slice(0, LISTED_FAULTS).join("; ") + (rest > 0 ? `; and ${rest} more` : "");
}

function readColumns<N>(
  { model, arithmetic }: Instance<N>,
  point: Readonly<Record<string, N | number>>,
): N[] {
  const known = new Set(model.variableNames);
  const unknown = Object.keys(point).filter((name: string): boolean => !known.has(name));
  if (unknown.length > 0) {
    const names = unknown.map((name: string): string => JSON.stringify(name));
    const nearest = unknown.length === 1 ? nearestName(unknown[0], model.variableNames) : undefined;
    const hint = nearest === undefined ? "" : `. Did you mean ${JSON.stringify(nearest)}?`;
    throw new InputError(`start: the model has no variable named ${listed(names)}${hint}`);
  }
  return model.variableNames.map((name: string): N => {
    const value = Object.hasOwn(point, name) ? point[name] : 0;
    if (typeof value === "number" && Number.isFinite(value)) return arithmetic.fromNumber(value);
    if (arithmetic.exact && typeof value === "object" && value !== null) return value;
    throw new InputError(`start: the value of ${name} must be a finite number, but is ${String(value)}`);
  });
}

function show<N>(value: N): string {
  return (value as { toFraction?(): string }).toFraction?.() ?? String(value);
}

/**
 * Checks a start point, and returns the value of each variable followed by the activity of each constraint.
 * Variables that are not listed are 0. An unknown name or an infeasible point is an `InputError` that says
 * what is wrong. Integrality is not checked, and in fractions there is no tolerance.
 */
export function checkStart<N>(
  instance: Instance<N>,
  point: Readonly<Record<string, N | number>>,
  tolerance: number = defaultTolerances.feasibility,
): N[] {
  const { model, problem, arithmetic } = instance;
  const { add, compare, exact, multiply, subtract, toNumber, zero } = arithmetic;
  const { columns, rows, start, index, value } = problem.matrix;
  const values = readColumns(instance, point).concat(new Array<N>(rows).fill(zero));
  const magnitudes = new Float64Array(columns + rows);
  for (let j = 0; j < columns; j++) {
    for (let k = start[j]; k < start[j + 1]; k++) {
      const term = multiply(value[k], values[j]);
      values[columns + index[k]] = add(values[columns + index[k]], term);
      magnitudes[columns + index[k]] += Math.abs(toNumber(term));
    }
  }

  const faults: string[] = [];
  values.forEach((current: N, variable: number): void => {
    const row = variable - columns;
    const name = row < 0 ? model.variableNames[variable] : `constraint ${model.constraintNames[row]}`;
    const lower = row < 0 ? problem.lower[variable] : problem.rowLower[row];
    const upper = row < 0 ? problem.upper[variable] : problem.rowUpper[row];
    const exceeds = (a: N, b: N): boolean =>
      compare(a, b) > 0 && (exact || toNumber(subtract(a, b)) > tolerance + ROUNDING * magnitudes[variable]);
    if (exceeds(lower, current)) faults.push(`${name} is ${show(current)}, below its minimum ${show(lower)}`);
    if (exceeds(current, upper)) faults.push(`${name} is ${show(current)}, above its maximum ${show(upper)}`);
  });
  if (faults.length > 0) throw new InputError(`start: the point is not feasible: ${listed(faults)}`);
  return values;
}
