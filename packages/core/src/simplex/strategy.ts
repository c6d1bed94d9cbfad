import { copyOf } from "../numbers.js";
import type { Status } from "../solution.js";
import type { Method } from "../solver-types.js";
import { beginPhase, type Engine, endPhase } from "./engine.js";
import { type Kernel, type Loop, setBounds } from "./kernel.js";
import { runLoop } from "./loop.js";
import { rangeOf } from "./pivot.js";
import { primalPhase1 } from "./primal-phase1.js";
import { listCandidates, removeShifts } from "./shifts.js";

/** Shifts shrink from one clean-up to the next. If they have not gone after this many, they never will. */
const MOST_CLEAN_UPS = 12;

function isPrimalFeasible<N>(kernel: Kernel<N>): boolean {
  return listCandidates(kernel, false).count === 0;
}

/** A variable that could move to its other bound does not count against it. */
function isDualFeasibleByFlips<N>(kernel: Kernel<N>): boolean {
  const { count, index } = listCandidates(kernel, true);
  return index
    .subarray(0, count)
    .every((variable: number): boolean => kernel.arithmetic.isFinite(rangeOf(kernel, variable)));
}

/**
 * Minimises the sum of the wrong-signed reduced costs, by the dual loop itself (Fourer, 1994). Each bound that
 * exists becomes 0 and each missing one ±1, so every variable is boxed and any basis is dual feasible.
 */
function dualPhase1<N>(engine: Engine<N>): Status | "cutoff" {
  const { kernel } = engine;
  const { arithmetic, form } = kernel;
  const lower = copyOf<N>(arithmetic, form.lower);
  const upper = copyOf<N>(arithmetic, form.upper);
  const boxed = (bound: N): N =>
    arithmetic.isFinite(bound) ? arithmetic.zero : arithmetic.fromNumber(arithmetic.sign(bound));
  beginPhase(engine, 1);
  for (let j = 0; j < lower.length; j++) setBounds(kernel, j, boxed(lower[j]), boxed(upper[j]));
  try {
    const outcome = runLoop(engine, "dual");
    endPhase(engine);
    return outcome;
  } finally {
    for (let j = 0; j < lower.length; j++) setBounds(kernel, j, lower[j], upper[j]);
  }
}

/**
 * The dual loop may shift costs and the primal loop bounds. When taking the shifts away spoils the answer,
 * the basis is still feasible for the other loop, which takes over.
 */
function phase2<N>(engine: Engine<N>, firstLoop: Loop, cutoff: N | undefined): Status | "cutoff" {
  const { kernel } = engine;
  for (let loop = firstLoop; engine.cleanUps <= MOST_CLEAN_UPS; engine.cleanUps++) {
    const status = runLoop(engine, loop, cutoff);
    removeShifts(kernel);
    if (status !== "optimal" && status !== "unbounded") return status;
    if (!isPrimalFeasible(kernel)) loop = "dual";
    else if (status === "optimal" && listCandidates(kernel, true).count > 0) loop = "primal";
    else return status;
  }
  return "numerical-failure";
}

/** Takes the engine from its current basis through both phases. */
export function runPhases<N>(engine: Engine<N>, method: Method, cutoff: N | undefined): Status | "cutoff" {
  const { phase1 } = engine.setup;
  let loop: Loop = "dual";
  if (method === "primal" && phase1) {
    const outcome = primalPhase1(engine, phase1);
    if (outcome === "feasible") loop = "primal";
    else if (outcome !== "undecided") return outcome;
  } else if (method === "primal" || !isDualFeasibleByFlips(engine.kernel)) {
    if (method !== "dual" && isPrimalFeasible(engine.kernel)) loop = "primal";
    else if (method === "dual" || method === "auto") {
      const outcome = dualPhase1(engine);
      // Zero is feasible there, so only rounding can say otherwise, and Phase II copes with any basis.
      if (outcome !== "optimal" && outcome !== "infeasible") return outcome;
    }
  }
  beginPhase(engine, 2);
  const status = phase2(engine, loop, cutoff);
  endPhase(engine);
  return status;
}
