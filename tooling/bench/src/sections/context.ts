import type { Figure } from "../report.js";
import type { Contestant } from "../solvers/types.js";

export interface Context {
  /** pivotkit, highs, and then the other peers that were asked for. */
  readonly contestants: readonly Contestant[];
  /** Which models to run, by name. */
  readonly only: RegExp;
  /** Where to write the performance profile, if anywhere. */
  readonly plot?: string;
}

/** Prints its own tables, and returns its figures for the summary. */
export type Section = (context: Context) => Figure[] | Promise<Figure[]>;
