import {
  addCounts,
  createRandom,
  type IterationCounts,
  noCounts,
  type Observer,
  type RunOptions,
  type Solution,
  type Solver,
  type Status,
} from "@pivotkit/core";
import type { Progress, SearchOptions } from "./types.js";

/** Thrown from wherever a limit is met, and caught where the search began. */
export class Stop {
  constructor(readonly status: "time-limit" | "iteration-limit" | "node-limit" | "cancelled") {}
}

const PROGRESS_INTERVAL_MS = 50;

/** |objective − bound| / |objective|, where the objective includes its constant. */
export function relativeGap(objective: number, bound: number, offset: number = 0): number {
  if (objective === Infinity) return Infinity;
  return bound >= objective ? 0 : (objective - bound) / Math.abs(objective + offset);
}

/** Counts the work of one solve, enforces its limits and reports its progress. */
export class Control<N = number> {
  nodes: number = 0;
  iterations: number = 0;
  readonly counts: IterationCounts = noCounts();
  /** The best point's objective. */
  objective: number = Infinity;
  /** The bound that the search in progress has proved. */
  currentBound: () => number = (): number => -Infinity;
  /** Set while a search with another objective runs, whose bounds and points are not the user's. */
  suspended: boolean = false;
  readonly deadline: number;
  readonly random: () => number;
  private provedBound: number = -Infinity;
  private nextReport: number = 0;
  private readonly observer: Observer<N> | undefined;

  constructor(readonly options: SearchOptions<N>) {
    this.deadline = options.deadline ?? Infinity;
    this.random = createRandom(options.seed ?? 0);
    // A single relaxation can take seconds, so progress is also reported from inside it.
    this.observer = options.onProgress && { afterIteration: (): void => this.poll() };
  }

  /** The highest bound proved so far, by this search or by one before a restart. */
  bound(): number {
    if (!this.suspended) this.provedBound = Math.max(this.provedBound, this.currentBound());
    return Math.min(this.provedBound, this.objective);
  }

  resume(): void {
    this.suspended = false;
    this.currentBound = (): number => -Infinity;
  }

  progress(): Progress {
    const { nodes, iterations, objective } = this;
    const bound = this.bound();
    const gap = relativeGap(objective, bound, this.options.offset);
    return { nodes, iterations, ...(objective < Infinity && { objective }), bound, gap };
  }

  poll(): void {
    const { options } = this;
    if (this.deadline === Infinity && options.onProgress === undefined) return;
    const now = performance.now();
    if (now >= this.deadline) throw new Stop("time-limit");
    if (now < this.nextReport) return;
    this.nextReport = now + PROGRESS_INTERVAL_MS;
    if (options.onProgress?.(this.progress()) === false) throw new Stop("cancelled");
  }

  countNode(): void {
    if (this.nodes >= (this.options.nodeLimit ?? Infinity)) throw new Stop("node-limit");
    this.nodes++;
  }

  /** An unchecked run. It returns "iteration-limit" only for the limit that is given here. */
  run(solver: Solver<N>, limit: number, cutoff?: N): Status | "cutoff" {
    const status = solver.run(this.runOptions(limit), cutoff);
    this.account(status, solver.iterations, solver.counts);
    return status;
  }

  /** A solve whose proof is checked. */
  solve(solver: Solver<N>): Solution<N> {
    const solution = solver.solve(this.runOptions(Infinity));
    this.account(solution.status, solution.iterations, solution.counts);
    return solution;
  }

  private get iterationsLeft(): number {
    return (this.options.iterationLimit ?? Infinity) - this.iterations;
  }

  private runOptions(limit: number): RunOptions<N> {
    this.poll();
    const { deadline, observer } = this;
    return { deadline, observer, iterationLimit: Math.min(limit, this.iterationsLeft) };
  }

  private account(status: Status | "cutoff", iterations: number, counts: IterationCounts): void {
    this.iterations += iterations;
    addCounts(this.counts, counts);
    if (status === "time-limit" || (status === "iteration-limit" && this.iterationsLeft <= 0)) {
      throw new Stop(status);
    }
  }
}
