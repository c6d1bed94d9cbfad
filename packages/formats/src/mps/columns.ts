import { type ModelBuilder, type Quantity, quantities } from "@pivotkit/model";
import { isDigit } from "../characters.js";
import { UNREACHABLE } from "../infinite.js";
import { suggestion, unsupported } from "../parse-error.js";
import { boundField, FirstSet, notANumber, numberField } from "./fields.js";
import type { MpsLines } from "./lines.js";
import { DROPPED, type MpsRows, OBJECTIVE } from "./rows.js";

const GIVEN = "given";
type BoundEffect = { lower?: number | typeof GIVEN; upper?: number | typeof GIVEN; integer?: true };

const BOUND_TYPES: Readonly<Record<string, BoundEffect | undefined>> = {
  UP: { upper: GIVEN },
  LO: { lower: GIVEN },
  FX: { lower: GIVEN, upper: GIVEN },
  FR: { lower: -Infinity, upper: Infinity },
  MI: { lower: -Infinity },
  PL: { upper: Infinity },
  BV: { lower: 0, upper: 1, integer: true },
  LI: { lower: GIVEN, integer: true },
  UI: { upper: GIVEN, integer: true },
};

/** The sections that describe columns: COLUMNS and BOUNDS. */
export class MpsColumns {
  readonly #lines: MpsLines;
  readonly #builder: ModelBuilder;
  readonly #rows: MpsRows;
  readonly #boundSet: FirstSet;
  /** For each column, the line that last gave this number, or 0. */
  readonly #lineOf: Record<"cost" | "lower" | "upper", number[]> = { cost: [], lower: [], upper: [] };
  #isInteger: boolean = false;

  constructor(lines: MpsLines, builder: ModelBuilder, rows: MpsRows) {
    this.#lines = lines;
    this.#builder = builder;
    this.#rows = rows;
    this.#boundSet = new FirstSet("BOUNDS", builder);
  }

  readEntries(): void {
    const lines = this.#lines;
    // Most lines end in a digit, and a marker never does.
    if (!isDigit(lines.text.charCodeAt(lines.ends[lines.count - 1] - 1)) && this.#readMarker()) return;
    const column = this.#column(lines.field(0));
    let field = 1;
    do {
      if (field > 3) lines.expectEnd(field);
      this.#readEntry(column, field);
      field += 2;
    } while (!this.#rows.endsAt(field));
  }

  #column(name: string): number {
    const column = this.#builder.variable(name);
    const { cost, lower, upper } = this.#lineOf;
    if (column === cost.length) {
      cost.push(0);
      lower.push(0);
      upper.push(0);
    }
    if (this.#isInteger) this.#builder.integer[column] = true;
    return column;
  }

  #readEntry(column: number, field: number): void {
    const lines = this.#lines;
    const builder = this.#builder;
    const row = this.#rows.find(field);
    const value = numberField(lines, field + 1);
    if (value === undefined || value === Infinity || value === -Infinity) {
      throw notANumber(
        lines,
        field + 1,
        `the coefficient of "${lines.field(0)}" in row "${lines.field(field)}"`,
      );
    }
    if (row === OBJECTIVE) {
      if (this.#lineOf.cost[column] > 0) {
        builder.warn(`The cost of "${lines.field(0)}" is repeated; the values are summed.`, lines.line);
      }
      this.#lineOf.cost[column] = lines.line;
      builder.cost[column] = quantities.add(builder.cost[column], value);
    } else if (row !== DROPPED) builder.addEntry(row, column, value, lines.line);
  }

  #readMarker(): boolean {
    const lines = this.#lines;
    const isMarker = (field: number): boolean => /^['"]?MARKER['"]?$/i.test(lines.field(field));
    if (!isMarker(1) || this.#rows.has(lines.field(1))) {
      if (lines.count > 2 && /^S[12]$/i.test(lines.field(0)) && isMarker(2)) {
        throw lines.error(0, "a column", unsupported("SOS constraints"));
      }
      return false;
    }
    const kind = lines.field(2).toUpperCase().replace(/['"]/g, "");
    if (kind !== "INTORG" && kind !== "INTEND") {
      throw lines.error(
        2,
        "'INTORG' or 'INTEND'",
        kind.startsWith("SOS") ? unsupported("SOS constraints") : undefined,
      );
    }
    lines.expectEnd(3);
    this.#isInteger = kind === "INTORG";
    return true;
  }

  readBound(): void {
    const lines = this.#lines;
    const type = lines.field(0).toUpperCase();
    const effect = BOUND_TYPES[type];
    if (effect === undefined) {
      const hint = type === "SC" || type === "SI" ? unsupported("semi-continuous variables") : undefined;
      throw lines.error(0, `a bound type (${Object.keys(BOUND_TYPES).join(", ")})`, hint);
    }
    const needsValue = effect.lower === GIVEN || effect.upper === GIVEN;
    const field = this.#hasSetName(needsValue) ? 2 : 1;
    const name = lines.field(field);
    const column = this.#builder.findVariable(name);
    if (column === undefined) {
      throw lines.error(field, "a column named in COLUMNS", suggestion(name, this.#builder.variableNames));
    }
    const value = needsValue || field + 1 < lines.count ? boundField(lines, field + 1, "bound", name) : 0;
    lines.expectEnd(field + 2);
    if (!this.#boundSet.includes(field === 2 ? lines.field(1) : "", lines.line)) return;
    if ((effect.lower === GIVEN && value === Infinity) || (effect.upper === GIVEN && value === -Infinity)) {
      throw lines.error(field + 1, "a finite bound", UNREACHABLE);
    }
    this.#applyBound(column, effect, value);
  }

  /** Three fields are a set and a column, or a column and a value. */
  #hasSetName(needsValue: boolean): boolean {
    const lines = this.#lines;
    if (lines.count !== 3) return lines.count > 3;
    const isColumn = (field: number): boolean => this.#builder.findVariable(lines.field(field)) !== undefined;
    return needsValue ? !isColumn(1) && isColumn(2) : isColumn(2) || !isColumn(1);
  }

  #applyBound(column: number, effect: BoundEffect, value: Quantity): void {
    const builder = this.#builder;
    const { line } = this.#lines;
    let isRepeated = false;
    for (const side of ["lower", "upper"] as const) {
      const bound = effect[side];
      if (bound === undefined) continue;
      isRepeated ||= this.#lineOf[side][column] > 0;
      this.#lineOf[side][column] = line;
      builder[side][column] = bound === GIVEN ? value : bound;
    }
    if (effect.integer) builder.integer[column] = true;
    if (isRepeated)
      builder.warn(`A bound of "${builder.variableNames[column]}" is repeated; the last one is used.`, line);
  }

  /** Applies the defaults that depend on which bounds were given. */
  finish(): void {
    const builder = this.#builder;
    const { lower, upper } = this.#lineOf;
    for (let column = 0; column < lower.length; column++) {
      if (lower[column] > 0) continue;
      if (upper[column] === 0 && builder.integer[column]) builder.upper[column] = 1;
      if (quantities.compare(builder.upper[column], 0) >= 0) continue;
      builder.lower[column] = -Infinity;
      const name = builder.variableNames[column];
      builder.warn(
        `"${name}" has a negative upper bound and no lower bound; its lower bound becomes -infinity.`,
        upper[column],
      );
    }
  }
}
