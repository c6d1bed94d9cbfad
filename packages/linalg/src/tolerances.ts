/** A solve's results below this size are rounding noise, and become exact zeros. */
export const DROP_TOLERANCE = 1e-14;

/** An entry that elimination has shrunk to this share of its terms has cancelled. */
export const CANCELLED = 1e-14;

/** An entry that elimination has shrunk to this share of its terms has too few digits for a pivot. */
export const UNTRUSTED_PIVOT = 1e-11;

/** An update divides the dropped noise by its pivot, so below this size it is safer to start afresh. */
export const SMALLEST_UPDATE_PIVOT = 1e-7;
