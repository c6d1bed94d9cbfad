import type { ReadonlyVector, Tableau } from "@pivotkit/core";
import { type Arithmetic, doubles } from "@pivotkit/model";
import type { ScaleFactors } from "./factors.js";

/** A scaled problem's tableau, read in the units of the original. */
export class ScaledTableau implements Tableau {
  private readonly buffers: Record<"row" | "column", Float64Array | undefined> = {
    row: undefined,
    column: undefined,
  };

  constructor(
    private readonly scaled: Tableau,
    protected factors: ScaleFactors,
  ) {}

  get arithmetic(): Arithmetic<number> {
    return this.scaled.arithmetic;
  }

  get rowCount(): number {
    return this.factors.row.length;
  }

  get columnCount(): number {
    return this.factors.column.length;
  }

  get variableCount(): number {
    return this.scaled.variableCount;
  }

  basicVariable(position: number): number {
    return this.scaled.basicVariable(position);
  }

  position(variable: number): number {
    return this.scaled.position(variable);
  }

  status(variable: number): number {
    return this.scaled.status(variable);
  }

  addedName(variable: number): string | undefined {
    return this.scaled.addedName(variable);
  }

  value(variable: number): number {
    return this.scaled.value(variable) * this.unit(variable);
  }

  lower(variable: number): number {
    return this.scaled.lower(variable) * this.unit(variable);
  }

  upper(variable: number): number {
    return this.scaled.upper(variable) * this.unit(variable);
  }

  cost(variable: number): number {
    return this.scaled.cost(variable) / (this.unit(variable) * this.factors.objective);
  }

  reducedCost(variable: number): number {
    return this.scaled.reducedCost(variable) / (this.unit(variable) * this.factors.objective);
  }

  column(variable: number): ReadonlyVector {
    const { count, index, value } = this.scaled.column(variable);
    const unscaled = this.emptyBuffer("column", value.length);
    const unit = this.unit(variable);
    for (let k = 0; k < count; k++)
      unscaled[index[k]] = (value[index[k]] * this.unit(this.basicVariable(index[k]))) / unit;
    return { count, index, value: unscaled };
  }

  row(position: number): ReadonlyVector {
    const { count, index, value } = this.scaled.row(position);
    const unscaled = this.emptyBuffer("row", value.length);
    const unit = this.unit(this.basicVariable(position));
    for (let k = 0; k < count; k++) unscaled[index[k]] = (value[index[k]] * unit) / this.unit(index[k]);
    return { count, index, value: unscaled };
  }

  /** How much of the original variable one of the scaled is. */
  protected unit(variable: number): number {
    const { row, column } = this.factors;
    if (variable < column.length) return column[variable];
    return variable < column.length + row.length ? 1 / row[variable - column.length] : 1;
  }

  private emptyBuffer(kind: "row" | "column", length: number): Float64Array {
    const buffer = this.buffers[kind];
    if (buffer?.length === length) return buffer.fill(0);
    this.buffers[kind] = doubles(length);
    return this.buffers[kind];
  }
}
