import type { Status } from "../solution.js";
import type { Restore } from "../state/save.js";
import type { Iteration } from "../tableau.js";
import type { Move } from "../walk-types.js";

/** How a stage or a whole run ends. */
export type Outcome = Status | "cutoff";

export type Chooser = NonNullable<Iteration["chooser"]>;

/** A method, or a phase that runs methods. It is driven by calling `prepare` and `step` in turn. */
export interface Stage {
  /** Does all that comes before the next choice. Returns how the stage ends if there is nothing left to choose. */
  prepare(): Outcome | undefined;
  /** Makes at most one iteration, and returns how the stage ends if it does. */
  step(move: Move | undefined): Outcome | undefined;
  /** Who makes the next choice unless the caller does. */
  chooser(): Chooser;
  save(): Restore | undefined;
}
