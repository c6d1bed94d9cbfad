import type { Outcome, Stage } from "../methods/stage.js";

/** After a phase the run either ends, or goes on to Phase II with this method. */
export type Sequel = Outcome | "primal" | "dual";

export interface Phase extends Stage {
  /** Clears up after the phase has ended, for whatever reason, and says what follows. */
  end(outcome: Outcome): Sequel;
}
