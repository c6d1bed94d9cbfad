import { dot, gapFor, roundTo } from "../shared/numbers.js";
import { type Answer, hasIntegers, solveProgram } from "../shared/program.js";
import { readOptions } from "./options.js";
import { type KeyedProgram, readModel } from "./read-model.js";
import type { Model, Options, Solution, SolutionStatus } from "./types.js";

/** A relaxation's value this close to a whole number differs from it by rounding error only. */
const WHOLE = 1e-12;

const STATUS: Record<Answer["status"], SolutionStatus> = {
  optimal: "optimal",
  infeasible: "infeasible",
  unbounded: "unbounded",
  "time-limit": "timedout",
  "node-limit": "timedout",
  cancelled: "timedout",
  "iteration-limit": "cycled",
  cycled: "cycled",
  "numerical-failure": "cycled",
};

function limit(count: number): number | undefined {
  return count > Number.MAX_SAFE_INTEGER ? undefined : Math.ceil(count);
}

function needsSearch({ columns }: KeyedProgram<unknown>, { status, point }: Answer): boolean {
  if (status !== "optimal" || !point) return status === "unbounded" || status === "numerical-failure";
  return point.some((value, j) => columns[j].integer && Math.abs(value - Math.round(value)) > WHOLE);
}

function findAnswer(program: KeyedProgram<unknown>, options: Required<Options>): Answer {
  const { maxPivots, maxIterations, timeout, tolerance } = options;
  const iterationLimit = limit(maxPivots);
  if (!hasIntegers(program)) return solveProgram(program, program.objective, { iterationLimit });
  // In yalps the relaxation has a limit of its own, and the limits of the search begin after it.
  if (iterationLimit !== undefined || timeout < Infinity || maxIterations === 0) {
    const relaxation = solveProgram(program, program.objective, { relax: true, iterationLimit });
    if (!needsSearch(program, relaxation)) return relaxation;
  }
  return solveProgram(program, program.objective, {
    gap: gapFor(tolerance),
    nodeLimit: limit(maxIterations),
    timeLimit: timeout < Infinity ? timeout / 1000 : undefined,
  });
}

function unboundedSolution<Key>(
  { keys, objective }: KeyedProgram<Key>,
  ray: readonly number[],
): Solution<Key> {
  const sign = objective.sense === "max" ? 1 : -1;
  const gains = ray.map((step, j) => sign * step * objective.costs[j]);
  const best = gains.reduce((leader, gain, j) => (gain > gains[leader] ? j : leader), 0);
  return { status: "unbounded", result: sign * Infinity, variables: [[keys[best], Infinity]] };
}

/** Solves a yalps model. It never changes its input, and throws an `InputError` for a bad model or an unknown option. */
export function solve<VariableKey = string, ConstraintKey = string>(
  model: Model<VariableKey, ConstraintKey>,
  options?: Options,
): Solution<VariableKey> {
  const settings = readOptions(options ?? {});
  const program = readModel(model);
  const { status: ending, point, ray } = findAnswer(program, settings);
  if (ray) return unboundedSolution(program, ray);
  const status = STATUS[ending];
  if (!point || status === "cycled") return { status, result: Number.NaN, variables: [] };
  const { precision, includeZeroVariables } = settings;
  const variables: [VariableKey, number][] = [];
  for (const [j, value] of point.entries()) {
    if (value > precision) variables.push([program.keys[j], roundTo(value, precision)]);
    else if (includeZeroVariables) variables.push([program.keys[j], 0]);
  }
  return { status, result: roundTo(dot(program.objective.costs, point), precision), variables };
}
