// A whole method as a plug-in. It proposes each pivot, from any basis to any neighbour, and at last a verdict.
// The core makes the pivots, keeps the factorisation, counts, minds the limits, and checks the verdict's proof.
import type { Numbers } from "@pivotkit/model";
import type { NonbasicStatus } from "./basis.js";
import type { Pivot } from "./rule.js";
import type { Saveable } from "./saving.js";
import type { Tolerances } from "./solution.js";
import type { ReadonlyVector, Tableau } from "./tableau.js";

/** What a method may read and do. It starts at the solver's basis, which may be infeasible in any way. */
export interface MethodContext<N> extends Tableau<N> {
  /** Both are 0 in fractions. */
  readonly tolerances: Tolerances;
  /** -1 if the variable is below its lower bound, 1 if above its upper, else 0. Allows for the tolerance. */
  violation(variable: number): number;
  /** 1 if raising this nonbasic variable is allowed and improves the objective, -1 if lowering it is and does, else 0. */
  improvement(variable: number): number;
  /** Whether an entry of the tableau can be a pivot: not zero in fractions, and clear of rounding noise in doubles. */
  isPivot(entry: N): boolean;
  /** A row of B⁻¹. */
  inverseRow(position: number): ReadonlyVector<N>;
  /** B⁻¹ times a vector by row. */
  solve(vector: ReadonlyVector<N>): ReadonlyVector<N>;
  /** B⁻ᵀ times a vector by position. */
  solveTransposed(vector: ReadonlyVector<N>): ReadonlyVector<N>;
  /** The inner product of the variable's column of [A −I] with a vector by row. */
  dot(variable: number, vector: ReadonlyVector<N>): N;
  /** A seeded random number in [0, 1). */
  random(): number;
  /** Costs and bounds may be changed on the way. The core puts the problem's own back before it judges the verdict. */
  setCost(variable: number, cost: N): void;
  setBounds(variable: number, lower: N, upper: N): void;
  /** Moves a nonbasic variable to one of its bounds as set-up, which is not counted as an iteration. */
  setStatus(variable: number, status: NonbasicStatus): void;
  /** How the columns move as a nonbasic variable rises (1) or falls (-1). It is a ray if nothing blocks it. */
  ray(variable: number, direction: number): Numbers<N>;
  /** Multipliers from the row of a variable that cannot get down to its upper bound (1) or up to its lower (-1). */
  farkas(position: number, side: number): Numbers<N>;
}

/** What a method does next. */
export type Proposal<N> =
  | {
      readonly kind: "pivot";
      readonly entering: number;
      readonly position: number;
      readonly leavingStatus: NonbasicStatus;
      /** Whether the entering ("primal", the default) or the leaving variable ("dual") was chosen first. */
      readonly method?: "primal" | "dual";
    }
  /** A nonbasic variable moves to its other bound, as an iteration. */
  | { readonly kind: "flip"; readonly variable: number }
  /** The current basis is optimal. */
  | { readonly kind: "optimal" }
  | { readonly kind: "infeasible"; readonly farkas: Numbers<N> }
  /** The current basis must be feasible. The ray may come from an earlier one. */
  | { readonly kind: "unbounded"; readonly ray: Numbers<N> }
  /** The simplex method is to finish from the current basis. Its pivots are counted as `substituted`. */
  | { readonly kind: "hand-over" };

export interface MethodRun<N> extends Saveable {
  /** In doubles the core may renew the factorisation and ask again, so only `beforePivot` says that a pivot is made. */
  next(): Proposal<N>;
  /** Called before each change of basis. Its column and row cost nothing more to read. */
  beforePivot?(pivot: Pivot): void;
}

/** A method that takes the place of both phases, the rule and the ratio test. */
export interface PivotMethod {
  readonly name: string;
  /** Called as each solve begins. Compute through `context.arithmetic`, and one method serves both number types. */
  start<N>(context: MethodContext<N>): MethodRun<N>;
}
