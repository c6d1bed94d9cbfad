import type { Sense } from "../model.js";

/** A fraction.js `Fraction`: sign, numerator and denominator. */
export interface FractionLike {
  readonly s: bigint;
  readonly n: bigint;
  readonly d: bigint;
}

/** A double stands for its shortest decimal. A string is a decimal or a quotient, such as "0.1" or "1/3". */
export type PlainNumber = number | string | bigint | FractionLike;

/** Coefficients by variable name. */
export type Terms<V extends string = string> = { readonly [Name in V]?: PlainNumber };

/** A row with `min`, `max`, both, neither, or `equal`. A bound of `null` is no bound. */
export interface PlainConstraint<V extends string = string> {
  readonly terms: Terms<V>;
  readonly min?: PlainNumber | null;
  readonly max?: PlainNumber | null;
  readonly equal?: PlainNumber;
  /** One binary variable and a value, such as `{ open: 1 }`. The row holds only while the variable has that value. */
  readonly when?: { readonly [Name in V]?: 0 | 1 };
}

export interface PlainVariable {
  /** 0 by default. `null` or `-Infinity` is no bound. */
  readonly min?: PlainNumber | null;
  readonly max?: PlainNumber | null;
  readonly integer?: boolean;
  /** Whole, and from 0 to 1. */
  readonly binary?: boolean;
  /** It may also be 0, outside its bounds: it is semi-continuous or, with `integer`, semi-integer. */
  readonly orZero?: boolean;
}

/** A special ordered set. At most `type` of its variables are other than 0, and in type 2 those are neighbours by weight. */
export interface PlainSet<V extends string = string> {
  readonly type: 1 | 2;
  readonly weights: Terms<V>;
}

interface Heading {
  readonly sense: Sense;
  /** The objective's constant. */
  readonly offset?: PlainNumber;
  readonly name?: string;
  readonly objectiveName?: string;
}

/** A model by names. This is also the JSON file format. */
export interface PlainModel<V extends string = string, C extends string = string> extends Heading {
  readonly objective: Terms<V>;
  readonly constraints?: { readonly [Name in C]: PlainConstraint<V> };
  /** A variable that is not listed is continuous and at least 0. */
  readonly variables?: { readonly [Name in V]?: PlainVariable };
  readonly sos?: { readonly [name: string]: PlainSet<V> };
}

/** Column j has the entries `start[j]` to `start[j + 1] - 1` of `index` (their rows, from 0) and `value`. */
export interface SparseColumns {
  readonly start: ArrayLike<number>;
  readonly index: ArrayLike<number>;
  readonly value: ArrayLike<PlainNumber>;
}

/** A model by position: rowLower ≤ matrix·x ≤ rowUpper and lower ≤ x ≤ upper. A bound of `null` is no bound. */
export interface MatrixModel<V extends string = string, C extends string = string> extends Heading {
  readonly objective: ArrayLike<PlainNumber>;
  /** Dense rows or sparse columns. */
  readonly matrix: readonly ArrayLike<PlainNumber>[] | SparseColumns;
  readonly rowLower?: ArrayLike<PlainNumber | null>;
  readonly rowUpper?: ArrayLike<PlainNumber | null>;
  /** All 0 by default. */
  readonly lower?: ArrayLike<PlainNumber | null>;
  readonly upper?: ArrayLike<PlainNumber | null>;
  readonly integer?: ArrayLike<boolean | number>;
  /** x1, x2, … by default. */
  readonly variableNames?: readonly V[];
  /** c1, c2, … by default. */
  readonly constraintNames?: readonly C[];
}
