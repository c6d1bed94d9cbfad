// What the main thread and a worker say to each other.
import type { Family, GenerateOptions, Run } from "@pivotkit/lab";
import type { Model } from "@pivotkit/model";
import type { RunFlags } from "./flags.js";

/** A model, or how to generate it once the seed is known. */
export type Source =
  | { readonly model: Model }
  | { readonly family: Family; readonly size: number; readonly shape: GenerateOptions };

/** "inspect" loads a rule and checks it against the flags, and "run" makes one run. A rule is a name or a path. */
export type Request = { readonly rule: string; readonly flags: RunFlags } & (
  | { readonly kind: "inspect" }
  | { readonly kind: "run"; readonly source: Source; readonly seed: number }
);

/** A run without the fields that say which one it is. */
export type Outcome = Omit<Run, "model" | "family" | "size" | "rule" | "seed">;

export type Answer =
  | { readonly kind: "inspected"; readonly name: string }
  | { readonly kind: "ran"; readonly outcome: Outcome }
  | { readonly kind: "refused"; readonly message: string };

/** "solving" starts the run's clock. */
export type WorkerMessage = Answer | { readonly kind: "solving" };
