// The tree keeps a tableau in fractions for every node, so it is for models that can be followed on paper.

/** Variables and constraints together. */
export const SIZE_LIMIT = 60;

export const DEFAULT_NODE_LIMIT = 500;
export const LARGEST_NODE_LIMIT = 5000;

/** Cuts on one path from the root. Each adds a row and a column to every tableau below it. */
export const CUT_LIMIT = 30;

/** The digits of one number in a cut. They can double from each mixed-integer cut to the next. */
export const CUT_DIGITS = 30;
