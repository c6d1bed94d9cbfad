// Reads MPS text, fixed or free. A header is a line that opens a section, and the lines under it are data lines.
// This file finds the headers, and hands each data line to the part that reads its section.
import { didYouMean, type Model } from "@pivotkit/model";
import { attempt, ParseError } from "../parse-error.js";
import { Draft, holdsNothing } from "../reading/draft.js";
import { CONIC, GENERAL_CONSTRAINTS, NO_MODEL, PIECEWISE_OBJECTIVE, QUADRATIC } from "../reading/refusals.js";
import { span } from "../reading/token.js";
import { Bounds } from "./bounds.js";
import { Columns } from "./columns.js";
import { Lines } from "./lines.js";
import { readIndicator, Sets } from "./logic.js";
import { Rows } from "./rows.js";

const SECTIONS = [
  "NAME",
  "OBJSENSE",
  "OBJSENS",
  "OBJNAME",
  "ROWS",
  "COLUMNS",
  "LAZYCONS",
  "USERCUTS",
  "RHS",
  "RANGES",
  "BOUNDS",
  "SOS",
  "SETS",
  "INDICATORS",
  "ENDATA",
];

/** The sections that must be empty, each with the reason. */
const REFUSED_SECTIONS: Readonly<Record<string, string | undefined>> = {
  QUADOBJ: QUADRATIC,
  QMATRIX: QUADRATIC,
  QSECTION: QUADRATIC,
  QCMATRIX: QUADRATIC,
  CSECTION: CONIC,
  GENCONS: GENERAL_CONSTRAINTS,
  PWLOBJ: PIECEWISE_OBJECTIVE,
};

/** How the programs that write the objective's constant with the other sign head their files. */
const OTHER_SIGN_WRITERS: readonly (readonly [heading: RegExp, habit: string])[] = [
  [/^\s*\*<meta creator='lp_solve/i, "lp_solve 5.5.2.5 writes it with the other sign when it minimises"],
  [/^\s*\* Problem:.*\s+\* Class:/i, "GLPK writes it with the other sign"],
];

function isObjectiveSetting(section: string): boolean {
  return section === "OBJSENSE" || section === "OBJSENS" || section === "OBJNAME";
}

class MpsReader {
  readonly #isFixed: boolean;
  readonly #lines: Lines;
  readonly #draft: Draft;
  readonly #rows: Rows;
  readonly #columns: Columns;
  readonly #bounds: Bounds;
  readonly #sets: Sets;
  /** Empty before the first header. */
  #section: string = "";
  #hasSense: boolean = false;
  #hasColumns: boolean = false;

  constructor(text: string, layout: "fixed" | "free") {
    this.#isFixed = layout === "fixed";
    this.#lines = new Lines(text);
    this.#draft = new Draft(this.#lines.scanner);
    this.#rows = new Rows(this.#lines, this.#draft);
    this.#columns = new Columns(this.#lines, this.#draft, this.#rows);
    this.#bounds = new Bounds(this.#lines, this.#draft);
    this.#sets = new Sets(this.#lines, this.#draft);
  }

  read(): Model {
    return this.#lines.scanner.locateLimits((): Model => this.#readModel());
  }

  #readModel(): Model {
    const lines = this.#lines;
    const draft = this.#draft;
    this.#readUpToEndata();
    if (!this.#hasColumns || holdsNothing(draft.builder))
      lines.failAt(0, "a COLUMNS section with a column", NO_MODEL);
    const { wantedObjective, hasObjective } = this.#rows;
    if (wantedObjective !== undefined && !hasObjective)
      lines.failAt(0, `an N row "${wantedObjective}", as OBJNAME says`);
    lines.scanner.advance();
    if (lines.fieldCount > 0) draft.warn("The text after ENDATA is ignored.");
    this.#readSenseComment();
    this.#warnOfConstantSign();
    this.#rows.finish();
    this.#bounds.finish();
    return draft.build();
  }

  #readUpToEndata(): void {
    const lines = this.#lines;
    const { scanner } = lines;
    for (; lines.fieldCount > 0; scanner.advance()) {
      if (this.#isAtHeader()) this.#readHeader();
      else this.#readData();
      if (this.#section === "ENDATA") return;
    }
    if (this.#section === "") scanner.fail("NAME or ROWS", NO_MODEL);
    scanner.fail("ENDATA", "The file may have been cut short.");
  }

  /** A data line has two fields or more, so a lone keyword is a header however it is indented. */
  #isAtHeader(): boolean {
    const lines = this.#lines;
    if (lines.fieldCount > 1 && lines.isIndented()) return false;
    const word = lines.field(0).toUpperCase();
    if (!SECTIONS.includes(word) && REFUSED_SECTIONS[word] === undefined) return false;
    // The free format may start a data line in column 1, with a name such as RHS.
    const expectsData = this.#section !== "" && !isObjectiveSetting(this.#section);
    return lines.fieldCount < 3 || !expectsData || word === "CSECTION";
  }

  #readHeader(): void {
    const lines = this.#lines;
    const section = lines.field(0).toUpperCase();
    this.#section = section;
    if (section === "COLUMNS") this.#hasColumns = true;
    if (lines.fieldCount === 1) return;
    const mayHaveName =
      /^(RHS|RANGES|BOUNDS|SOS|SETS|INDICATORS)$/.test(section) || REFUSED_SECTIONS[section] !== undefined;
    if (section === "NAME") this.#draft.builder.name = this.#restOfLine(1);
    else if (isObjectiveSetting(section)) this.#readObjectiveSetting(1);
    else if (!mayHaveName) lines.expectEnd(1);
  }

  #restOfLine(index: number): string {
    return span(this.#lines.scanner.text, this.#lines.tokenOf(index)).word;
  }

  /** Reads the value of OBJSENSE or OBJNAME, which may follow its header or have a line of its own. */
  #readObjectiveSetting(index: number): void {
    const lines = this.#lines;
    if (this.#section === "OBJNAME") {
      if (this.#rows.hasObjective) lines.failAt(index, "OBJNAME to come before ROWS");
      this.#rows.wantedObjective = this.#restOfLine(index);
      return;
    }
    const word = lines.field(index);
    if (!/^(max|min)(imi[sz]e)?$/i.test(word)) lines.failAt(index, "MAX or MIN");
    lines.expectEnd(index + 1);
    this.#draft.builder.sense = /^max/i.test(word) ? "max" : "min";
    this.#hasSense = true;
  }

  #readData(): void {
    const lines = this.#lines;
    const section = this.#section;
    if (isObjectiveSetting(section)) {
      this.#readObjectiveSetting(0);
      return;
    }
    const refusal = REFUSED_SECTIONS[section];
    if (refusal !== undefined) lines.failAt(0, "an empty section", refusal);
    const standsAsHeader = lines.fieldCount === 1 && !lines.isIndented();
    if (section === "" || section === "NAME" || standsAsHeader)
      lines.failAt(0, "a section such as ROWS, COLUMNS, RHS or BOUNDS", didYouMean(lines.field(0), SECTIONS));
    if (this.#isFixed) lines.splitAtColumns();
    if (section === "COLUMNS") this.#columns.readLine();
    else if (section === "BOUNDS") this.#bounds.readLine();
    else if (section === "RHS") this.#rows.readRhs();
    else if (section === "RANGES") this.#rows.readRange();
    else if (section === "SOS" || section === "SETS") this.#sets.readLine();
    else if (section === "INDICATORS") readIndicator(lines, this.#draft, this.#rows);
    else this.#rows.readRow();
  }

  /** PuLP states the sense only in a comment on the first line. */
  #readSenseComment(): void {
    if (this.#hasSense || !/^\s*\*SENSE:[ \t]*Max/i.test(this.#lines.scanner.text)) return;
    const { builder } = this.#draft;
    builder.sense = "max";
    builder.warn(
      "The objective is maximised, as this comment says. Other solvers ignore it and minimise: for them, add an OBJSENSE section.",
      1,
    );
  }

  #warnOfConstantSign(): void {
    const { constantLine } = this.#rows;
    if (constantLine === undefined) return;
    for (const [heading, habit] of OTHER_SIGN_WRITERS) {
      if (!heading.test(this.#lines.scanner.text)) continue;
      const message = `The objective's constant is read as minus this value, but ${habit}. Check its sign.`;
      this.#draft.builder.warn(message, constantLine);
    }
  }
}

/**
 * Fixed and free MPS differ only where a name holds a space, and such a name breaks the free reading.
 * So the fixed reading is the second try. If both fail, the one that got to a later line has the real fault.
 */
export function readMps(text: string): Model {
  const asFree = attempt((): Model => new MpsReader(text, "free").read());
  if (!(asFree instanceof ParseError)) return asFree;
  const asFixed = attempt((): Model => new MpsReader(text, "fixed").read());
  if (!(asFixed instanceof ParseError)) return asFixed;
  throw asFixed.line > asFree.line ? asFixed : asFree;
}
