// Presolve and the search for symmetry take far longer than an easy point does. A brief look before them gives the user
// a plan at once, and leaves one behind if the time limit ends the solve there.
import { createRandom, sizeOf } from "@pivotkit/core";
import { feasibilityJump } from "../heuristics/feasibility-jump.js";
import { fixAndPropagate } from "../heuristics/fix-and-propagate.js";
import { Schedule } from "../heuristics/schedule.js";
import type { Search } from "../heuristics/view.js";
import type { ScaledStage } from "./stage.js";
import { type DoubleSession, openWorkspace } from "./workspace.js";

/** With fewer entries, presolve is over in a hundredth of a second or two, and the look would only lengthen a short solve. */
const FEWEST_ENTRIES = 3000;
/** A heuristic's budget for each entry, before its own effort. In all, the look costs a part of what presolve does. */
const WORK_PER_ENTRY = 25;

/** `stage` is the whole of the session's problem. */
export function lookBeforePresolve(session: DoubleSession, stage: ScaledStage, search: Search): void {
  const { options, control, goal } = session;
  if (stage.purpose !== "optimum" || options.heuristics === false || options.hint || goal.hasPoint()) return;
  const entries = sizeOf(session.problem.matrix).nonzeros;
  if (entries < FEWEST_ENTRIES) return;
  control.enter("heuristics");
  // The look has random numbers of its own, so that it uses up none of the search's.
  const workspace = openWorkspace({ ...session, random: createRandom(options.seed ?? 0) }, stage);
  const schedule = new Schedule(workspace, [feasibilityJump, fixAndPropagate], search);
  schedule.runBriefly(WORK_PER_ENTRY * entries);
}
