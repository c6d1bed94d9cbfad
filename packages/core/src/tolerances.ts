// The fixed tolerances of a solve in doubles. Users set the other two: feasibility and optimality.

/** Computed entries below this are rounding noise, and are dropped. */
export const NOISE = 1e-14;

/** Stands in for an entry of a sparse sum that cancelled, so that it is not listed twice. */
export const CANCELLED = 1e-100;

/** The smallest pivot that a ratio test considers at first. It grows as updates blur the factorisation. */
export function pivotTolerance(updates: number): number {
  return updates < 10 ? 1e-9 : updates < 30 ? 3e-8 : 3e-7;
}

/** Harris's ratio test lets a step pass a limit by this share of the user's tolerance, which leaves room for drift. */
export const HARRIS_SHARE = 0.5;

/** The plain ratio test counts ratios as tied within this share of the user's tolerance. */
export const TIE_SHARE = 1e-3;

/** Ratios that agree to this relative precision are tied, however large they are. */
export const TIE_RELATIVE = 1e-13;

/** A tied pivot is unsafe when another on offer, or an ordinary one, is this many times larger. */
export const UNSAFE_FACTOR = 1e5;
export const ORDINARY_PIVOT = 0.01;

/** The crash basis takes a pivot only if it is at least this share of its column's largest entry. */
export const CRASH_PIVOT_SHARE = 0.1;

/** A user's ratio test computes in doubles, so its step may be too long by this share before it counts as wrong. */
export const RATIO_ROUNDING = 1e-9;

/** The lexicographic test counts ratios in doubles as equal within this, since each comes from a solve of its own. */
export const LEXICOGRAPHIC_TIE = 1e-11;

/** An objective that moves by no more than this share of itself has moved by rounding alone. */
export const OBJECTIVE_ROUNDING = 1e-12;

/** The pivot is computed by row and by column. A larger relative difference calls for a new factorisation. */
export const AGREEMENT = 1e-7;

/** With a new factorisation nothing can be gained, so a pivot is refused only beyond this difference. */
export const FRESH_AGREEMENT = 1e-4;

/** Updated values and reduced costs are recomputed before a verdict once this many iterations have passed. */
export const TRUSTED_ITERATIONS = 30;

/** The relative sizes of the perturbations: well above the tolerances, and well below the data. */
export const BOUND_PERTURBATION = 5e-7;
export const COST_PERTURBATION = 1e-6;
