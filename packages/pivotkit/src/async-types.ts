import type { Result } from "@pivotkit/core";
import type { Fraction } from "@pivotkit/exact";
import type { ModelInput } from "./input.js";
import type { IntegerPoint } from "./integer-options.js";
import type { Options } from "./options.js";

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

type PlugIn = "rule" | "phase1" | "backend" | "branching" | "nodeSelection";
type Hook = "observer" | "lazy" | "onIteration" | "onProgress" | "onSolution";
type BuiltIns = { readonly [Key in PlugIn]?: Extract<Options[Key], string> };

/** The options of `solve` that can cross to a worker: plug-ins go by name, and callbacks only listen. */
export interface AsyncOptions<N = number, V extends string = string>
  extends Omit<Options<N, V>, PlugIn | Hook>,
    BuiltIns {
  /** Ends the solve at once. The promise is rejected with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called about every 50 ms. */
  onProgress?(progress: AsyncProgress): void;
  /** Integer models: called with each point that is the best so far. */
  onSolution?(point: IntegerPoint<N, V>): void;
}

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
