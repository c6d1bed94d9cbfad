// Views are plain data. They show the equations Ax + s = b of a textbook, in which a slack is b − Ax and a
// surplus is Ax − b, and they refer to variables by their place in `variables`.
import type { BasisStatus, Iteration, Status } from "@pivotkit/core";

/** A double, or in exact mode a string such as "-3/4" or "45". `formatValue` shows either. */
export type Value = number | string;

export interface ViewVariable {
  /** A slack goes by its constraint's name, with a prime where that name is taken. */
  readonly name: string;
  /** An "artificial" variable is one that Phase I added. */
  readonly kind: "variable" | "slack" | "surplus" | "artificial";
  readonly status: BasisStatus;
  readonly value: Value;
  /** The bounds that the ratios are worked from: those of the phase, with any shift. Null is no bound. */
  readonly lower?: Value | null;
  readonly upper?: Value | null;
}

/** A cost or bound that the solver has moved for a while. A cost is in the model's own sense. */
export interface ViewShift {
  readonly variable: number;
  readonly of: "cost" | "lower" | "upper";
  readonly from: Value;
  readonly to: Value;
}

/** The iteration that leads from one view to the next. */
export interface ViewPivot extends Pick<Iteration, "method" | "degenerate" | "chosenBy"> {
  /** How far the entering variable moves. */
  readonly step: Value;
  /** Set where no ratio test was made, as when Phase I or a method of its own names the whole pivot. */
  readonly withoutRatios?: true;
}

/** What all views of one basis share. */
export interface ViewBase {
  /** The iterations made so far. */
  readonly iteration: number;
  readonly phase: 1 | 2;
  /** The model's variables, then a slack for each constraint, then any that Phase I added. */
  readonly variables: readonly ViewVariable[];
  readonly constraints: readonly string[];
  /** The model's own objective, in either phase. */
  readonly objective: { readonly name: string; readonly value: Value };
  /** What Phase I minimises. It is 0 at a feasible point. */
  readonly phase1Objective?: { readonly name: string; readonly value: Value };
  /** The shifts in force, if there are any. */
  readonly shifts?: readonly ViewShift[];
  /** The model's objective with the shifted costs, while there are any. The pivots then go by this one. */
  readonly shiftedObjective?: { readonly name: string; readonly value: Value };
  /** The variable that enters, or in the last view the one that proves the model unbounded. */
  readonly entering?: number;
  /** The variable that leaves (`entering` in a bound flip), or the one that proves the model infeasible. */
  readonly leaving?: number;
  /** Missing at the end of a phase. */
  readonly pivot?: ViewPivot;
  /** Only in the last view. */
  readonly status?: Status;
  /** What has happened since the last pivot, and why this one was chosen, or why there is none. */
  readonly reason: string;
}

/** A basic variable's row. `ratio` is how far it lets the entering variable move: null for no limit. */
export interface TableauRow {
  readonly variable: number;
  readonly coefficients: readonly Value[];
  readonly value: Value;
  readonly ratio: Value | null;
}

/** An objective's row: z − Σ dⱼxⱼ = constant in a tableau, and z = constant + Σ dⱼxⱼ in a dictionary. */
export interface ObjectiveRow {
  readonly name: string;
  readonly coefficients: readonly Value[];
  readonly value: Value;
}

export interface TableauView extends ViewBase {
  readonly kind: "tableau";
  /** Left out are the nonbasic slacks of equalities, and nonbasic artificials after Phase I. */
  readonly columns: readonly number[];
  /** Phase I's objective or the shifted one, where there is one, and then the model's. */
  readonly objectives: readonly ObjectiveRow[];
  readonly rows: readonly TableauRow[];
  /** By column, in an iteration of the dual method. */
  readonly dualRatios?: readonly (Value | null)[];
  /** By constraint, when optimal. */
  readonly duals?: readonly Value[];
  /** In the last view. Its rows go with `rows`, and its columns with `constraints`. */
  readonly basisInverse?: readonly (readonly Value[])[];
}

/** Each row reads: variable = constant + Σ coefficient × column. */
export interface DictionaryView extends ViewBase {
  readonly kind: "dictionary";
  /** The nonbasic variables, less those that a tableau leaves out. */
  readonly columns: readonly number[];
  readonly objectives: readonly (ObjectiveRow & { readonly constant: Value })[];
  readonly rows: readonly (TableauRow & { readonly constant: Value })[];
}

export interface RevisedView extends ViewBase {
  readonly kind: "revised";
  /** y from Bᵀy = c_B by constraint, for the objective of the phase. */
  readonly prices: readonly Value[];
  /** `rowEntry` and `ratio` belong to the leaving row of the dual method. */
  readonly nonbasic: readonly {
    readonly variable: number;
    readonly reducedCost: Value;
    readonly rowEntry: Value | null;
    readonly ratio: Value | null;
  }[];
  /** `columnEntry` is u from Bu = the entering column. */
  readonly basis: readonly {
    readonly variable: number;
    readonly columnEntry: Value | null;
    readonly ratio: Value | null;
  }[];
}

/** A basis as the set of inequalities that are tight at its vertex. Each goes by its slack. */
export interface GeometricView extends ViewBase {
  readonly kind: "geometric";
  /** The row basis I, with u from uᵀA_I = cᵀ. A negative multiplier marks an improving edge. */
  readonly tight: readonly { readonly variable: number; readonly multiplier: Value }[];
  /** The edge d: how fast each of `variables` changes along it. */
  readonly direction?: readonly Value[];
  /** The other inequalities. `rate` is A_k·d, the speed at which the slack shrinks along the edge. */
  readonly loose: readonly {
    readonly variable: number;
    readonly rate: Value | null;
    readonly ratio: Value | null;
  }[];
}

export type View = TableauView | DictionaryView | RevisedView | GeometricView;
export type ViewKind = View["kind"];

/** One basis in each of the kinds of view that were asked for. */
export type Frame<Kind extends ViewKind = ViewKind> = { readonly [K in Kind]: Extract<View, { kind: K }> };
