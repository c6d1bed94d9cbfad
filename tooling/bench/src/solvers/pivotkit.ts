import { type Model, type Result, solve } from "pivotkit";
import { bestOf, type Contestant, type Outcome, type Timed } from "./types.js";

export function outcomeOf({ status, objective, iterations }: Result<unknown>): Outcome {
  const ending = status === "optimal" ? status : status === "time-limit" ? "stopped" : "other";
  return { status: ending, objective: Number(objective), pivots: iterations };
}

export const pivotkit: Contestant = {
  name: "pivotkit",
  measure: (model: Model, timeLimit: number): Timed => bestOf(() => outcomeOf(solve(model, { timeLimit }))),
};
