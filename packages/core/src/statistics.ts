/** The size of a problem. */
export interface ProblemSize {
  readonly rows: number;
  readonly columns: number;
  readonly nonzeros: number;
}

/** What one stage of a solve took, all its turns together. */
export interface StageStatistics {
  /** Such as "presolve", "simplex", "cuts" or "tree". */
  readonly name: string;
  readonly seconds: number;
  readonly iterations: number;
  /** In a search: matrix entries visited, or their equal in other work. It is the same in every run. */
  readonly work: number;
}

/** Where a solve's time went. */
export interface Statistics {
  readonly seconds: number;
  /** In the order in which they began. */
  readonly stages: readonly StageStatistics[];
  /** One for each presolve that changed the problem. */
  readonly reductions: readonly { readonly before: ProblemSize; readonly after: ProblemSize }[];
  /** The separators, heuristics and propagators that ran. `found` counts cuts, better points or tightened bounds. */
  readonly plugins: readonly {
    readonly kind: string;
    readonly name: string;
    readonly calls: number;
    readonly work: number;
    readonly found: number;
  }[];
  /** Each point of a search that was the best so far. */
  readonly points: readonly {
    readonly objective: number;
    readonly seconds: number;
    readonly nodes: number;
    readonly foundBy: string;
  }[];
}

/** What the parts of a solve tell of themselves, for the log and the statistics. It never changes what they do. */
export interface Tracker {
  /** From now on, time and work count for this stage. */
  enter(stage: string): void;
  count(iterations: number, work: number): void;
  reduced(before: ProblemSize, after: ProblemSize): void;
  addPlugins(plugins: Statistics["plugins"]): void;
  /** What a point that comes up now was found by. */
  finder: string;
}

export function sizeOf(matrix: { rows: number; columns: number; start: Int32Array }): ProblemSize {
  return { rows: matrix.rows, columns: matrix.columns, nonzeros: matrix.start[matrix.columns] };
}
