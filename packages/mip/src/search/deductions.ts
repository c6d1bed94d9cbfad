// Every bound change, cut and prune of a search goes with its reason to one sink. An assumption narrows the search
// and claims nothing. Every other reason claims that no wanted point within the present bounds is lost.
import type { Numbers } from "@pivotkit/model";
import type { Row } from "../types.js";
import type { Stage } from "./stage.js";

export type Assumption =
  | { readonly kind: "branch" }
  /** Made by probing, strong branching or a heuristic, and undone soon. */
  | { readonly kind: "guess" }
  /** A branch or a deduction of an ancestor, made again on the way back to a node. */
  | { readonly kind: "replay" };

/** The activity bounds of sign·row ≤ limit. The row may be the objective, and the limit the cutoff. */
export interface RowReason<N = number> {
  readonly kind: "row";
  readonly row: Row<N>;
  readonly sign: number;
  readonly limit: N;
}

/** Multipliers for the relaxation's rows. They are overwritten by the next run, so a listener must copy them. */
export interface MultiplierReason<N = number> {
  /** Duals bound the objective beyond the cutoff. Farkas multipliers show that there is no point. */
  readonly kind: "duals" | "farkas";
  readonly rows: readonly Row<N>[];
  readonly multipliers: Numbers<N>;
}

export type Reason<N = number> =
  | Assumption
  | RowReason<N>
  | MultiplierReason<N>
  | { readonly kind: "plugin"; readonly name: string }
  /** A column's or a row's bounds have crossed. */
  | { readonly kind: "crossed" }
  /** Learned from an earlier prune. */
  | { readonly kind: "conflict" }
  /** The opposite guess was pruned. */
  | { readonly kind: "dead-end" }
  /** The bound that was proved for the node or an ancestor is within the gap of the incumbent. */
  | { readonly kind: "gap" }
  /** The relaxation's optimum is a feasible point, which has been offered. */
  | { readonly kind: "point" }
  /** A search in fractions has finished the node. */
  | { readonly kind: "fractions" };

export type Deduction<N = number> =
  /** The side (see `domain/sides.ts`) is about to be raised to the value. */
  | { readonly kind: "bound"; readonly side: number; readonly value: N; readonly reason: Reason<N> }
  /** A row that every wanted point within the root's bounds meets. */
  | { readonly kind: "cut"; readonly row: Row<N>; readonly reason: Reason<N> }
  /** Nothing within the present bounds is wanted. */
  | { readonly kind: "prune"; readonly reason: Reason<N> };

export type Sink<N = number> = (deduction: Deduction<N>) => void;

/** What a listener can see of one tree. */
export interface Scope<N = number> {
  readonly stage: Stage<N>;
  /** The present lower bound of each side. */
  readonly bound: Numbers<N>;
  /** The objective that a new point must beat. */
  threshold(): N;
}

/** Gives the sink for a tree. The trees that heuristics start prove nothing, and are not heard. */
export type Listener<N = number> = (scope: Scope<N>) => Sink<N>;

export const BRANCH: Assumption = { kind: "branch" };
export const GUESS: Assumption = { kind: "guess" };
export const REPLAY: Assumption = { kind: "replay" };
export const CROSSED = { kind: "crossed" } as { readonly kind: "crossed" };
export const DEAD_END = { kind: "dead-end" } as { readonly kind: "dead-end" };

export function isAssumption({ kind }: { readonly kind: string }): boolean {
  return kind === "branch" || kind === "guess" || kind === "replay";
}
