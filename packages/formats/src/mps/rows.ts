import { type ModelBuilder, type Quantity, quantities } from "@pivotkit/model";
import { UNREACHABLE } from "../infinite.js";
import { suggestion } from "../parse-error.js";
import { boundField, FirstSet } from "./fields.js";
import type { MpsLines } from "./lines.js";

export const OBJECTIVE = -1;
export const DROPPED = -2;

type SideSection = "RHS" | "RANGES";

/** The sections that describe rows: ROWS, RHS and RANGES. */
export class MpsRows {
  /** The N row that an OBJNAME section asks for. */
  wantedObjective: string | undefined;
  hasObjective: boolean = false;
  readonly #lines: MpsLines;
  readonly #builder: ModelBuilder;
  readonly #indices: Map<string, number> = new Map();
  readonly #types: string[] = [];
  readonly #given: Record<SideSection, Map<number, Quantity>> = { RHS: new Map(), RANGES: new Map() };
  readonly #sets: Record<SideSection, FirstSet>;

  constructor(lines: MpsLines, builder: ModelBuilder) {
    this.#lines = lines;
    this.#builder = builder;
    this.#sets = { RHS: new FirstSet("RHS", builder), RANGES: new FirstSet("RANGES", builder) };
  }

  has(name: string): boolean {
    return this.#indices.has(name);
  }

  /** The row that a field names: its index, OBJECTIVE or DROPPED. */
  find(field: number): number {
    const name = this.#lines.field(field);
    const row = this.#indices.get(name);
    if (row !== undefined) return row;
    const hint = name === "" ? undefined : suggestion(name, this.#indices.keys());
    throw this.#lines.error(field, "a row named in ROWS", hint);
  }

  /** Whether the line's pairs of row and value end before this field. A field that starts with $ is a comment. */
  endsAt(field: number): boolean {
    const lines = this.#lines;
    return field >= lines.count || (lines.text[lines.starts[field]] === "$" && !this.has(lines.field(field)));
  }

  readRow(): void {
    const lines = this.#lines;
    const type = lines.field(0).toUpperCase();
    if (type.length !== 1 || !"NLGE".includes(type)) throw lines.error(0, "a row type (N, L, G or E)");
    const name = lines.field(1);
    if (name === "") throw lines.error(1, "the row's name");
    if (!this.endsAt(2)) lines.expectEnd(2);
    if (this.has(name)) throw lines.error(1, "a new row name", "another row has this name");
    if (type === "N") this.#indices.set(name, this.#addFreeRow(name));
    else {
      this.#indices.set(name, this.#builder.addConstraint(name, -Infinity, Infinity));
      this.#types.push(type);
    }
  }

  #addFreeRow(name: string): number {
    if (this.hasObjective || name !== (this.wantedObjective ?? name)) {
      this.#builder.warn(
        `The N row "${name}" is dropped; only one N row is the objective.`,
        this.#lines.line,
      );
      return DROPPED;
    }
    this.hasObjective = true;
    this.#builder.objectiveName = name;
    return OBJECTIVE;
  }

  readSides(section: SideSection): void {
    const lines = this.#lines;
    const hasSetName = lines.count % 2 === 1 || (!this.has(lines.field(0)) && this.has(lines.field(1)));
    const isRead = this.#sets[section].includes(hasSetName ? lines.field(0) : "", lines.line);
    let field = hasSetName ? 1 : 0;
    do {
      if (field > 3) lines.expectEnd(field);
      const row = this.find(field);
      const value = boundField(
        lines,
        field + 1,
        section === "RHS" ? "right-hand side" : "range",
        lines.field(field),
      );
      if (isRead && row !== DROPPED) this.#setSide(section, row, value, field);
      field += 2;
    } while (!this.endsAt(field));
  }

  #setSide(section: SideSection, row: number, value: Quantity, field: number): void {
    const lines = this.#lines;
    if (section === "RANGES" && row === OBJECTIVE) {
      this.#builder.warn("The range on the objective row is ignored.", lines.line);
      return;
    }
    if (section === "RHS" && (value === Infinity || value === -Infinity)) {
      if (row === OBJECTIVE) throw lines.error(field + 1, "a finite constant for the objective");
      if (this.#types[row] !== (value > 0 ? "L" : "G"))
        throw lines.error(field + 1, "a finite right-hand side", UNREACHABLE);
    }
    if (this.#given[section].has(row)) {
      this.#builder.warn(
        `The ${section} entry of "${lines.field(field)}" is repeated; the last one is used.`,
        lines.line,
      );
    }
    this.#given[section].set(row, value);
  }

  /** Turns types, right-hand sides and ranges into bounds. */
  finish(): void {
    const { add, compare, negate } = quantities;
    const { rowLower, rowUpper } = this.#builder;
    this.#builder.offset = negate(this.#given.RHS.get(OBJECTIVE) ?? 0);
    this.#types.forEach((type: string, row: number): void => {
      const side = this.#given.RHS.get(row) ?? 0;
      if (side === Infinity || side === -Infinity) return;
      const range = this.#given.RANGES.get(row) ?? (type === "E" ? 0 : Infinity);
      const isNegative = compare(range, 0) < 0;
      const width = isNegative ? negate(range) : range;
      const extendsDown = type === "L" || (type === "E" && isNegative);
      rowLower[row] = extendsDown ? add(side, negate(width)) : side;
      rowUpper[row] = extendsDown ? side : add(side, width);
    });
  }
}
