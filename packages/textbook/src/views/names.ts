import { joinWords } from "../words.js";
import type { State } from "./state.js";

export function listNames<N>(state: State<N>, variables: readonly number[], joiner: "and" | "or"): string {
  return joinWords(
    variables.map((j: number): string => state.variables[j].name),
    joiner,
  );
}

/** The objective that the pivots go by. */
export function goalName<N>(state: State<N>): string {
  return (state.phase1Objective ?? state.shiftedObjective ?? state.objective).name;
}
