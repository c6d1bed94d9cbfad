/**
 * The most characters in a name. V8 hashes a string of over 16,383 by its length alone, so looking up many such
 * names would take quadratic time.
 */
export const LONGEST_NAME = 10_000;

export const NAME_TOO_LONG = "A name may have at most 10,000 characters.";
