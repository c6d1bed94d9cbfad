// The COLUMNS section of MPS text. A line names a column and gives one or two of its coefficients. A marker is a
// line that starts or ends a run of integer columns, or the columns of a special ordered set.
import { isInfinite, readDecimal } from "@pivotkit/model";
import type { Draft } from "../reading/draft.js";
import type { SetDraft } from "../reading/logic.js";
import type { Lines } from "./lines.js";
import type { Row, Rows } from "./rows.js";

const MARKER = /^['"]?MARKER['"]?$/i;

export class Columns {
  readonly #lines: Lines;
  readonly #draft: Draft;
  readonly #rows: Rows;
  /** The column of the line above, and its name, which is empty before the first. */
  #column: number = 0;
  #name: string = "";
  #isBetweenMarkers: boolean = false;
  #set: SetDraft | undefined;

  constructor(lines: Lines, draft: Draft, rows: Rows) {
    this.#lines = lines;
    this.#draft = draft;
    this.#rows = rows;
  }

  readLine(): void {
    if (this.#readMarker()) return;
    const lines = this.#lines;
    const continuesColumn = this.#continuesColumn();
    if (!continuesColumn && lines.field(0) !== this.#name) {
      this.#name = lines.field(0);
      this.#column = this.#draft.variable(lines.tokenOf(0));
      this.#set?.add(this.#column, undefined, lines.tokenOf(0));
    }
    if (this.#isBetweenMarkers) this.#draft.builder.integer[this.#column] = 1;
    this.#rows.forEachPair(continuesColumn ? 0 : 1, this.#readCoefficient);
  }

  /** In the fixed format, a line whose column name is blank goes on with the column above. */
  #continuesColumn(): boolean {
    const lines = this.#lines;
    if (!lines.lacksFirstName() || this.#name === "") return false;
    // A line of the free format may be indented as far, but it has a name and then pairs.
    const isFreeLine = lines.fieldCount % 2 === 1 && this.#rows.has(lines.field(1));
    return !isFreeLine && (lines.fieldCount % 2 === 0 || this.#rows.has(lines.field(0)));
  }

  /** Reads the line if it is a marker. */
  #readMarker(): boolean {
    const lines = this.#lines;
    if (lines.fieldCount >= 5 || this.#rows.has(lines.field(1))) return false;
    if (/^S[12]$/i.test(lines.field(0)) && MARKER.test(lines.field(2))) {
      if (!/^['"]?SOSORG['"]?$/i.test(lines.field(3))) lines.failAt(3, "'SOSORG'");
      this.#set = this.#draft.logic.openSet(lines.tokenOf(1), lines.field(0)[1] === "1" ? 1 : 2);
      return true;
    }
    if (!MARKER.test(lines.field(1))) return false;
    const kind = lines
      .field(2)
      .replace(/^['"]|['"]$/g, "")
      .toUpperCase();
    if (kind === "INTORG" || kind === "INTEND") this.#isBetweenMarkers = kind === "INTORG";
    else if (kind === "SOSEND") this.#set = undefined;
    else lines.failAt(2, "'INTORG', 'INTEND' or 'SOSEND'");
    lines.expectEnd(3);
    return true;
  }

  readonly #readCoefficient = (row: Row, index: number): void => {
    const lines = this.#lines;
    const refuse = (hint?: string): never => {
      const expected = `a number as the coefficient of "${this.#name}" in row "${lines.field(index - 1)}"`;
      return lines.failAt(index, expected, hint);
    };
    const value = readDecimal(lines.field(index), refuse);
    if (isInfinite(value)) refuse();
    if (row.index === undefined) return;
    this.#draft.builder.addEntry(row.index, this.#column, value, lines.scanner.token.line);
  };
}
