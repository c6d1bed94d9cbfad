import { fraction, fractionArithmetic } from "@pivotkit/exact";
import { type Arithmetic, doubleArithmetic, InputError, type Quantity, toNumber } from "@pivotkit/model";
import type { Definition, Evaluator } from "./functions/definition.js";
import { type Column, flatten, type Linear } from "./linear.js";

/** The values of one answer, at which any form can be worked out, in doubles or in fractions. */
export class Point<N> implements Evaluator<N> {
  readonly arithmetic: Arithmetic<N>;
  readonly #owner: object;
  readonly #values: Readonly<Record<string, N>>;
  readonly #definitions: readonly Definition[];
  /** The true values of the first definitions. */
  readonly #defined: Map<Column, N> = new Map();

  /** `definitions` are in the order in which they were made, and the builder may still add to them. */
  constructor(
    owner: object,
    definitions: readonly Definition[],
    values: Readonly<Record<string, N>>,
    exact: boolean,
  ) {
    this.arithmetic = (exact ? fractionArithmetic : doubleArithmetic) as Arithmetic<unknown> as Arithmetic<N>;
    this.#owner = owner;
    this.#definitions = definitions;
    this.#values = values;
  }

  number(quantity: Quantity): N {
    if (!this.arithmetic.exact || typeof quantity === "number")
      return this.arithmetic.fromNumber(toNumber(quantity));
    return fraction(quantity.num, quantity.den) as N;
  }

  value(form: Linear): N {
    const { arithmetic } = this;
    const { terms, constant } = flatten(form);
    let total = this.number(constant);
    for (const [column, coefficient] of terms) {
      total = arithmetic.add(total, arithmetic.multiply(this.number(coefficient), this.#valueOf(column)));
    }
    return total;
  }

  #valueOf(column: Column): N {
    if (column.owner !== this.#owner)
      throw new InputError(`The variable "${column.name}" is of another model.`);
    if (column.isFunction) return this.#functionValue(column);
    if (Object.hasOwn(this.#values, column.name)) return this.#values[column.name];
    throw new InputError(`The result has no value for "${column.name}", which was made after the solve.`);
  }

  /** A function's arguments hold only earlier functions. Taking them in order keeps a long chain from recursing. */
  #functionValue(column: Column): N {
    while (!this.#defined.has(column)) {
      const definition = this.#definitions[this.#defined.size];
      this.#defined.set(definition.column, definition.evaluate(this));
    }
    return this.#defined.get(column) as N;
  }
}
