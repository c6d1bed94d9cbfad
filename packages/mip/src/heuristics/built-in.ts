import type { Heuristic } from "../plugins/types.js";
import type { Purpose } from "../search/stage.js";
import { costDive, guidedDive } from "./diving.js";
import { rens, rins } from "./neighbourhood.js";
import { rounding } from "./rounding.js";
import { walk } from "./walk.js";

/** The heuristics for a search, in the order in which they run at the root. */
export function builtInHeuristics(purpose: Purpose): Heuristic[] {
  if (purpose === "heuristic") return [rounding, { ...costDive, timings: ["root"] }];
  return [rounding, costDive, rens, walk, guidedDive, rins];
}
