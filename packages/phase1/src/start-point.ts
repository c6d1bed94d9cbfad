import { defaultTolerances } from "@pivotkit/core";
import { boundsOf, entriesOf, InputError, type Instance, magnitude, nameOf, sequence } from "@pivotkit/model";

/** An error lists this many faults, and counts the rest. */
const LISTED_FAULTS = 5;
/** The share of a row's terms that summing them in doubles may lose. */
const ROUNDING = 1e-14;

function show<N>(value: N): string {
  return (value as { toFraction?(): string }).toFraction?.() ?? String(value);
}

/** Returns the value of each variable, or throws if they are not feasible. In fractions there is no tolerance. */
export function checkStart<N>(
  { model, problem, arithmetic }: Instance<N>,
  point: ArrayLike<N | undefined>,
  tolerance: number = defaultTolerances.feasibility,
): N[] {
  const { add, compare, exact, multiply, zero } = arithmetic;
  const { columns, rows } = problem.matrix;
  const values = sequence(columns + rows, (j: number): N => (j < columns ? (point[j] ?? zero) : zero));
  const tolerances = values.map((): number => tolerance);
  for (let j = 0; j < columns; j++) {
    for (const [row, value] of entriesOf(problem.matrix, j)) {
      const term = multiply(value, values[j]);
      values[columns + row] = add(values[columns + row], term);
      tolerances[columns + row] += ROUNDING * magnitude(arithmetic, term);
    }
  }

  const faults = values.flatMap((value: N, variable: number): string[] => {
    const [lower, upper] = boundsOf(problem, variable);
    const within = (a: N, b: N): boolean =>
      exact ? compare(a, b) <= 0 : (a as number) - (b as number) <= tolerances[variable];
    if (within(lower, value) && within(value, upper)) return [];
    const fault = within(lower, value)
      ? `above its maximum ${show(upper)}`
      : `below its minimum ${show(lower)}`;
    return [
      `${variable < columns ? "" : "constraint "}${nameOf(model, variable)} is ${show(value)}, ${fault}`,
    ];
  });
  if (faults.length === 0) return values;
  if (faults.length > LISTED_FAULTS) faults.push(`and ${faults.splice(LISTED_FAULTS).length} more`);
  throw new InputError(`start: the point is not feasible: ${faults.join("; ")}`);
}
