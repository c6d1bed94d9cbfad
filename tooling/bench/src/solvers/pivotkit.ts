import { type Model, type Result, solve } from "pivotkit";
import { bestOf, type Contestant, type Found, type Outcome, type Timed } from "./types.js";

export function outcomeOf({ status, objective, iterations }: Result<unknown>): Outcome {
  const ending =
    status === "optimal" || status === "infeasible" || status === "unbounded"
      ? status
      : status === "time-limit"
        ? "stopped"
        : "other";
  return { status: ending, objective: Number(objective), pivots: iterations };
}

function run(model: Model, timeLimit: number): Outcome {
  const began = performance.now();
  const points: Found[] = [];
  const onSolution = ({ objective }: { objective: number }): void => {
    points.push({ milliseconds: performance.now() - began, objective });
  };
  return { ...outcomeOf(solve(model, { timeLimit, onSolution })), points };
}

export const pivotkit: Contestant = {
  name: "pivotkit",
  measure: (model: Model, timeLimit: number): Timed => bestOf(() => run(model, timeLimit)),
};
