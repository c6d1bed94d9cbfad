import { divide, InputError, type PlainNumber, type Quantity, toText } from "@pivotkit/model";
import { listOf, readBound, readFinite, refuse } from "./checks.js";
import { type Column, difference, flatten, type Linear, scaled, termOf, total } from "./linear.js";
import { atLeast, atMost, equal, Relation, rowOf, type Trigger } from "./relation.js";

/** An expression or a number. A string such as "1/3" is an exact number. */
export type Operand = Expression | PlainNumber;

export function formOf(operand: unknown): Linear {
  return operand instanceof Expression ? operand.form : total([], readFinite(operand, "term"));
}

function readFactor(factor: unknown): Quantity {
  if (!(factor instanceof Expression)) return readFinite(factor, "factor");
  throw new InputError(
    "A product or quotient of two expressions is not linear. To switch something on a binary variable, use implies.",
  );
}

/** A sum of variables times numbers, and a constant. It never changes: each method returns a new one. */
export class Expression {
  readonly kind: "expression" = "expression";
  /** @internal */
  readonly form: Linear;

  /** @internal */
  constructor(form: Linear) {
    this.form = form;
  }

  plus(...others: readonly Operand[]): Expression {
    return new Expression(total([this.form, ...others.map(formOf)]));
  }

  minus(...others: readonly Operand[]): Expression {
    return new Expression(difference(this.form, total(others.map(formOf))));
  }

  times(factor: PlainNumber): Expression {
    return new Expression(scaled(this.form, readFactor(factor)));
  }

  /** The quotient is kept exactly, so a third stays a third. */
  dividedBy(divisor: PlainNumber): Expression {
    const value = readFactor(divisor);
    if (value === 0) refuse("a divisor other than 0", divisor);
    return new Expression(scaled(this.form, divide(1, value)));
  }

  /** A limit of `Infinity` is no limit. */
  atMost(limit: Operand): Relation {
    if (limit === Infinity) return new Relation(atMost(this.form, limit));
    return new Relation(atMost(difference(this.form, formOf(limit)), 0));
  }

  /** A limit of `-Infinity` is no limit. */
  atLeast(limit: Operand): Relation {
    if (limit === -Infinity) return new Relation(atLeast(this.form, limit));
    return new Relation(atLeast(difference(this.form, formOf(limit)), 0));
  }

  equals(other: Operand): Relation {
    return new Relation(equal(difference(this.form, formOf(other)), 0));
  }

  between(min: PlainNumber, max: PlainNumber): Relation {
    const lower = readBound(min, "min", -Infinity);
    const upper = readBound(max, "max", Infinity);
    return new Relation({ form: this.form, lower, upper });
  }

  /** Such as "3 chairs - tables + 2". */
  toString(): string {
    const { terms, constant } = flatten(this.form);
    const pieces = [...terms].map(([{ name }, coefficient]: [Column, Quantity]): string =>
      `${toText(coefficient)} ${name}`.replace(/^(-?)1 /, "$1"),
    );
    if (constant !== 0 || pieces.length === 0) pieces.push(toText(constant));
    return pieces.reduce((text: string, piece: string): string =>
      piece.startsWith("-") ? `${text} - ${piece.slice(1)}` : `${text} + ${piece}`,
    );
  }

  /** JavaScript's operators would turn an expression into text or NaN, and say nothing. */
  valueOf(): never {
    throw new InputError("An expression does not work with + - * or <=. Use plus, minus, times or atMost.");
  }
}

export class Variable extends Expression {
  /** Its name in the model and in results, such as "works(ann,mon)". */
  readonly name: string;
  /** @internal */
  readonly column: Column;

  /** @internal */
  constructor(column: Column) {
    super(termOf(column));
    this.name = column.name;
    this.column = column;
  }
}

/** A binary variable or its negation. As an expression it is 1 where it holds, and otherwise 0. */
export interface Condition extends Expression {
  not(): Condition;
  /** A relation that holds only while this does. It needs no bounds and no big M. */
  implies(consequence: Relation | Condition): Relation;
}

function implication(premise: Expression, when: Trigger, consequence: unknown): Relation {
  if (consequence instanceof Binary || consequence instanceof Negation) return premise.atMost(consequence);
  const row = rowOf(consequence);
  if (row.when)
    throw new InputError("An implication cannot imply another. Tie both conditions to one binary variable.");
  return new Relation({ ...row, when });
}

export class Binary extends Variable implements Condition {
  not(): Condition {
    return new Negation(this);
  }

  implies(consequence: Relation | Condition): Relation {
    return implication(this, { column: this.column, value: 1 }, consequence);
  }
}

class Negation extends Expression implements Condition {
  readonly #binary: Binary;

  constructor(binary: Binary) {
    super(total([termOf(binary.column, -1)], 1));
    this.#binary = binary;
  }

  not(): Condition {
    return this.#binary;
  }

  implies(consequence: Relation | Condition): Relation {
    return implication(this, { column: this.#binary.column, value: 0 }, consequence);
  }
}

/** The sum of some expressions and numbers, or of one for each item. */
export function sum(operands: Iterable<Operand>): Expression;
export function sum<T>(items: Iterable<T>, term: (item: T, index: number) => Operand): Expression;
export function sum(items: Iterable<unknown>, term?: (item: unknown, index: number) => unknown): Expression {
  const parts: Linear[] = [];
  for (const item of listOf(items, "a list to sum"))
    parts.push(formOf(term ? term(item, parts.length) : item));
  return new Expression(total(parts));
}
