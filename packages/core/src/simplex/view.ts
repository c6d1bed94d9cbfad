import type { DualView, PrimalView } from "../rule.js";
import type { ReadonlyVector } from "../tableau.js";
import type { Engine } from "./engine.js";
import type { Kernel } from "./kernel.js";

/** One loop's window on a kernel. Its private fields keep the kernel out of a rule's reach. */
export class KernelView<N> implements PrimalView, DualView {
  readonly rowCount: number;
  readonly columnCount: number;
  readonly variableCount: number;
  readonly gains: ReadonlyVector;
  readonly violations: ReadonlyVector;
  readonly #engine: Engine<N>;
  readonly #kernel: Kernel<N>;
  readonly #primal: boolean;
  #candidates: Int32Array | undefined = undefined;

  constructor(engine: Engine<N>, method: "primal" | "dual") {
    const { kernel } = engine;
    this.rowCount = kernel.form.matrix.rows;
    this.columnCount = kernel.form.matrix.firstLogical;
    this.variableCount = kernel.form.matrix.columns;
    this.gains = kernel.primal.candidates;
    this.violations = kernel.dual.candidates;
    this.#engine = engine;
    this.#kernel = kernel;
    this.#primal = method === "primal";
  }

  get phase(): 1 | 2 {
    return this.#engine.progress.phase;
  }

  get iteration(): number {
    return this.#engine.progress.iterations;
  }

  candidates(): Int32Array {
    this.#candidates ??= new Int32Array(this.variableCount);
    const list = this.#candidates;
    const { position } = this.#kernel.basis;
    const scores = (this.#primal ? this.gains : this.violations).value;
    let count = 0;
    for (let j = 0; j < this.variableCount; j++) {
      const item = this.#primal ? j : position[j];
      if (item >= 0 && scores[item] > 0) list[count++] = item;
    }
    return list.subarray(0, count);
  }

  stepLength(candidate: number): number {
    return (this.#primal ? this.#kernel.primal : this.#kernel.dual).stepLength(candidate);
  }

  basicVariable(position: number): number {
    return this.#kernel.basis.variables[position];
  }

  position(variable: number): number {
    return this.#kernel.basis.position[variable];
  }

  status(variable: number): number {
    return this.#kernel.basis.status[variable];
  }

  value(variable: number): number {
    return this.#engine.arithmetic.toNumber(this.#kernel.value(variable));
  }

  lower(variable: number): number {
    return this.#engine.arithmetic.toNumber(this.#kernel.form.lower[variable]);
  }

  upper(variable: number): number {
    return this.#engine.arithmetic.toNumber(this.#kernel.form.upper[variable]);
  }

  reducedCost(variable: number): number {
    return this.#engine.arithmetic.toNumber(this.#kernel.reducedCost(variable));
  }

  column(variable: number): ReadonlyVector {
    return this.#kernel.inDoubles.column(variable);
  }

  row(position: number): ReadonlyVector {
    return this.#kernel.inDoubles.row(position);
  }

  inverseRow(position: number): ReadonlyVector {
    return this.#kernel.inDoubles.inverseRow(position);
  }

  solve(vector: ReadonlyVector): ReadonlyVector {
    return this.#kernel.inDoubles.solve(vector);
  }

  solveTransposed(vector: ReadonlyVector): ReadonlyVector {
    return this.#kernel.inDoubles.solveTransposed(vector);
  }

  dot(variable: number, vector: ReadonlyVector): number {
    return this.#kernel.inDoubles.dot(variable, vector);
  }

  random(): number {
    return this.#engine.ruleRandom();
  }
}
