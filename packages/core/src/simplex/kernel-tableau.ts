import type { Arithmetic } from "@pivotkit/model";
import type { ReadonlyVector, Tableau } from "../tableau.js";
import type { Engine } from "./engine.js";
import type { Kernel } from "./kernel.js";

/** Reads an engine's kernel, and brings it up to date first where that matters. */
export class KernelTableau<N> implements Tableau<N> {
  constructor(protected readonly engine: Engine<N>) {}

  get arithmetic(): Arithmetic<N> {
    return this.engine.arithmetic;
  }

  get rowCount(): number {
    return this.engine.kernel.form.matrix.rows;
  }

  get columnCount(): number {
    return this.engine.kernel.form.matrix.firstLogical;
  }

  get variableCount(): number {
    return this.engine.kernel.form.matrix.columns;
  }

  basicVariable(position: number): number {
    return this.settled().basis.variables[position];
  }

  position(variable: number): number {
    return this.settled().basis.position[variable];
  }

  status(variable: number): number {
    return this.settled().basis.status[variable];
  }

  value(variable: number): N {
    return this.fresh().value(variable);
  }

  cost(variable: number): N {
    return this.engine.kernel.form.cost[variable];
  }

  lower(variable: number): N {
    return this.engine.kernel.form.lower[variable];
  }

  upper(variable: number): N {
    return this.engine.kernel.form.upper[variable];
  }

  reducedCost(variable: number): N {
    return this.fresh().reducedCost(variable);
  }

  column(variable: number): ReadonlyVector<N> {
    return this.settled().column(variable);
  }

  row(position: number): ReadonlyVector<N> {
    return this.settled().row(position);
  }

  addedName(variable: number): string | undefined {
    return this.engine.addedNames[variable - this.columnCount - this.rowCount];
  }

  protected fresh(): Kernel<N> {
    const { kernel } = this.engine;
    kernel.refresh();
    return kernel;
  }

  /** The kernel with its basis factorised, and so repaired if need be. */
  protected settled(): Kernel<N> {
    return this.engine.kernel.factored ? this.engine.kernel : this.fresh();
  }
}
