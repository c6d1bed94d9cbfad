// Linear forms as plain data. A form is a term or a combination of other forms, and never changes, so adding to one
// costs the same however long it is. Only when a row is needed is it flattened to one coefficient for each column.
import { add, compare, isInfinite, multiply, type Quantity } from "@pivotkit/model";

/** The least and the greatest value of something. Either may be infinite. */
export interface Interval {
  readonly lower: Quantity;
  readonly upper: Quantity;
}

/** A variable of the model, or one that stands for a function such as a maximum. */
export interface Column extends Interval {
  /** The builder that made it. */
  readonly owner: object;
  readonly name: string;
  readonly integer: boolean;
  /** It may also be 0, outside its bounds. */
  readonly orZero: boolean;
  /** Its place among the user's variables, once it is added, which is its index in every build. Otherwise -1. */
  position: number;
  /** It stands for a function of other columns. */
  readonly isFunction?: true;
}

export interface Term {
  readonly column: Column;
  readonly coefficient: Quantity;
}

/** factor × (the sum of the parts) + constant. */
export interface Combination {
  readonly parts: readonly Linear[];
  readonly factor: Quantity;
  readonly constant: Quantity;
}

export type Linear = Term | Combination;

/** A form with each column once, and no coefficient of 0. */
export interface Flat {
  readonly terms: ReadonlyMap<Column, Quantity>;
  readonly constant: Quantity;
}

const isTerm = (form: Linear): form is Term => "column" in form;

export function termOf(column: Column, coefficient: Quantity = 1): Term {
  return { column, coefficient };
}

export function total(parts: readonly Linear[], constant: Quantity = 0): Linear {
  return { parts, factor: 1, constant };
}

export function scaled(form: Linear, factor: Quantity): Linear {
  return isTerm(form)
    ? termOf(form.column, multiply(form.coefficient, factor))
    : { parts: [form], factor, constant: 0 };
}

export function difference(first: Linear, second: Linear): Linear {
  return total([first, scaled(second, -1)]);
}

/** How often each combination below `root` is a part of another. */
function countUses(root: Combination): Map<Combination, number> {
  const uses = new Map([[root, 0]]);
  for (const { parts } of uses.keys()) {
    for (const part of parts) if (!isTerm(part)) uses.set(part, (uses.get(part) ?? 0) + 1);
  }
  return uses;
}

/**
 * A combination may be used many times, as when each period's stock is made from the two before it. So each is
 * opened once, after all its users have added to its weight. That keeps the time linear, and needs no recursion.
 */
export function flatten(form: Linear): Flat {
  const root = isTerm(form) ? (total([form]) as Combination) : form;
  const uses = countUses(root);
  const weights = new Map<Combination, Quantity>([[root, 1]]);
  const terms = new Map<Column, Quantity>();
  let constant: Quantity = 0;
  const ready = [root];
  for (const combination of ready) {
    const weight = weights.get(combination) as Quantity;
    constant = add(constant, multiply(weight, combination.constant));
    const share = multiply(weight, combination.factor);
    for (const part of combination.parts) {
      if (isTerm(part)) {
        terms.set(part.column, add(terms.get(part.column) ?? 0, multiply(share, part.coefficient)));
        continue;
      }
      weights.set(part, add(weights.get(part) ?? 0, share));
      const usesLeft = (uses.get(part) as number) - 1;
      uses.set(part, usesLeft);
      if (usesLeft === 0) ready.push(part);
    }
  }
  for (const [column, coefficient] of terms) if (coefficient === 0) terms.delete(column);
  return { terms, constant };
}

export const least = (first: Quantity, second: Quantity): Quantity =>
  compare(first, second) <= 0 ? first : second;
export const greatest = (first: Quantity, second: Quantity): Quantity =>
  compare(first, second) >= 0 ? first : second;

/** The values that a form can take within its columns' bounds, worked out exactly. */
export function intervalOf({ terms, constant }: Flat): Interval {
  let lower = constant;
  let upper = constant;
  for (const [column, coefficient] of terms) {
    const low = column.orZero ? least(column.lower, 0) : column.lower;
    const high = column.orZero ? greatest(column.upper, 0) : column.upper;
    const [forLower, forUpper] = compare(coefficient, 0) > 0 ? [low, high] : [high, low];
    lower = add(lower, isInfinite(forLower) ? -Infinity : multiply(coefficient, forLower));
    upper = add(upper, isInfinite(forUpper) ? Infinity : multiply(coefficient, forUpper));
  }
  return { lower, upper };
}
