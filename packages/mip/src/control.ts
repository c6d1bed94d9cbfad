import {
  addCounts,
  type IterationCounts,
  noCounts,
  type RunOptions,
  type Solution,
  type Solver,
  type Status,
} from "@pivotkit/core";
import type { SearchNumbers } from "./numbers.js";
import type { Point, Progress, SearchOptions } from "./types.js";

/** Thrown from wherever a limit is met, and caught where the search began. */
export class Stop {
  constructor(readonly status: "time-limit" | "iteration-limit" | "node-limit" | "cancelled") {}
}

const PROGRESS_INTERVAL_MS = 50;

/** Counts the work of one solve, enforces its limits and reports its progress. */
export interface Control<N> {
  readonly work: { nodes: number; iterations: number; readonly counts: IterationCounts };
  /** The best points so far, the best first. */
  readonly points: Point<N>[];
  /** The highest bound proved so far. */
  bound(): N;
  /** From now on, the bound of the search in progress comes from here. */
  follow(source: () => N): void;
  /** |objective − bound| / |objective|, where the objective includes its constant. */
  relativeGap(point: Point<N> | undefined, bound: N): number;
  progress(): Progress;
  poll(): void;
  countNode(): void;
  /** An unchecked run. It returns "iteration-limit" only for the limit that is given here. */
  run(solver: Solver<N>, limit?: number, cutoff?: N): Status | "cutoff";
  /** A solve whose proof is checked. */
  solve(solver: Solver<N>): Solution<N>;
}

export function createControl<N>(numbers: SearchNumbers<N>, options: SearchOptions<N>): Control<N> {
  const { min, max, negate, infinity, toNumber } = numbers;
  const {
    deadline = Infinity,
    iterationLimit = Infinity,
    nodeLimit = Infinity,
    offset = 0,
    onProgress,
  } = options;
  const work = { nodes: 0, iterations: 0, counts: noCounts() };
  const points: Point<N>[] = [];
  let proved = negate(infinity);
  let currentBound = (): N => proved;
  let nextReport = 0;

  const bound = (): N => {
    proved = max(proved, currentBound());
    return min(proved, points[0]?.objective ?? infinity);
  };

  const relativeGap = (point: Point<N> | undefined, lowest: N): number => {
    if (!point) return Infinity;
    const objective = toNumber(point.objective);
    return toNumber(lowest) >= objective ? 0 : (objective - toNumber(lowest)) / Math.abs(objective + offset);
  };

  const progress = (): Progress => {
    const lowest = bound();
    return {
      nodes: work.nodes,
      iterations: work.iterations,
      ...(points[0] && { objective: toNumber(points[0].objective) }),
      bound: toNumber(lowest),
      gap: relativeGap(points[0], lowest),
    };
  };

  const poll = (): void => {
    const now = performance.now();
    if (now >= deadline) throw new Stop("time-limit");
    if (now < nextReport) return;
    nextReport = now + PROGRESS_INTERVAL_MS;
    if (onProgress?.(progress()) === false) throw new Stop("cancelled");
  };

  // A single relaxation can take seconds, so progress is also reported from inside it.
  const observer = onProgress && { afterIteration: poll };

  const runOptions = (limit: number = Infinity): RunOptions<N> => {
    poll();
    return { deadline, observer, iterationLimit: Math.min(limit, iterationLimit - work.iterations) };
  };

  const account = (status: Status | "cutoff", { iterations, counts }: Solver<N> | Solution<N>): void => {
    work.iterations += iterations;
    addCounts(work.counts, counts);
    if (status === "time-limit" || (status === "iteration-limit" && work.iterations >= iterationLimit)) {
      throw new Stop(status);
    }
  };

  return {
    work,
    points,
    bound,
    relativeGap,
    progress,
    poll,
    follow(source: () => N): void {
      bound();
      currentBound = source;
    },
    countNode(): void {
      if (work.nodes >= nodeLimit) throw new Stop("node-limit");
      work.nodes++;
    },
    run(solver: Solver<N>, limit?: number, cutoff?: N): Status | "cutoff" {
      const status = solver.run(runOptions(limit), cutoff);
      account(status, solver);
      return status;
    },
    solve(solver: Solver<N>): Solution<N> {
      const solution = solver.solve(runOptions());
      account(solution.status, solution);
      return solution;
    },
  };
}
