import { excess } from "@pivotkit/core";
import type { Numbers } from "@pivotkit/model";
import { switchedOff, withZeros } from "../constraints/switch.js";
import { costRow, fixIntegers, problemOf, type RowProblem, sumOf } from "../rows.js";
import type { Session } from "../search/session.js";
import type { Point, Row } from "../types.js";
import type { PointCheck } from "./gate.js";

/** Judges points with no tolerance. */
export function exactCheck<N>(
  { numbers, open, control, options }: Pick<Session<N>, "numbers" | "open" | "control" | "options">,
  problem: RowProblem<N> & { readonly integer: Uint8Array },
): PointCheck<N> {
  const isOutside = (value: N, lower: N, upper: N): boolean =>
    numbers.sign(excess(numbers, value, lower, upper)) !== 0;
  const objectiveRow = costRow(numbers, problem.cost);
  const objective = (values: Numbers<N>): N => sumOf(numbers, objectiveRow, values);
  return {
    breaksRow: (row: Row<N>, values: Numbers<N>): boolean =>
      isOutside(sumOf(numbers, row, values), row.lower, row.upper),
    breaksBounds: (j: number, value: N): boolean => isOutside(value, problem.lower[j], problem.upper[j]),
    objective,
    complete(given: Numbers<N>): Point<N> | undefined {
      const fixed = fixIntegers(numbers, { ...problemOf(numbers, problem), integer: problem.integer }, given);
      const off = switchedOff(
        options.switching,
        (binary: number): boolean => numbers.sign(given[binary]) === 0,
      );
      const { values } = control.solve(open(withZeros(numbers, fixed, off)));
      return values && { objective: objective(values), values };
    },
  };
}
