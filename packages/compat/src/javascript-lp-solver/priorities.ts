import { dot } from "../shared/numbers.js";
import { type Answer, type Objective, type Program, solveProgram, withRow } from "../shared/program.js";
import type { SearchOptions } from "./options.js";
import type { NamedProgram } from "./read-model.js";

/** How far, relatively, an optimum is let go when rounding error puts it out of the next solve's reach. */
const OPTIMUM_SLACK = 1e-9;

/** The weighted violation at each priority, the most urgent first. */
function penalties({ names, violations }: NamedProgram): Objective[] {
  const priorities = [...new Set(violations.map(({ priority }) => priority))].sort((a, b) => a - b);
  return priorities.map((level) => ({
    sense: "min",
    costs: [
      ...names.map(() => 0),
      ...violations.map(({ priority, weight }) => (priority === level ? weight : 0)),
    ],
  }));
}

function holdOptimum(
  program: Program,
  { sense, costs }: Objective,
  point: readonly number[],
  slack: number,
): Program {
  const optimum = dot(costs, point);
  const room = slack * Math.max(1, Math.abs(optimum));
  const bounds =
    sense === "max"
      ? { lower: optimum - room, upper: Infinity }
      : { lower: -Infinity, upper: optimum + room };
  return withRow(program, costs, bounds);
}

/** Optimises the objective and then each priority's violations, each without losing what came before. */
export function solveByPriority(program: NamedProgram, objective: Objective, options: SearchOptions): Answer {
  const started = performance.now();
  const remaining = (): SearchOptions => ({
    ...options,
    onSolution: undefined,
    timeLimit: options.timeLimit && Math.max(0, options.timeLimit - (performance.now() - started) / 1000),
  });
  let answer = solveProgram(program, objective, options);
  let held: Program = program;
  let settled = objective;
  for (const penalty of penalties(program)) {
    const { status, point, nodes } = answer;
    if (status !== "optimal" || !point) break;
    const before = held;
    for (const slack of [0, OPTIMUM_SLACK]) {
      held = holdOptimum(before, settled, point, slack);
      answer = solveProgram(held, penalty, remaining());
      if (answer.status === "optimal" || answer.status === "time-limit") break;
    }
    // `point` shows that the model is feasible, whatever this solve says.
    const ending = answer.status === "infeasible" ? "numerical-failure" : answer.status;
    answer = { status: ending, point: answer.point ?? point, nodes: nodes + answer.nodes };
    settled = penalty;
  }
  if (answer.status === "numerical-failure")
    throw new Error("Numerical failure: no answer could be proved in doubles. Rescale the model's numbers.");
  return answer;
}
