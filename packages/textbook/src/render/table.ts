export interface Table {
  /** A header row, where the table has one. */
  readonly header?: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** "l" or "r" for each column, and "|" for a line between two, as in LaTeX. */
  readonly columns: string;
  /** The rows that have a line above them. */
  readonly lines?: readonly number[];
  /** How many columns after the first stay together where a wide table is cut. Default 1. */
  readonly stride?: number;
}
