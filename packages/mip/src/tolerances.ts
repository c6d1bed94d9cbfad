// The tolerances that bear on whether an answer is right. None stands in for a rounding error: deductions bound those
// with @pivotkit/numerics. Thresholds that only decide what is worth trying stay beside the code that tries it.

/** How far a point may miss a row or a bound, unless the user says otherwise. */
export const FEASIBILITY = 1e-7;

/** A relaxation's value this close to a whole number is tried rounded before it is branched on. */
export const INTEGRALITY = 1e-6;

/** The relative gap at which a point counts as optimal in doubles, unless the user says otherwise. */
export const GAP = 1e-6;

/**
 * Propagation lets a row be missed by this much beyond its rounding error. That only keeps more points: those of
 * a model whose thirds are written as 0.3333333, for instance, which the check of a point accepts.
 */
export const PROPAGATION_LENIENCE = 1e-6;

/**
 * No proof in doubles survives a coefficient of 1e-17, left where terms cancel, on a column that can go on for ever.
 * On such a column, a coefficient of at most this share of the cancelled terms counts as 0. The proof then holds for
 * a model whose entries in that column differ by this share, which is about a hundred roundings.
 */
export const NOISE: number = 2 ** -46;

/** For `NOISE`, a column that can go this far is like one that can go on for ever. */
export const FAR = 1e6;

/** Even with a gap of 0, a point must be better by this share of the objective to be sought. */
export const LEAST_RELATIVE_GAIN = 1e-12;

/** Near an objective of 0 it must be better by this share of the smallest cost, or of 1 if that is less. */
export const LEAST_ABSOLUTE_GAIN = 1e-9;

/** A point settles its node when the node's proved bound is within this share of its objective. */
export const SETTLED_SHARE = 1e-9;

/** A point's or a bound's error may be this share of the objective before more work is done on it. */
export const OBJECTIVE_ERROR_SHARE = 1e-7;

/** Beyond this size, doubles cannot tell a whole number from its neighbours reliably. */
export const LARGEST_INTEGER = 1e14;
