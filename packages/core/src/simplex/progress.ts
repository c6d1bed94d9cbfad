import { type IterationCounts, noCounts, type StopReason } from "../solution.js";
import type { RunOptions } from "../solver-types.js";
import type { Iteration, Tableau } from "../tableau.js";

type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

/** One run's counts and limits, and its reports to the observer. */
export class Progress<N> {
  iterations: number = 0;
  phase: 1 | 2 = 2;
  /** Whether the plain ratio test has been given up. */
  stabilised: boolean = false;
  /** How often one loop has had to clean up after the other. */
  cleanUps: number = 0;
  readonly counts: IterationCounts = noCounts();
  readonly iteration: Writable<Iteration> = {
    number: 0,
    phase: 2,
    method: "primal",
    entering: -1,
    leaving: -1,
    position: -1,
    degenerate: false,
    chosenBy: "rule",
  };
  private readonly iterationLimit: number;
  private readonly deadline: number;
  private readonly observer: RunOptions<N>["observer"];

  constructor(
    options: RunOptions<N>,
    private readonly tableau: Tableau<N>,
  ) {
    this.iterationLimit = options.iterationLimit ?? Infinity;
    this.deadline = options.deadline ?? Infinity;
    this.observer = options.observer;
  }

  /** The limit that forbids another iteration, if any. */
  limitReached(): StopReason | undefined {
    if (this.iterations >= this.iterationLimit) return "iteration-limit";
    return this.deadline < Infinity && performance.now() >= this.deadline ? "time-limit" : undefined;
  }

  begin(
    entering: number,
    leaving: number,
    position: number,
    degenerate: boolean,
    chosenBy: Iteration["chosenBy"],
  ): void {
    const { iteration } = this;
    iteration.number = this.iterations + 1;
    iteration.phase = this.phase;
    iteration.entering = entering;
    iteration.leaving = leaving;
    iteration.position = position;
    iteration.degenerate = degenerate;
    iteration.chosenBy = chosenBy;
    this.observer?.beforeIteration?.(iteration, this.tableau);
  }

  finish(): "cancelled" | undefined {
    const { iteration, counts } = this;
    this.iterations++;
    if (this.phase === 1) counts.phase1++;
    else counts.phase2++;
    if (iteration.degenerate) counts.degenerate++;
    if (iteration.position < 0) counts.boundFlips++;
    if (iteration.chosenBy === "anti-cycling") counts.antiCycling++;
    if (iteration.chosenBy === "stability") counts.stability++;
    return this.observer?.afterIteration?.(iteration, this.tableau) === false ? "cancelled" : undefined;
  }

  endPhase(): void {
    this.observer?.afterPhase?.(this.phase, this.tableau);
  }
}
