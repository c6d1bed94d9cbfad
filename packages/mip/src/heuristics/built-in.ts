import type { Heuristic } from "../plugins/types.js";
import type { Purpose } from "../search/stage.js";
import { costDive, guidedDive } from "./diving.js";
import { feasibilityJump, objectiveJump } from "./feasibility-jump.js";
import { fixAndPropagate } from "./fix-and-propagate.js";
import { core, crossover, mutation, proximity, rens, rins } from "./neighbourhood.js";
import { feasibilityPump } from "./pump.js";
import { rounding } from "./rounding.js";
import { walk } from "./walk.js";

/** The heuristics for a search, in the order in which they run at the root. */
export function builtInHeuristics(purpose: Purpose): Heuristic[] {
  if (purpose === "heuristic") return [rounding, costDive];
  const finders = [
    feasibilityJump,
    rounding,
    fixAndPropagate,
    core,
    objectiveJump,
    costDive,
    rens,
    walk,
    feasibilityPump,
    guidedDive,
  ];
  return purpose === "any-point" ? finders : [...finders, rins, mutation, crossover, proximity];
}
