// Turns columns and rows into a model. On the way it notes which way each column is pushed: a column is pushed
// down if a smaller value could help some row or objective, and up if a larger one could.
import {
  add,
  compare,
  InputError,
  isInfinite,
  ModelBuilder,
  negate,
  type Quantity,
  type Sense,
} from "@pivotkit/model";
import { type Column, type Flat, flatten, type Linear } from "./linear.js";
import type { Row } from "./relation.js";

export interface Push {
  readonly down: boolean;
  readonly up: boolean;
}

export function repeatedName(kind: string, name: string): InputError {
  return new InputError(`The ${kind} name "${name}" is repeated.`);
}

export class Assembly {
  readonly builder: ModelBuilder = new ModelBuilder();
  readonly #owner: object;
  /** The indices of the columns behind functions. */
  readonly #indices: Map<Column, number> = new Map();
  readonly #pushedDown: boolean[] = [];
  readonly #pushedUp: boolean[] = [];
  readonly #rowNames: Set<string> = new Set();

  constructor(owner: object, variables: readonly Column[]) {
    this.#owner = owner;
    for (const column of variables) this.#addColumn(column);
  }

  /** The column's index in the model. One that is not the user's is added when it is first asked for. */
  indexOf(column: Column): number {
    if (column.owner !== this.#owner)
      throw new InputError(`The variable "${column.name}" is of another model.`);
    if (column.position >= 0) return column.position;
    if (!this.#indices.has(column)) this.#indices.set(column, this.#addColumn(column));
    return this.#indices.get(column) as number;
  }

  #addColumn(column: Column): number {
    const { builder } = this;
    const index = builder.variable(column.name);
    if (index !== this.#pushedUp.length) throw repeatedName("variable", column.name);
    this.#pushedDown.push(false);
    this.#pushedUp.push(false);
    builder.lower[index] = column.lower;
    builder.upper[index] = column.upper;
    builder.integer[index] = Number(column.integer);
    if (column.orZero) builder.allowZero(index);
    return index;
  }

  /** For the column of a function. Undefined if no row or objective so far holds it. */
  pushOn(column: Column): Push | undefined {
    const index = this.#indices.get(column);
    return index === undefined ? undefined : { down: this.#pushedDown[index], up: this.#pushedUp[index] };
  }

  /** Passes a push on a whole form to one of its columns, and returns the column's index. */
  #push(column: Column, coefficient: Quantity, { down, up }: Push): number {
    const index = this.indexOf(column);
    const isPositive = compare(coefficient, 0) > 0;
    if (isPositive ? down : up) this.#pushedDown[index] = true;
    if (isPositive ? up : down) this.#pushedUp[index] = true;
    return index;
  }

  addRow(name: string, { form, lower, upper, when }: Row): void {
    if (this.#rowNames.has(name)) throw repeatedName("constraint", name);
    this.#rowNames.add(name);
    const { terms, constant } = flatten(form);
    const row = this.builder.addConstraint(name, add(lower, negate(constant)), add(upper, negate(constant)));
    const push = { down: !isInfinite(upper), up: !isInfinite(lower) };
    for (const [column, coefficient] of terms) {
      this.builder.addEntry(row, this.#push(column, coefficient, push), coefficient);
    }
    if (when) this.builder.addIndicator(row, this.indexOf(when.column), when.value);
  }

  /** Notes the pushes of an objective, and returns it flattened. */
  addObjective(sense: Sense, form: Linear): Flat {
    const flat = flatten(form);
    const push = { down: sense === "min", up: sense === "max" };
    for (const [column, coefficient] of flat.terms) this.#push(column, coefficient, push);
    return flat;
  }
}
