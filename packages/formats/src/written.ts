import type { Warning } from "@pivotkit/model";

/** A model as text, with a warning for each way in which the format made it change. */
export interface Written {
  readonly text: string;
  readonly warnings: readonly Warning[];
}
