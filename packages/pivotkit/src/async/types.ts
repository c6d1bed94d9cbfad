import type { Result } from "@pivotkit/core";
import type { Fraction } from "@pivotkit/exact";
import type { Progress } from "@pivotkit/mip";
import type { ModelInput } from "../input.js";
import type { IntegerPoint } from "../integer-options.js";
import type { Options } from "../options.js";

/** How far a solve has come, in doubles. */
export interface AsyncProgress {
  readonly iterations: number;
  /** Of the current basis, or of the best point of an integer model. Undefined while there is none. */
  readonly objective?: number;
  /** Continuous models. */
  readonly phase?: 1 | 2;
  /** Integer models. */
  readonly nodes?: number;
  /** Integer models: no point is better than this. */
  readonly bound?: number;
  /** Integer models: the relative distance between `objective` and `bound`. */
  readonly gap?: number;
}

type PlugIn = Extract<
  keyof Options,
  "rule" | "method" | "ratioTest" | "phase1" | "backend" | "branching" | "nodeSelection"
>;
type Hook =
  | "separators"
  | "primalHeuristics"
  | "propagators"
  | "observer"
  | "lazy"
  | "onIteration"
  | "onProgress"
  | "onSolution";
type BuiltIns = { readonly [Key in PlugIn]?: Extract<Options[Key], string> };

/** The options of `solve` that can cross to a worker: plug-ins go by name, and callbacks only listen. */
export interface AsyncOptions<N = number, V extends string = string>
  extends Omit<Options<N, V>, PlugIn | Hook | "certificate">,
    BuiltIns {
  /** Adds `certificate`, as in `solve`. An output for it cannot cross to a worker. */
  readonly certificate?: boolean;
  /** Ends the solve at once. The promise is rejected with the signal's reason. */
  readonly signal?: AbortSignal | null;
  /** Ends the solve soon. The promise is resolved with the status "cancelled", the best point and the bound. */
  readonly stop?: AbortSignal | null;
  /** Called about every 50 ms. */
  onProgress?(progress: AsyncProgress): void;
  /** Integer models: called with each point that is the best so far, and with the bound and the gap at that time. */
  onSolution?(point: IntegerPoint<N, V>, progress: Progress): void;
}

/** A `Worker` of a browser or of `node:worker_threads`. */
export interface SolverWorker {
  postMessage(message: unknown): void;
  terminate(): unknown;
}

/** The options of `createSolveAsync`. */
export interface PoolOptions {
  /** The most solves that run at once. Default one for each core, and at least 2. */
  readonly size?: number;
  /** Starts a new worker, whose script calls `serveSolves` from `pivotkit/worker`. */
  readonly worker?: () => SolverWorker | Promise<SolverWorker>;
}

/** `solve` in a worker. */
export interface SolveAsync {
  <V extends string = string, C extends string = string>(
    model: ModelInput<V, C>,
    options?: AsyncOptions<number, NoInfer<V>> & { readonly exact?: false },
  ): Promise<Result<number, V, C>>;
  <V extends string = string, C extends string = string>(
    model: ModelInput<V, C>,
    options: AsyncOptions<Fraction, NoInfer<V>> & { readonly exact: true },
  ): Promise<Result<Fraction, V, C>>;
  <V extends string = string, C extends string = string>(
    model: ModelInput<V, C>,
    options?: AsyncOptions<number | Fraction, NoInfer<V>>,
  ): Promise<Result<number | Fraction, V, C>>;
}
