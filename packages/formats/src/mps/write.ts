// Writes free MPS. The model must have names that the format can hold.
import {
  add,
  compare,
  type Model,
  negate,
  type Quantity,
  quantityAt,
  toNumber,
  uniqueNames,
} from "@pivotkit/model";
import { INFINITE_BOUND } from "../reading/draft.js";
import { LONGEST_PORTABLE_NAME } from "../writing/limits.js";
import { type Output, oneLine } from "../writing/output.js";

/** A $ starts a comment, Cbc joins a lone sign to the next field, and HiGHS knows these words wherever they stand. */
const RESERVED = /^\$|^([-+]|NAME|OBJSENSE|QSECTION|QCMATRIX|CSECTION|['"]MARKER['"]|)$/i;

interface Row {
  readonly name: string;
  readonly type: "L" | "G" | "E";
  readonly side: Quantity;
  readonly range?: Quantity;
}

/** The name itself if MPS text can hold it, otherwise the closest one that it can. */
export function mpsName(name: string): string {
  const repaired = name.replace(/[\s\p{Cc}\p{Cs}\u200b]/gu, "_");
  return RESERVED.test(repaired) ? `_${repaired}` : repaired;
}

/** Fields start in the columns of the fixed format for as long as they fit. */
function dataLine(type: string, first: string, second: string = "", value: string = ""): string {
  return ` ${type.padEnd(2)} ${first.padEnd(8)}  ${second.padEnd(8)}  ${value.padStart(12)}`.trimEnd();
}

/** A range hangs from its smaller side, so that a reader in doubles loses no digits to cancellation. */
function rangedRow(name: string, lower: Quantity, upper: Quantity): Row {
  const range = add(upper, negate(lower));
  const isLowerSmaller = Math.abs(toNumber(lower)) <= Math.abs(toNumber(upper));
  return isLowerSmaller ? { name, type: "G", side: lower, range } : { name, type: "L", side: upper, range };
}

class MpsWriter {
  readonly #output: Output;
  readonly #model: Model;
  readonly #variables: readonly string[];
  readonly #semiContinuous: ReadonlySet<number>;
  readonly #objective: string;
  /** The file's rows for each of the model's: one, or two where the bounds cross. */
  readonly #rows: Row[][];
  readonly #freshName: (wanted: string) => string;

  constructor(model: Model, output: Output) {
    const { constraintNames: rowNames, objectiveName: objective } = model;
    this.#output = output;
    this.#model = model;
    this.#variables = model.variableNames;
    this.#semiContinuous = new Set(model.logic?.orZero);
    this.#objective = uniqueNames(rowNames)(objective);
    if (this.#objective !== objective)
      output.note("A row has the objective's name, so the objective was renamed", this.#objective);
    this.#freshName = uniqueNames([...rowNames, ...this.#variables, this.#objective]);
    this.#rows = rowNames.map((name: string, row: number): Row[] => this.#describeRow(name, row));
  }

  #describeRow(name: string, row: number): Row[] {
    const lower = quantityAt(this.#model, "rowLower", row);
    const upper = quantityAt(this.#model, "rowUpper", row);
    // A free row is an L row with an infinite side, because readers drop further N rows.
    if (lower === -Infinity) return [{ name, type: "L", side: upper }];
    if (upper === Infinity) return [{ name, type: "G", side: lower }];
    const order = compare(lower, upper);
    if (order <= 0) return [order === 0 ? { name, type: "E", side: lower } : rangedRow(name, lower, upper)];
    this.#output.note("Rows whose lower bound exceeds their upper bound were written as two rows each", name);
    return [
      { name, type: "G", side: lower },
      { name: this.#freshName(`${name}_upper`), type: "L", side: upper },
    ];
  }

  write(): void {
    const output = this.#output;
    const rows = this.#rows.flat();
    const title = oneLine(this.#model.name.slice(0, LONGEST_PORTABLE_NAME));
    output.line(`NAME          ${title}`.trimEnd());
    if (this.#model.sense === "max") output.section("OBJSENSE", ["    MAX"]);
    output.line("ROWS");
    output.line(dataLine("N", this.#objective));
    for (const { type, name } of rows) output.line(dataLine(type, name));
    this.#writeColumns();
    this.#writeSides(rows);
    const set = this.#freshName("BND");
    output.section(
      "BOUNDS",
      this.#variables.flatMap((_: string, column: number): string[] => this.#boundLines(set, column)),
    );
    this.#writeLogic();
    output.line("ENDATA");
  }

  #writeColumns(): void {
    const output = this.#output;
    const model = this.#model;
    const { start, index } = model.matrix;
    const marker = (kind: string): void =>
      output.line(`${dataLine("", "MARKER", "'MARKER'").padEnd(39)}'${kind}'`);
    output.line("COLUMNS");
    for (const [j, name] of this.#variables.entries()) {
      if (model.integer[j] && !model.integer[j - 1]) marker("INTORG");
      if (model.cost[j] !== 0 || start[j] === start[j + 1]) {
        output.line(dataLine("", name, this.#objective, output.decimal(quantityAt(model, "cost", j))));
      }
      for (let k = start[j]; k < start[j + 1]; k++) {
        const value = output.decimal(quantityAt(model, "matrix", k));
        for (const row of this.#rows[index[k]]) output.line(dataLine("", name, row.name, value));
      }
      if (model.integer[j] && !model.integer[j + 1]) marker("INTEND");
    }
  }

  #writeSides(rows: readonly Row[]): void {
    const output = this.#output;
    const sideSet = this.#freshName("RHS");
    const rangeSet = this.#freshName("RNG");
    const offset = quantityAt(this.#model, "offset", 0);
    const ranges: string[] = [];
    output.line("RHS");
    if (offset !== 0) output.line(dataLine("", sideSet, this.#objective, output.decimal(negate(offset))));
    for (const { name, side, range } of rows) {
      if (side !== 0)
        output.line(dataLine("", sideSet, name, side === Infinity ? "1e30" : output.decimal(side)));
      if (range !== undefined) ranges.push(dataLine("", rangeSet, name, output.decimal(range)));
    }
    output.section("RANGES", ranges);
  }

  #writeLogic(): void {
    const output = this.#output;
    const variables = this.#variables;
    const { sets = [], indicators = [] } = this.#model.logic ?? {};
    if (sets.length > 0) output.line("SOS");
    for (const { name, type, columns, weights } of sets) {
      output.line(dataLine(`S${type}`, name));
      for (const [k, column] of columns.entries())
        output.line(dataLine("", variables[column], String(weights[k])));
    }
    if (indicators.length > 0) output.line("INDICATORS");
    for (const { row, column, value } of indicators) {
      for (const { name } of this.#rows[row])
        output.line(dataLine("IF", name, variables[column], String(value)));
    }
  }

  /** Leaves nothing to the defaults for integer columns and negative upper bounds, on which readers differ. */
  #boundLines(set: string, column: number): string[] {
    const model = this.#model;
    const name = this.#variables[column];
    const lower = quantityAt(model, "lower", column);
    const upper = quantityAt(model, "upper", column);
    const line = (type: string, value?: Quantity): string =>
      dataLine(type, set, name, value === undefined ? "" : this.#output.decimal(value));
    if (this.#semiContinuous.has(column)) {
      const lowerLine = lower === -Infinity ? line("MI") : line("LO", lower);
      return [
        lowerLine,
        line(model.integer[column] ? "SI" : "SC", upper === Infinity ? INFINITE_BOUND : upper),
      ];
    }
    if (lower === -Infinity) return upper === Infinity ? [line("FR")] : [line("MI"), line("UP", upper)];
    if (compare(lower, upper) === 0) return [line("FX", lower)];
    const lines = lower !== 0 || model.upper[column] < 0 ? [line("LO", lower)] : [];
    if (upper !== Infinity) lines.push(line("UP", upper));
    else if (model.integer[column]) lines.push(line("PL"));
    return lines;
  }
}

export function writeMps(model: Model, output: Output): void {
  new MpsWriter(model, output).write();
}
