import { dot, roundTo } from "../shared/numbers.js";
import { type Answer, type Objective, withRow } from "../shared/program.js";
import type { SearchOptions } from "./options.js";
import { solveByPriority } from "./priorities.js";
import type { NamedProgram } from "./read-model.js";
import { fullSolution, namedValues, nonzeros, simpleResult } from "./results.js";
import type { MultiObjectiveResult, SolveResult } from "./types.js";

/** Optima whose objectives all agree to this, relatively, are one vertex. */
const SAME_TOTAL = 1e-9;

interface Vertex {
  readonly point: readonly number[];
  /** The value of each objective. */
  readonly totals: readonly number[];
}

function isSame(left: readonly number[], right: readonly number[]): boolean {
  return left.every((total, k) => Math.abs(total - right[k]) <= SAME_TOTAL * Math.max(1, Math.abs(total)));
}

/** Gives every vertex the same keys, and each key its range. */
function tabulate(listed: readonly Map<string, number>[]): Omit<MultiObjectiveResult, "midpoint"> {
  const keys = [...new Set(listed.flatMap((values) => [...values.keys()]))];
  const vertices = listed.map((values) => Object.fromEntries(keys.map((key) => [key, values.get(key) ?? 0])));
  const ranges = keys.map((key) => {
    const column = vertices.map((vertex) => vertex[key]);
    return [key, { min: Math.min(...column), max: Math.max(...column) }] as const;
  });
  return { vertices, ranges: Object.fromEntries(ranges) };
}

/** Holds each objective at its mean. Of such points the original takes the one with the largest sum of variables. */
function findMidpoint(
  program: NamedProgram,
  objectives: readonly Objective[],
  vertices: readonly Vertex[],
  options: SearchOptions,
): [sum: Objective, answer: Answer] {
  let held = program;
  for (const [k, { costs }] of objectives.entries()) {
    const mean = vertices.reduce((sum, { totals }) => sum + totals[k], 0) / vertices.length;
    held = { ...held, ...withRow(held, costs, { lower: mean, upper: mean }) };
  }
  const sum: Objective = {
    sense: "max",
    costs: program.columns.map((_, j) => Number(j < program.names.length)),
  };
  const answer = solveByPriority(held, sum, options);
  if (answer.status !== "unbounded") return [sum, answer];
  // The sum only breaks ties, so where it has no largest value any point will do.
  return [sum, solveByPriority(held, { sense: "max", costs: sum.costs.map(() => 0) }, options)];
}

export function compromise(
  program: NamedProgram,
  named: ReadonlyMap<string, Objective>,
  options: SearchOptions,
  precision: number,
): MultiObjectiveResult {
  const report = (objective: Objective, answer: Answer): SolveResult =>
    simpleResult(fullSolution(program, objective, answer, precision));
  const objectives = [...named.values()];
  const vertices: Vertex[] = [];
  let timedOut = false;
  for (const objective of objectives) {
    const answer = solveByPriority(program, objective, options);
    const { point, status } = answer;
    if (!point || status === "unbounded")
      return { midpoint: report(objective, answer), vertices: [], ranges: {} };
    timedOut ||= status === "time-limit";
    const totals = objectives.map(({ costs }) => dot(costs, point));
    if (!vertices.some((vertex) => isSame(vertex.totals, totals))) vertices.push({ point, totals });
  }
  const listed = vertices.map(
    ({ point, totals }) =>
      new Map([
        ...[...named.keys()].map((name, k): [string, number] => [name, roundTo(totals[k], precision)]),
        ...nonzeros(namedValues(program, point, precision)),
      ]),
  );
  const midpoint = report(...findMidpoint(program, objectives, vertices, options));
  return { midpoint: timedOut ? { ...midpoint, timedOut } : midpoint, ...tabulate(listed) };
}
