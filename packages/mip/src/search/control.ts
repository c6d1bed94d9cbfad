import {
  addCounts,
  type IterationCounts,
  noCounts,
  type RunOptions,
  type Solution,
  type Solver,
  type Status,
  type Tracker,
} from "@pivotkit/core";
import type { SearchOptions } from "../options.js";

/** Thrown from wherever a limit is met, and caught where the search began. */
export class Stop {
  constructor(readonly status: "time-limit" | "iteration-limit" | "node-limit" | "cancelled") {}
}

const PROGRESS_INTERVAL_MS = 50;
/** `spend` reads the clock after this much work, which takes about a millisecond. */
const WORK_BETWEEN_POLLS = 1e5;

type Limits = Pick<SearchOptions, "deadline" | "iterationLimit" | "nodeLimit" | "tracker">;

/** Counts the work of one solve, enforces its limits and has its progress reported. */
export class Control {
  nodes = 0;
  iterations = 0;
  readonly counts: IterationCounts = noCounts();
  /** Matrix entries visited, or their equal in other work. Budgets are set in it, so that runs repeat exactly. */
  work = 0;
  readonly deadline: number;
  private readonly iterationLimit: number;
  private readonly nodeLimit: number;
  readonly tracker: Tracker | undefined;
  private readonly tracked = { iterations: 0, work: 0 };
  private nextReport = 0;
  private nextPoll = 0;
  /** A single relaxation can take seconds, so progress is also reported from inside it. */
  private readonly observer: { afterIteration(): void } | undefined;

  /** `report` returns `false` to cancel. */
  constructor(
    limits: Limits,
    private readonly report?: () => unknown,
  ) {
    this.deadline = limits.deadline ?? Infinity;
    this.iterationLimit = limits.iterationLimit ?? Infinity;
    this.nodeLimit = limits.nodeLimit ?? Infinity;
    this.tracker = limits.tracker;
    this.observer = report && { afterIteration: (): void => this.poll() };
  }

  /** Stops the search if its time is up or the user cancels it. */
  poll(): void {
    const now = performance.now();
    if (now >= this.deadline) throw new Stop("time-limit");
    if (now < this.nextReport) return;
    this.nextReport = now + PROGRESS_INTERVAL_MS;
    if (this.report?.() === false) throw new Stop("cancelled");
  }

  /** Counts work, and polls now and then. */
  spend(work: number): void {
    this.work += work;
    if (this.work < this.nextPoll) return;
    this.nextPoll = this.work + WORK_BETWEEN_POLLS;
    this.poll();
  }

  /** Tells the tracker of the work since the last call, and of the stage that begins now. */
  enter(stage: string): void {
    const { tracker, tracked, iterations, work } = this;
    tracker?.count(iterations - tracked.iterations, work - tracked.work);
    tracker?.enter(stage);
    Object.assign(tracked, { iterations, work });
  }

  /** Credits the points that come up during an action to a name. */
  crediting<T>(name: string, action: () => T): T {
    const { tracker } = this;
    if (!tracker) return action();
    const { finder } = tracker;
    tracker.finder = name;
    try {
      return action();
    } finally {
      tracker.finder = finder;
    }
  }

  countNode(): void {
    if (this.nodes >= this.nodeLimit) throw new Stop("node-limit");
    this.nodes++;
  }

  /** The limits for a solve that is about to begin. */
  runOptions<N>(iterationLimit: number = Infinity): RunOptions<N> {
    this.poll();
    const left = this.iterationLimit - this.iterations;
    return {
      deadline: this.deadline,
      observer: this.observer,
      iterationLimit: Math.min(iterationLimit, left),
    };
  }

  /** Counts a solve's iterations, and stops the search if that solve met one of its limits. */
  account(status: Status | "cutoff", solved: Pick<Solution, "iterations" | "counts">): void {
    this.iterations += solved.iterations;
    addCounts(this.counts, solved.counts);
    const isExhausted = status === "iteration-limit" && this.iterations >= this.iterationLimit;
    if (status === "time-limit" || isExhausted) throw new Stop(status);
  }

  /** An unchecked run. It returns "iteration-limit" only for the limit that is given here. */
  run<N>(solver: Solver<N>, iterationLimit?: number, cutoff?: N): Status | "cutoff" {
    const status = solver.run(this.runOptions(iterationLimit), cutoff);
    this.account(status, solver);
    return status;
  }

  /** A solve whose proof is checked. */
  solve<N>(solver: Solver<N>): Solution<N> {
    const solution = solver.solve(this.runOptions());
    this.account(solution.status, solution);
    return solution;
  }
}
