import { describeProvenance, provenanceOf } from "../study/provenance.js";
import type { Run } from "../study/run.js";
import type { SummaryOptions } from "../study/summary.js";

/** The words and the baseline of a report. */
export interface ReportOptions extends SummaryOptions {
  /** Default "Pivot rules compared". */
  readonly title?: string;
  /** Remarks of your own. A page shows them under its title, and LaTeX and SVG hold them in their source. */
  readonly notes?: readonly string[];
}

export const DEFAULT_TITLE = "Pivot rules compared";

/** What a file that leaves its report must say of itself: the notes, and where its figures came from. */
export function remarksOn(runs: readonly Run[], { notes = [] }: ReportOptions = {}): string[] {
  return [...notes, ...describeProvenance(provenanceOf(runs))];
}
