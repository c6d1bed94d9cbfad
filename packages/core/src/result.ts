import type { Warning } from "@pivotkit/model";
import type { IterationCounts, StopReason } from "./solution.js";
import type { Statistics } from "./statistics.js";

export type BasisStatus = "basic" | "lower" | "upper" | "zero";

/** A basis by name. A nonbasic constraint is at the bound that its status names. */
export interface Basis<V extends string = string, C extends string = string> {
  readonly variables: Record<V, BasisStatus>;
  readonly constraints: Record<C, BasisStatus>;
}

/** One iteration, and the point after it. A slack goes by its constraint's name. */
export interface Step<N = number, V extends string = string> {
  readonly phase: 1 | 2;
  readonly entering: string;
  /** The same as `entering` in a bound flip. */
  readonly leaving: string;
  /** The model's own objective, in either phase. */
  readonly objective: N;
  /** The sum of the amounts by which the point breaks constraints and bounds. */
  readonly infeasibility: N;
  readonly values: Record<V, N>;
}

/** An interval. An open end is the double ±Infinity, also in exact mode. */
export type Range<N = number> = readonly [N | number, N | number];

/** Where each right-hand side and each cost can move, one at a time, while the basis stays optimal. */
export interface Ranging<N = number, V extends string = string, C extends string = string> {
  readonly rhs: Record<C, Range<N>>;
  readonly cost: Record<V, Range<N>>;
}

/** Constraints that cannot all hold within the variables' bounds. */
export interface Conflict<N = number, V extends string = string, C extends string = string> {
  readonly constraints: readonly C[];
  /** The variables' bounds that take part. */
  readonly bounds: readonly { readonly variable: V; readonly side: "lower" | "upper"; readonly value: N }[];
  /** False when the search stopped early, so that some of the constraints may not be needed. */
  readonly minimal: boolean;
}

/** The smallest total change of the constraints' bounds that makes the model feasible, each at its weight. */
export interface Relaxation<N = number, V extends string = string, C extends string = string> {
  readonly total: N;
  /** Positive raises the constraint's upper bound, and negative lowers its lower bound. */
  readonly constraints: Partial<Record<C, N>>;
  /** A point that is feasible after the change. */
  readonly values: Record<V, N>;
}

/** Every field that a result can have. `Result` says which of them each status guarantees. */
interface ResultFields<N, V extends string, C extends string> {
  /** Pivots and bound flips, all phases together. */
  readonly iterations: number;
  readonly counts: IterationCounts;
  readonly objective?: N;
  /** With `priorities`: the value of each objective at `values`, the model's own first. */
  readonly objectives?: readonly N[];
  readonly values?: Record<V, N>;
  readonly activities?: Record<C, N>;
  /** The change of the objective per unit rise of each constraint's binding bound. */
  readonly duals?: Record<C, N>;
  /** cost − Aᵀ·duals. */
  readonly reducedCosts?: Record<V, N>;
  /** A multiplier per constraint: a positive one takes its lower bound, a negative one its upper. */
  readonly farkas?: Record<C, N>;
  /** In place of `farkas`: the variable or constraint whose own bounds cross. */
  readonly crossed?: { readonly variable: V } | { readonly constraint: C };
  /** A direction from `values` that stays feasible and improves the objective. */
  readonly ray?: Record<V, N>;
  readonly basis?: Basis<V, C>;
  readonly steps?: readonly Step<N, V>[];
  readonly ranging?: Ranging<N, V, C>;
  /** With `ranging`: a basic variable is at a bound, so other duals may be just as right. */
  readonly degenerate?: boolean;
  /** With `ranging`: a nonbasic variable has no reduced cost, so other points may be just as good. */
  readonly mayNotBeUnique?: boolean;
  readonly conflict?: Conflict<N, V, C>;
  readonly relaxation?: Relaxation<N, V, C>;
  /** Integer models: the proven bound on the objective. ±Infinity when there is none. */
  readonly bound?: N | number;
  /** Integer models: the relative distance between `objective` and `bound`. */
  readonly gap?: number;
  readonly nodes?: number;
  /** Integer models, when asked for: the best points, the best first. */
  readonly solutions?: readonly { readonly objective: N; readonly values: Record<V, N> }[];
  /** Integer models: `duals`, `reducedCosts` and `ranging` are those of the LP with the integers fixed. */
  readonly integersFixed?: true;
  /** The `relax` option was on: this answers the LP that ignores the model's integrality. */
  readonly relaxed?: true;
  /** With the option `certificate`: a proof of the verdict or of the bound, as VIPR text. `verify` checks it. */
  readonly certificate?: string;
  /** With the option `statistics`. */
  readonly statistics?: Statistics;
  /** There when the model or the solve has any. The model's come first. */
  readonly warnings?: readonly Warning[];
}

type With<Fields, Known extends keyof Fields> = Fields & Required<Pick<Fields, Known>>;
type Point = "objective" | "values" | "activities";

/** The other statuses need not have a point. Where there are `values`, there is an `objective` too. */
type WithPointOrNone<N, V extends string, C extends string> =
  | With<ResultFields<N, V, C>, "objective" | "values">
  | (ResultFields<N, V, C> & { readonly values?: undefined });

/** The answer to a model, in its own names and sense. */
export type Result<N = number, V extends string = string, C extends string = string> =
  | ({ readonly status: "optimal" } & With<ResultFields<N, V, C>, Point>)
  | ({ readonly status: "unbounded" } & With<ResultFields<N, V, C>, Point | "ray">)
  | ({ readonly status: "infeasible" } & WithPointOrNone<N, V, C>)
  | ({ readonly status: StopReason | "node-limit" } & WithPointOrNone<N, V, C>);
