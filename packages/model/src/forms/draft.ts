import { ModelBuilder } from "../builder.js";
import type { Model, Sense } from "../model.js";
import { compare, isInfinite, negate, type Quantity, quantityAt } from "../quantity.js";
import { uniqueNames } from "../unique-names.js";
import type { Part } from "./form.js";

/** One finite bound of a row or variable. Equal bounds count as one. */
export interface Bound {
  readonly kind: "lower" | "upper" | "equal";
  readonly value: Quantity;
}

function finiteBounds(lower: Quantity, upper: Quantity): Bound[] {
  if (compare(lower, upper) === 0) return [{ kind: "equal", value: lower }];
  const bounds: Bound[] = [];
  if (!isInfinite(lower)) bounds.push({ kind: "lower", value: lower });
  if (!isInfinite(upper)) bounds.push({ kind: "upper", value: upper });
  return bounds;
}

export function signed(sign: number, value: Quantity): Quantity {
  return sign > 0 ? value : negate(value);
}

/** A form while it is being built from the original model. */
export class Draft {
  readonly original: Model;
  readonly builder: ModelBuilder = new ModelBuilder();
  readonly changes: string[] = [];
  readonly #freshName: (wanted: string) => string;

  constructor(original: Model, sense: Sense) {
    this.original = original;
    this.#freshName = uniqueNames([...original.variableNames, ...original.constraintNames]);
    this.builder.name = original.name;
    this.builder.objectiveName = original.objectiveName;
    this.builder.sense = sense;
  }

  /** An unused name such as `wood_slack`. */
  derivedName(name: string, role: string): string {
    return this.#freshName(`${name}_${role}`);
  }

  /** The sign that the original objective takes in this draft's sense. */
  orientObjective(): number {
    const { sense } = this.builder;
    if (this.original.sense === sense) return 1;
    this.changes.push(`Negated the objective, to ${sense}imise it.`);
    return -1;
  }

  variableBounds(column: number): Bound[] {
    return finiteBounds(
      quantityAt(this.original, "lower", column),
      quantityAt(this.original, "upper", column),
    );
  }

  /** A row with no bound is noted as dropped. */
  rowBounds(row: number): Bound[] {
    const { original } = this;
    const bounds = finiteBounds(quantityAt(original, "rowLower", row), quantityAt(original, "rowUpper", row));
    if (bounds.length === 0)
      this.changes.push(`Dropped ${original.constraintNames[row]}, which has no bounds.`);
    return bounds;
  }

  /** Copies each original entry to every pair of its row's and its variable's parts. */
  copyMatrix(
    rowParts: readonly Part[][],
    variableParts: readonly Part[][],
    isTransposed: boolean = false,
  ): void {
    const { original, builder } = this;
    const { columns, start, index } = original.matrix;
    for (let j = 0; j < columns; j++) {
      for (const variable of variableParts[j]) {
        for (let k = start[j]; k < start[j + 1]; k++) {
          for (const row of rowParts[index[k]]) {
            const value = signed(row.sign * variable.sign, quantityAt(original, "matrix", k));
            if (isTransposed) builder.addEntry(variable.index, row.index, value);
            else builder.addEntry(row.index, variable.index, value);
          }
        }
      }
    }
  }
}
