// The rows of MPS text, from the sections ROWS, RHS and RANGES. A row has a type: L (at most its right-hand
// side), G (at least), E (equal) or N (not bounded, as the objective is). A range gives it a second bound.
import { add, didYouMean, isInfinite, negate, OBJECTIVE_ROW, type Quantity, toNumber } from "@pivotkit/model";
import type { Draft } from "../reading/draft.js";
import { boundAt, FirstSet } from "./fields.js";
import type { Lines } from "./lines.js";

export interface Row {
  readonly type: string;
  /** In the model. An N row that is dropped has none. */
  readonly index: number | undefined;
  rhs: Quantity | undefined;
  range: Quantity | undefined;
}

export class Rows {
  /** The name that OBJNAME gives. Without one, the first N row is the objective. */
  wantedObjective: string | undefined;
  hasObjective: boolean = false;
  /** The line that gives the objective a constant, if one does. */
  constantLine: number | undefined;

  readonly #lines: Lines;
  readonly #draft: Draft;
  readonly #byName: Map<string, Row> = new Map();
  readonly #rhsSet: FirstSet;
  readonly #rangeSet: FirstSet;

  constructor(lines: Lines, draft: Draft) {
    this.#lines = lines;
    this.#draft = draft;
    this.#rhsSet = new FirstSet(draft, "RHS");
    this.#rangeSet = new FirstSet(draft, "RANGES");
  }

  has(name: string): boolean {
    return this.#byName.has(name);
  }

  /** The row that a field of the current line names. */
  at(index: number): Row {
    const name = this.#lines.field(index);
    return (
      this.#byName.get(name) ??
      this.#lines.failAt(index, "a row named in ROWS", didYouMean(name, this.#byName.keys()))
    );
  }

  /** Whether the line's data end before this field. One that starts with $ begins a comment. */
  #endsAt(index: number): boolean {
    const field = this.#lines.field(index);
    return field === "" || (field[0] === "$" && !this.has(field));
  }

  /** Visits the line's one or two pairs of a row and a value, the first of which starts at field `first`. */
  forEachPair(first: number, visit: (row: Row, valueIndex: number) => void): void {
    const lines = this.#lines;
    let index = first;
    do {
      if (index > first + 2) lines.expectEnd(index);
      visit(this.at(index), index + 1);
      index += 2;
    } while (!this.#endsAt(index));
  }

  /** Reads a line of ROWS. */
  readRow(): void {
    const lines = this.#lines;
    const type = lines.field(0).toUpperCase();
    const name = lines.field(1);
    if (!/^[NLGE]$/.test(type)) lines.failAt(0, "a row type (N, L, G or E)");
    if (name === "") lines.failAt(1, "the row's name");
    if (!this.#endsAt(2)) lines.expectEnd(2);
    lines.scanner.checkNameLength(lines.tokenOf(1));
    if (this.has(name)) lines.failAt(1, "a new row name", "Another row has this name.");
    const index =
      type === "N" ? this.#addFreeRow(name) : this.#draft.builder.addConstraint(name, -Infinity, Infinity);
    this.#byName.set(name, { type, index, rhs: undefined, range: undefined });
  }

  #addFreeRow(name: string): number | undefined {
    const isWanted = this.wantedObjective === undefined || name === this.wantedObjective;
    if (this.hasObjective || !isWanted) {
      this.#draft.warn(`The N row "${name}" is dropped; only one N row is the objective.`);
      return undefined;
    }
    this.hasObjective = true;
    this.#draft.builder.objectiveName = name;
    return OBJECTIVE_ROW;
  }

  /** Visits the values on a line of RHS or RANGES that belong to the model. */
  #forEachValue(
    set: FirstSet,
    role: string,
    visit: (row: Row, value: Quantity, index: number) => void,
  ): void {
    const lines = this.#lines;
    const hasSetName = lines.fieldCount % 2 === 1 || (!this.has(lines.field(0)) && this.has(lines.field(1)));
    const isRead = set.holds(hasSetName ? lines.field(0) : "");
    this.forEachPair(hasSetName ? 1 : 0, (row: Row, index: number): void => {
      const value = boundAt(lines, index, role);
      if (isRead && row.index !== undefined) visit(row, value, index);
    });
  }

  #warnOfRepeat(section: string, valueIndex: number): void {
    const name = this.#lines.field(valueIndex - 1);
    this.#draft.warn(`The ${section} entry of "${name}" is repeated; the last one is used.`);
  }

  /** Reads a line of RHS. */
  readRhs(): void {
    const lines = this.#lines;
    this.#forEachValue(this.#rhsSet, "right-hand side", (row: Row, value: Quantity, index: number): void => {
      if (isInfinite(value)) {
        if (row.type === "N") lines.failAt(index, "a finite constant for the objective");
        if (row.type !== "L") this.#draft.checkReachable("lower", value, lines.tokenOf(index));
        if (row.type !== "G") this.#draft.checkReachable("upper", value, lines.tokenOf(index));
      }
      if (row.rhs !== undefined) this.#warnOfRepeat("RHS", index);
      if (row.type === "N" && value !== 0) this.constantLine = lines.scanner.token.line;
      row.rhs = value;
    });
  }

  /** Reads a line of RANGES. */
  readRange(): void {
    this.#forEachValue(this.#rangeSet, "range", (row: Row, value: Quantity, index: number): void => {
      if (row.type === "N") this.#draft.warn("The range on the objective row is ignored.");
      else if (row.range !== undefined) this.#warnOfRepeat("RANGES", index);
      row.range = value;
    });
  }

  /** Turns types, right-hand sides and ranges into bounds. */
  finish(): void {
    const { builder } = this.#draft;
    for (const row of this.#byName.values()) {
      const { type, index, rhs = 0 } = row;
      if (index === OBJECTIVE_ROW) builder.offset = negate(rhs);
      if (index === OBJECTIVE_ROW || index === undefined || isInfinite(rhs)) continue;
      const range = row.range ?? (type === "E" ? 0 : Infinity);
      const isNegative = toNumber(range) < 0;
      const width = isNegative ? negate(range) : range;
      const extendsDown = type === "L" || (type === "E" && isNegative);
      builder.rowLower[index] = extendsDown ? add(rhs, negate(width)) : rhs;
      builder.rowUpper[index] = extendsDown ? rhs : add(rhs, width);
    }
  }
}
