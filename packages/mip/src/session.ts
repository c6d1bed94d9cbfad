import type { OpenSolver } from "@pivotkit/core";
import type { Numbers } from "@pivotkit/model";
import type { Control } from "./control.js";
import type { Incumbents } from "./incumbents.js";
import type { SearchNumbers } from "./numbers.js";
import type { RowProblem } from "./rows.js";
import type { IntegerProblem, Row, SearchOptions } from "./types.js";

/** What one solve is given, and its control. */
export interface Setting<N> extends Control<N> {
  readonly problem: IntegerProblem<N>;
  /** The problem's rows, then the lazy ones. */
  readonly rows: Row<N>[];
  readonly numbers: SearchNumbers<N>;
  readonly open: OpenSolver<N>;
  readonly options: SearchOptions<N>;
  random(): number;
}

/** What all searches of one solve share. */
export interface Session<N = number> extends Setting<N>, Incumbents<N> {}

/** A problem that stands in for the user's, and the way back. One tree searches it. */
export interface Stage<N = number> extends RowProblem<N> {
  readonly integer: Uint8Array;
  /** For each column, the user's column. */
  readonly origin: readonly number[];
  restoreValues(values: Numbers<N>): Numbers<N>;
  /** Ends a search that only looks for points. Such a search proves no bound. */
  isOver?(): boolean;
  /** A heuristic started the search, so it may skip what is costly or doubtful. */
  readonly isHeuristic?: boolean;
}

/** How a search ended. "unbounded" speaks of the relaxation only. */
export type Ending = "finished" | "unbounded" | "numerical-failure";
