import type { Numbers } from "@pivotkit/model";
import { type IterationCounts, noCounts, type StopReason } from "./solution.js";
import type { RunOptions } from "./solver-types.js";
import { type Restore, saveFields, together } from "./state/save.js";
import type { Iteration } from "./tableau.js";

/** The iterations of the latest call of `run`, as the solver shows them. */
export interface Tally {
  iterations: number;
  counts: IterationCounts;
}

/** Where the run in progress stands. */
export class Progress<N> {
  options: RunOptions<N> = {};
  /** Iterations since the run began, which may be several calls ago. */
  iteration: number = 0;
  latest: Iteration | undefined = undefined;
  phase: 1 | 2 = 2;
  /** Changes as each phase begins. */
  phaseVersion: number = 0;
  method: "primal" | "dual" = "primal";
  /** Whether a ratio test that does not mind small pivots has been given up. */
  stabilised: boolean = false;
  /** How often one method has had to clean up after the other. */
  cleanUps: number = 0;
  /** After a verdict that needs one: the ray by column, or the multipliers by row. */
  proof: Numbers<N> | undefined = undefined;

  constructor(readonly tally: Tally) {}

  beginCall(options: RunOptions<N>): void {
    this.options = options;
    this.tally.iterations = 0;
    this.tally.counts = noCounts();
  }

  beginRun(): void {
    this.iteration = 0;
    this.stabilised = false;
    this.cleanUps = 0;
    this.proof = undefined;
  }

  beginPhase(phase: 1 | 2): void {
    this.phase = phase;
    this.phaseVersion++;
  }

  /** The limit that forbids another iteration, if any. */
  limitReached(): StopReason | undefined {
    const { iterationLimit = Infinity, deadline = Infinity } = this.options;
    if (this.tally.iterations >= iterationLimit) return "iteration-limit";
    return deadline < Infinity && performance.now() >= deadline ? "time-limit" : undefined;
  }

  count(iteration: Iteration): void {
    const { phase, degenerate, position, chosenBy, chooser } = iteration;
    const { counts } = this.tally;
    this.latest = iteration;
    this.iteration++;
    this.tally.iterations++;
    if (phase === 1) counts.phase1++;
    else counts.phase2++;
    if (degenerate) counts.degenerate++;
    if (position < 0) counts.boundFlips++;
    if (chosenBy === "anti-cycling") counts.antiCycling++;
    if (chosenBy === "stability") counts.stability++;
    if (chooser === "bland" || chooser === "core" || chooser === "phase1") {
      counts.substituted = (counts.substituted ?? 0) + 1;
    }
  }

  save(): Restore | undefined {
    const { tally } = this;
    const { iterations } = tally;
    const counts = { ...tally.counts };
    return together(saveFields(this), (): void => {
      tally.iterations = iterations;
      tally.counts = { ...counts };
    });
  }
}
