// What the main thread and a worker say to each other.
import type { GenerateOptions, Run } from "@pivotkit/lab";
import type { Model } from "@pivotkit/model";
import type { RunFlags } from "./flags.js";

/** A model, or how to generate it once the seed is known. */
export type Source =
  | { readonly model: Model }
  | { readonly family: string; readonly size: number; readonly shape: GenerateOptions };

/** Loads a rule and checks it against the flags, or loads a family and checks its sizes. Either is a name or a path. */
export type Inspection =
  | { readonly kind: "rule"; readonly given: string }
  | {
      readonly kind: "family";
      readonly given: string;
      readonly sizes: readonly number[];
      readonly shape: GenerateOptions;
    };

export type Request = { readonly flags: RunFlags } & (
  | Inspection
  | { readonly kind: "run"; readonly source: Source; readonly rule: string; readonly seed: number }
);

/** A run without the fields that say which one it is. */
export type Outcome = Omit<Run, "model" | "family" | "size" | "rule" | "seed">;

export type Answer =
  | { readonly kind: "inspected"; readonly name: string }
  | { readonly kind: "ran"; readonly outcome: Outcome }
  | { readonly kind: "refused"; readonly message: string };

/** "solving" starts the run's clock, and says what is known of the run should it never end. */
export type WorkerMessage = Answer | { readonly kind: "solving"; readonly record: Partial<Outcome> };
