// The postsolve stack: what each reduction did, as plain data. A line that is removed keeps its entries, bounds and
// cost in the workspace as they were at that moment, so most steps need only name it.

/** A row went because its columns' bounds say all that it said. */
export interface DroppedRow {
  readonly kind: "dropped-row";
  readonly row: number;
  /** The statuses, as bits, of those of its bounds that it passed to its columns. */
  readonly passed: number;
}

/** A row went because it is `factor` times `twin`. */
export interface ParallelRow {
  readonly kind: "parallel-row";
  readonly row: number;
  readonly twin: number;
  readonly factor: number;
  /** The statuses, as bits, of the twin's bounds that came from the row. */
  readonly passed: number;
}

/** A row became an equation at its bound in `direction`. */
export interface BindingRow {
  readonly kind: "binding-row";
  readonly row: number;
  readonly direction: number;
}

/** A row of an integer problem got other entries in place of these. */
export interface RewrittenRow {
  readonly kind: "rewritten-row";
  readonly row: number;
  readonly columns: readonly number[];
  readonly entries: readonly number[];
}

/** A column went at its bound in `direction`, which is 0 if its bounds were equal. */
export interface FixedColumn {
  readonly kind: "fixed-column";
  readonly column: number;
  readonly direction: number;
}

/** A column went with all of its rows, which it can meet at no cost by moving in `direction`. */
export interface ForcingColumn {
  readonly kind: "forcing-column";
  readonly column: number;
  readonly direction: number;
}

/** A column is `factor` times `twin`, which had these bounds and now stands for twin + factor·column. */
export interface MergedColumn {
  readonly kind: "merged-column";
  readonly column: number;
  readonly twin: number;
  readonly factor: number;
  readonly twinLower: number;
  readonly twinUpper: number;
}

/** A singleton column with no cost left its range to its row, whose bound in `direction` was `limit`. */
export interface SlackColumn {
  readonly kind: "slack-column";
  readonly column: number;
  readonly direction: number;
  readonly limit: number;
}

/** The row of the `pivot` node, held at `rightSide`, defines the node's column. It was an equation if `direction` is 0. */
export interface Substitution {
  readonly kind: "substitution";
  readonly pivot: number;
  readonly direction: number;
  readonly rightSide: number;
}

/** A column of an integer problem is constant + factor·source. */
export interface Aggregation {
  readonly kind: "aggregation";
  readonly column: number;
  readonly source: number;
  readonly factor: number;
  readonly constant: number;
}

/** The column of the `source` node got a bound in `direction`, beyond the one that the node's row implies. */
export interface LentBound {
  readonly kind: "lent-bound";
  readonly source: number;
  readonly direction: number;
}

export type Step =
  | DroppedRow
  | ParallelRow
  | BindingRow
  | RewrittenRow
  | FixedColumn
  | ForcingColumn
  | MergedColumn
  | SlackColumn
  | Substitution
  | Aggregation
  | LentBound;
