import { InputError } from "@pivotkit/model";
import { dot, roundTo } from "../shared/numbers.js";
import { type Answer, hasIntegers, type Objective } from "../shared/program.js";
import type { NamedProgram } from "./read-model.js";
import type { FullSolution, SolveResult } from "./types.js";

/** The amounts by which a point breaks the soft constraints. A violation's own column may overstate that, if it is free of cost. */
function violationsAt(
  { names, columns, rows, violations }: NamedProgram,
  point: readonly number[],
): number[] {
  const activity = new Float64Array(rows.length);
  for (const j of names.keys())
    for (const [row, value] of columns[j].entries) activity[row] += value * point[j];
  return violations.map(({ entries }) =>
    Math.max(
      0,
      ...entries.flatMap(([row]) => [rows[row].lower - activity[row], activity[row] - rows[row].upper]),
    ),
  );
}

/** The violations are r1, r2, …, as in the original, except where a variable has that name. */
export function namedValues(
  program: NamedProgram,
  point: readonly number[],
  precision: number,
): Record<string, number> {
  const pairs = [
    ...violationsAt(program, point).map((amount, k) => [`r${k + 1}`, amount] as const),
    ...program.names.map((name, j) => [name, point[j]] as const),
  ];
  return Object.fromEntries(pairs.map(([name, value]) => [name, roundTo(value, precision)]));
}

export function fullSolution(
  program: NamedProgram,
  objective: Objective,
  answer: Answer,
  precision: number,
): FullSolution {
  const bounded = answer.status !== "unbounded";
  const point = bounded ? answer.point : undefined;
  const withoutPoint = bounded ? 0 : objective.sense === "max" ? Infinity : -Infinity;
  const generateSolutionSet = (): Record<string, number> =>
    point ? namedValues(program, point, precision) : {};
  const solution = {
    feasible: answer.point !== undefined,
    evaluation: point ? roundTo(dot(objective.costs, point), precision) : withoutPoint,
    bounded,
    solutionSet: generateSolutionSet(),
    generateSolutionSet,
    ...(hasIntegers(program) && { iter: answer.nodes }),
    ...(answer.status === "time-limit" && { timedOut: true }),
  };
  // Like the original's method, it stays out of copies, so that a worker can post the solution.
  return Object.defineProperty(solution, "generateSolutionSet", { enumerable: false });
}

export function nonzeros(values: Readonly<Record<string, number>>): [string, number][] {
  return Object.entries(values).filter(([, value]) => value !== 0);
}

export function simpleResult({
  feasible,
  evaluation,
  bounded,
  iter,
  timedOut,
  solutionSet,
}: FullSolution): SolveResult {
  const verdict = {
    feasible,
    result: evaluation,
    bounded,
    ...(iter !== undefined && feasible && bounded && { isIntegral: true }),
    ...(timedOut && { timedOut }),
  };
  const values = nonzeros(solutionSet);
  const clash = values.find(([name]) => Object.hasOwn(verdict, name));
  if (clash)
    throw new InputError(
      `The variable "${clash[0]}" would hide that field of the result. Rename it, or ask for the full solution.`,
    );
  return { ...verdict, ...Object.fromEntries(values) };
}
