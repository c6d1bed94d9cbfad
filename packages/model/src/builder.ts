import { EntryList } from "./entry-list.js";
import type { Model, NumberField, Sense, Warning } from "./model.js";
import type { SparseMatrix } from "./problem.js";
import { add, type Quantity, toNumber } from "./quantity.js";
import type { Rational } from "./rational.js";

/** Further warnings are only counted. */
const MOST_WARNINGS = 100;

type ExactMaps = { [Field in NumberField]?: Map<number, Rational> };

function toDouble(exact: ExactMaps, field: NumberField, index: number, value: Quantity): number {
  if (typeof value === "number") return value;
  exact[field] ??= new Map();
  exact[field].set(index, value);
  return toNumber(value);
}

/** Collects a model piece by piece, for readers of file formats. It checks nothing: `createModel` does. */
export class ModelBuilder {
  name: string = "";
  sense: Sense = "min";
  objectiveName: string = "objective";
  offset: Quantity = 0;
  readonly variableNames: string[] = [];
  readonly cost: Quantity[] = [];
  readonly lower: Quantity[] = [];
  readonly upper: Quantity[] = [];
  readonly integer: boolean[] = [];
  readonly constraintNames: string[] = [];
  readonly rowLower: Quantity[] = [];
  readonly rowUpper: Quantity[] = [];
  readonly #columns: Map<string, number> = new Map();
  readonly #entries: EntryList = new EntryList();
  readonly #warnings: Warning[] = [];
  #unlistedWarnings: number = 0;
  #lastVariable: number = 0;

  findVariable(name: string): number | undefined {
    return this.#columns.get(name);
  }

  /** The variable's index. A new name is added as continuous and nonnegative, at no cost. */
  variable(name: string): number {
    // Rows tend to list variables in their order, and one comparison is cheaper than a look-up.
    const guess = this.#lastVariable + 1 < this.variableNames.length ? this.#lastVariable + 1 : 0;
    const isGuessed = guess < this.variableNames.length && this.variableNames[guess] === name;
    this.#lastVariable = isGuessed ? guess : (this.#columns.get(name) ?? this.#addVariable(name));
    return this.#lastVariable;
  }

  #addVariable(name: string): number {
    const column = this.variableNames.push(name) - 1;
    this.#columns.set(name, column);
    this.cost.push(0);
    this.lower.push(0);
    this.upper.push(Infinity);
    this.integer.push(false);
    this.#entries.addColumn();
    return column;
  }

  /** Adds a row and returns its index. */
  addConstraint(name: string, lower: Quantity, upper: Quantity): number {
    this.rowLower.push(lower);
    this.rowUpper.push(upper);
    return this.constraintNames.push(name) - 1;
  }

  /** Repeated entries are summed exactly, with a warning if the repeat has a `line`. Zeros are not stored. */
  addEntry(row: number, column: number, value: Quantity, line: number = 0): void {
    if (value !== 0 || line > 0) this.#entries.add(row, column, value, line);
  }

  warn(message: string, line?: number): void {
    if (this.#warnings.length === MOST_WARNINGS) this.#unlistedWarnings++;
    else this.#warnings.push(line === undefined ? { message } : { message, line });
  }

  /** The finished model. The builder must not be used afterwards. */
  build(): Model {
    const columns = this.variableNames.length;
    const rows = this.constraintNames.length;
    const entries = this.#entries.isTidy ? this.#entries.count : this.#sumRepeats();
    // One buffer holds every array: for a small model, allocation is most of the cost.
    const doubles = 3 * columns + 2 * rows + entries;
    const buffer = new ArrayBuffer(8 * doubles + 4 * (columns + 1 + entries) + columns);
    const exact: ExactMaps = {};
    let used = 8 * entries;
    const pack = (field: NumberField, values: readonly Quantity[]): Float64Array => {
      const packed = new Float64Array(buffer, used, values.length);
      used += 8 * values.length;
      for (let k = 0; k < values.length; k++) packed[k] = toDouble(exact, field, k, values[k]);
      return packed;
    };
    const matrix: SparseMatrix = {
      rows,
      columns,
      start: new Int32Array(buffer, 8 * doubles, columns + 1),
      index: new Int32Array(buffer, 8 * doubles + 4 * (columns + 1), entries),
      value: new Float64Array(buffer, 0, entries),
    };
    this.#fillMatrix(matrix, exact);
    this.#entries.release();
    const integer = new Uint8Array(buffer, buffer.byteLength - columns, columns);
    for (let j = 0; j < columns; j++) integer[j] = this.integer[j] ? 1 : 0;
    return {
      kind: "pivotkit-model",
      name: this.name,
      sense: this.sense,
      objectiveName: this.objectiveName,
      variableNames: this.variableNames,
      constraintNames: this.constraintNames,
      matrix,
      cost: pack("cost", this.cost),
      offset: toDouble(exact, "offset", 0, this.offset),
      lower: pack("lower", this.lower),
      upper: pack("upper", this.upper),
      rowLower: pack("rowLower", this.rowLower),
      rowUpper: pack("rowUpper", this.rowUpper),
      integer,
      exact,
      warnings: this.#listWarnings(),
    };
  }

  /** Moves each repeated entry's value into the first of its kind, and returns how many nonzeros are left. */
  #sumRepeats(): number {
    const entries = this.#entries;
    const rows = this.constraintNames.length;
    const lastColumn: number[] = new Array(rows).fill(-1);
    const firstEntry: number[] = new Array(rows).fill(0);
    let nonzeros = 0;
    for (let column = 0; column < this.variableNames.length; column++) {
      for (let entry = entries.first(column); entry !== 0; entry = entries.next(entry)) {
        const row = entries.row(entry);
        if (lastColumn[row] === column) nonzeros += this.#merge(firstEntry[row], entry, column);
        else {
          lastColumn[row] = column;
          firstEntry[row] = entry;
          if (entries.double(entry) !== 0 || entries.value(entry) !== 0) nonzeros++;
        }
      }
    }
    return nonzeros;
  }

  /** Returns the change in the number of nonzeros. */
  #merge(first: number, repeat: number, column: number): number {
    const entries = this.#entries;
    const before = entries.value(first);
    const sum = add(before, entries.value(repeat));
    entries.set(first, sum);
    entries.set(repeat, 0);
    if (entries.line(repeat) > 0) {
      const place = `"${this.variableNames[column]}" in row "${this.constraintNames[entries.row(first)]}"`;
      this.warn(`The entry of ${place} is repeated; the values are summed.`, entries.line(repeat));
    }
    return Number(sum !== 0) - Number(before !== 0);
  }

  #fillMatrix({ columns, start, index, value }: SparseMatrix, exact: ExactMaps): void {
    const entries = this.#entries;
    let slot = 0;
    for (let column = 0; column < columns; column++) {
      for (let entry = entries.first(column); entry !== 0; entry = entries.next(entry)) {
        const double = entries.double(entry) || toDouble(exact, "matrix", slot, entries.value(entry));
        if (double === 0) continue;
        index[slot] = entries.row(entry);
        value[slot++] = double;
      }
      start[column + 1] = slot;
    }
  }

  #listWarnings(): Warning[] {
    const warnings = this.#warnings;
    if (warnings.length > 1) warnings.sort((a: Warning, b: Warning): number => (a.line ?? 0) - (b.line ?? 0));
    if (this.#unlistedWarnings > 0)
      warnings.push({ message: `${this.#unlistedWarnings} more warnings are not listed.` });
    return warnings;
  }
}
