import { EntryList } from "./entry-list.js";
import type { Indicator, Logic, OrderedSet } from "./logic.js";
import type { Model, Sense, Warning } from "./model.js";
import { Packer } from "./packer.js";
import { type Quantity, toNumber } from "./quantity.js";

/** Further warnings are only counted. */
const MOST_WARNINGS = 100;

interface GrowingLogic {
  readonly indicators: Indicator[];
  readonly sets: OrderedSet[];
  readonly orZero: number[];
}

/** Collects a model piece by piece. It checks nothing: its callers do. */
export class ModelBuilder {
  name: string = "";
  sense: Sense = "min";
  objectiveName: string = "objective";
  offset: Quantity = 0;
  readonly variableNames: string[] = [];
  readonly constraintNames: string[] = [];
  readonly cost: Quantity[] = [];
  readonly lower: Quantity[] = [];
  readonly upper: Quantity[] = [];
  readonly rowLower: Quantity[] = [];
  readonly rowUpper: Quantity[] = [];
  readonly integer: number[] = [];
  /** Each variable's index, by name. */
  readonly columnOf: Map<string, number> = new Map();
  /** Made when it is first needed, since most models have none. */
  #logic?: GrowingLogic;
  readonly #warnings: Warning[] = [];
  #warningCount: number = 0;
  #lastColumn: number = 0;
  readonly #entries: EntryList = new EntryList();

  /** The variable's index. A new name is added as continuous and nonnegative, at no cost. */
  variable(name: string): number {
    const { variableNames } = this;
    // Rows tend to list variables in their order, and one comparison is cheaper than a look-up.
    const next = this.#lastColumn + 1 < variableNames.length ? this.#lastColumn + 1 : 0;
    const isNext = variableNames.length > 0 && variableNames[next] === name;
    this.#lastColumn = isNext ? next : (this.columnOf.get(name) ?? this.#addVariable(name));
    return this.#lastColumn;
  }

  #addVariable(name: string): number {
    this.columnOf.set(name, this.cost.length);
    this.cost.push(0);
    this.lower.push(0);
    this.upper.push(Infinity);
    this.integer.push(0);
    this.#entries.addColumn();
    return this.variableNames.push(name) - 1;
  }

  /** Adds a row and returns its index. */
  addConstraint(name: string, lower: Quantity, upper: Quantity): number {
    this.rowLower.push(lower);
    this.rowUpper.push(upper);
    return this.constraintNames.push(name) - 1;
  }

  /** Repeated entries are summed exactly, with a warning if the repeat has a `line`. Zeros are left out. */
  addEntry(row: number, column: number, value: Quantity, line: number = 0): void {
    this.#entries.add(row, column, value, line);
  }

  get #growingLogic(): GrowingLogic {
    this.#logic ??= { indicators: [], sets: [], orZero: [] };
    return this.#logic;
  }

  /** Makes a row hold only while a binary column has this value. */
  addIndicator(row: number, column: number, value: 0 | 1): void {
    this.#growingLogic.indicators.push({ row, column, value });
  }

  /** Adds a special ordered set. The columns and the weights must each be distinct, and may come in any order. */
  addSet(name: string, type: 1 | 2, columns: readonly number[], weights: readonly number[]): void {
    const order = [...weights.keys()].sort((a: number, b: number): number => weights[a] - weights[b]);
    const inOrder = (list: readonly number[]): number[] => order.map((k: number): number => list[k]);
    this.#growingLogic.sets.push({ name, type, columns: inOrder(columns), weights: inOrder(weights) });
  }

  /** Lets a column be 0, outside its bounds. */
  allowZero(column: number): void {
    this.#growingLogic.orZero.push(column);
  }

  #finishLogic(): { logic: Logic } | undefined {
    if (this.#logic === undefined) return undefined;
    const orZero = [...new Set(this.#logic.orZero)].sort((a: number, b: number): number => a - b);
    return { logic: { ...this.#logic, orZero } };
  }

  warn(message: string, line?: number): void {
    this.#warningCount++;
    if (this.#warningCount <= MOST_WARNINGS) this.#warnings.push(line ? { message, line } : { message });
  }

  #warnOfRepeat(row: number, column: number, line: number): void {
    if (line === 0) return;
    const rowName = this.constraintNames[row] ?? this.objectiveName;
    this.warn(
      `The coefficient of "${this.variableNames[column]}" in row "${rowName}" is repeated; the values are summed.`,
      line,
    );
  }

  #finishWarnings(): Warning[] {
    const warnings = this.#warnings;
    if (warnings.length > 1) warnings.sort((a: Warning, b: Warning): number => (a.line ?? 0) - (b.line ?? 0));
    if (this.#warningCount > MOST_WARNINGS)
      warnings.push({ message: `${this.#warningCount - MOST_WARNINGS} more warnings are not listed.` });
    return warnings;
  }

  /** The finished model. The builder must not be used afterwards. */
  build(): Model {
    const { name, sense, objectiveName, variableNames, constraintNames } = this;
    const rows = constraintNames.length;
    const columns = variableNames.length;
    this.#entries.sumRepeats(this.#warnOfRepeat.bind(this));
    const nonzeros = this.#entries.countNonzeros();

    const packer = new Packer(3 * columns + 2 * rows + nonzeros, columns + 1 + nonzeros, columns);
    const value = packer.doubles(nonzeros);
    const start = packer.integers(columns + 1);
    const index = packer.integers(nonzeros);
    const matrix = { rows, columns, start, index, value };
    this.#entries.writeTo(matrix, this.cost, packer);
    return {
      kind: "pivotkit-model",
      name,
      sense,
      objectiveName,
      variableNames,
      constraintNames,
      matrix,
      offset: packer.toDouble("offset", 0, this.offset),
      cost: packer.pack("cost", this.cost),
      lower: packer.pack("lower", this.lower),
      upper: packer.pack("upper", this.upper),
      rowLower: packer.pack("rowLower", this.rowLower),
      rowUpper: packer.pack("rowUpper", this.rowUpper),
      integer: packer.flags(this.integer),
      exact: packer.exact,
      warnings: this.#finishWarnings(),
      ...this.#finishLogic(),
    };
  }

  /** For a variable that was given no lower bound. */
  warnOfNegativeUpper(column: number, line?: number): void {
    if (toNumber(this.upper[column]) >= 0) return;
    this.warn(
      `"${this.variableNames[column]}" has a negative upper bound, but its lower bound stays 0, so the model is infeasible. To lift it, give a lower bound of -inf.`,
      line,
    );
  }
}
