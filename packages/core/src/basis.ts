/**
 * Where a variable stands in a basis. A problem with n columns and m rows has n + m variables: the columns,
 * then one logical per row, whose value is the row's activity and whose bounds are the row's.
 * A basis is a `Uint8Array` of these, one per variable.
 */
export const BASIC = 0;
export const AT_LOWER = 1;
export const AT_UPPER = 2;
/** Nonbasic with no bound to rest on. */
export const AT_ZERO = 3;

export type NonbasicStatus = typeof AT_LOWER | typeof AT_UPPER | typeof AT_ZERO;
