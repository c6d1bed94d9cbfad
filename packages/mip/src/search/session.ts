import type { OpenSolver } from "@pivotkit/core";
import type { Numbers } from "@pivotkit/model";
import type { SearchNumbers } from "../numbers.js";
import type { SearchOptions } from "../options.js";
import type { Row } from "../types.js";
import type { Control } from "./control.js";

/** What became of a point. "lazy" means that it broke a lazy constraint that was not known before. */
export type Offer<N> =
  { readonly verdict: "feasible"; readonly objective: N } | { readonly verdict: "rejected" | "lazy" };

/** What a search asks of the incumbents. All is in the user's terms. */
export interface Goal<N> {
  hasPoint(): boolean;
  /** The objective that a new point must beat. It is infinite until there are enough points. */
  threshold(): N;
  /** Whether nothing with this bound can beat the threshold by more than the gap that is allowed. */
  closesGap(bound: N): boolean;
  /** Rounds the integer columns, solves for the others, and keeps the point if it is good enough. */
  offer(values: Numbers<N>): Offer<N>;
  /** From now on, the bound of the search in progress comes from here. */
  follow(source: () => N): void;
}

/** What all searches of one solve share. */
export interface Session<N = number> {
  readonly numbers: SearchNumbers<N>;
  readonly open: OpenSolver<N>;
  readonly options: SearchOptions<N>;
  /** The problem's rows, then the lazy ones that have come up. */
  readonly rows: readonly Row<N>[];
  readonly control: Control;
  readonly goal: Goal<N>;
  /** Whether a point may not be dropped just because another is as good, as with `lazy`, `solutions` or switches. */
  readonly keepsAllPoints: boolean;
  random(): number;
}

/** The goal, for a search whose bound speaks of only a part of the problem or may be dropped unfinished. */
export function withoutFollowing<N>(goal: Goal<N>): Goal<N> {
  return {
    hasPoint: (): boolean => goal.hasPoint(),
    threshold: (): N => goal.threshold(),
    closesGap: (bound: N): boolean => goal.closesGap(bound),
    offer: (values: Numbers<N>): Offer<N> => goal.offer(values),
    follow(): void {},
  };
}

export function keepsAllPoints<N>({ lazy, switching, solutions = 1 }: SearchOptions<N>): boolean {
  return lazy !== undefined || switching !== undefined || solutions > 1;
}
