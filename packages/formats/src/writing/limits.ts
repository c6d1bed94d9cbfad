// What other solvers can read, as found with HiGHS, SCIP 10, GLPK 5.0, Cbc 2.10 and lp_solve 5.5.2.5.

/** HiGHS, SCIP and Cbc take a bound or a cost this large for infinite. */
export const HUGE = 1e20;
/** HiGHS and SCIP drop a coefficient this small. */
export const TINY_COEFFICIENT = 1e-9;
/** HiGHS refuses a coefficient this large. */
export const LARGE_COEFFICIENT = 1e15;
/** In bytes. Cbc drops longer names and crashes on some, and GLPK and SCIP refuse those of over 255. */
export const LONGEST_PORTABLE_NAME = 100;
/** In characters. Any double fits. Cbc refuses MPS with longer numbers, and GLPK those of over 255. */
export const LONGEST_PORTABLE_NUMBER = 25;
/** HiGHS refuses a semi-continuous variable with a larger upper bound, or lowers that bound. */
export const LARGEST_SEMI_CONTINUOUS = 1e5;
