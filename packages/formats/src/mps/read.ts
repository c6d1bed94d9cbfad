import { type Model, ModelBuilder } from "@pivotkit/model";
import { holdsNothing, NO_MODEL, ParseError, suggestion, unsupported } from "../parse-error.js";
import { MpsColumns } from "./columns.js";
import { MpsLines } from "./lines.js";
import { MpsRows } from "./rows.js";

const SECTIONS = [
  "NAME",
  "OBJSENSE",
  "OBJSENS",
  "OBJNAME",
  "ROWS",
  "LAZYCONS",
  "USERCUTS",
  "COLUMNS",
  "RHS",
  "RANGES",
  "BOUNDS",
  "ENDATA",
];

const UNSUPPORTED: Readonly<Record<string, string | undefined>> = {
  QUADOBJ: "quadratic terms",
  QMATRIX: "quadratic terms",
  QSECTION: "quadratic terms",
  QCMATRIX: "quadratic terms",
  CSECTION: "conic constraints",
  SOS: "SOS constraints",
  SETS: "SOS constraints",
  INDICATORS: "indicator constraints",
  GENCONS: "general constraints",
  PWLOBJ: "piecewise-linear objectives",
};

class MpsReader {
  readonly #lines: MpsLines;
  readonly #isFixed: boolean;
  readonly #builder: ModelBuilder = new ModelBuilder();
  readonly #rows: MpsRows;
  readonly #columns: MpsColumns;
  #section: string = "";
  #hasSense: boolean = false;
  #hasColumns: boolean = false;

  constructor(text: string, isFixed: boolean) {
    this.#lines = new MpsLines(text);
    this.#isFixed = isFixed;
    this.#rows = new MpsRows(this.#lines, this.#builder);
    this.#columns = new MpsColumns(this.#lines, this.#builder, this.#rows);
  }

  read(): Model {
    const lines = this.#lines;
    const builder = this.#builder;
    while (this.#section !== "ENDATA") {
      if (!lines.next()) {
        if (this.#section === "") throw lines.error(0, "NAME or ROWS", NO_MODEL);
        throw lines.error(0, "ENDATA", "the file may have been cut short");
      }
      if (!this.#readHeader()) this.#readData();
    }
    if (!this.#hasColumns || holdsNothing(builder))
      throw lines.error(0, "a COLUMNS section with a column", NO_MODEL);
    const wanted = this.#rows.wantedObjective;
    if (wanted !== undefined && !this.#rows.hasObjective)
      throw lines.error(0, `an N row "${wanted}", as OBJNAME says`);
    if (lines.next()) builder.warn("The text after ENDATA is ignored.", lines.line);
    if (!this.#hasSense && /^\*SENSE:Max/i.test(lines.text)) {
      builder.warn(
        "A comment says to maximise, but there is no OBJSENSE section; the objective is minimised.",
        1,
      );
    }
    this.#rows.finish();
    this.#columns.finish();
    return builder.build();
  }

  /** A data line has at least two fields, so a lone keyword is a header however it is indented. */
  #readHeader(): boolean {
    const lines = this.#lines;
    if (lines.count > 1 && lines.isIndented()) return false;
    const word = lines.field(0).toUpperCase();
    if (!SECTIONS.includes(word) && UNSUPPORTED[word] === undefined) return false;
    // Free format may start a data line in column 1, with a name such as RHS.
    if (lines.count > 2 && this.#section !== "" && !this.#section.startsWith("OBJ") && word !== "CSECTION")
      return false;
    this.#section = word;
    this.#hasColumns ||= word === "COLUMNS";
    if (word === "NAME") this.#builder.name = lines.rest(1);
    else if (word.startsWith("OBJ") && lines.count > 1) this.#readObjectiveSetting(1);
    else if (word !== "RHS" && word !== "RANGES" && word !== "BOUNDS" && UNSUPPORTED[word] === undefined)
      lines.expectEnd(1);
    return true;
  }

  #readObjectiveSetting(field: number): void {
    const lines = this.#lines;
    if (this.#section === "OBJNAME") {
      if (this.#rows.hasObjective) throw lines.error(field, "OBJNAME to come before ROWS");
      this.#rows.wantedObjective = lines.rest(field);
      return;
    }
    const sense = /^(max|min)(imi[sz]e)?$/i.exec(lines.field(field));
    if (sense === null) throw lines.error(field, "MAX or MIN");
    lines.expectEnd(field + 1);
    this.#builder.sense = sense[1].toLowerCase() === "max" ? "max" : "min";
    this.#hasSense = true;
  }

  #readData(): void {
    const lines = this.#lines;
    const section = this.#section;
    if (section.startsWith("OBJ")) {
      this.#readObjectiveSetting(0);
      return;
    }
    const feature = UNSUPPORTED[section];
    if (feature !== undefined) throw lines.error(0, `an empty ${section} section`, unsupported(feature));
    if (section === "" || section === "NAME" || (lines.count === 1 && !lines.isIndented())) {
      throw lines.error(
        0,
        "a section such as ROWS, COLUMNS, RHS or BOUNDS",
        suggestion(lines.field(0), SECTIONS),
      );
    }
    if (this.#isFixed) lines.splitAtColumns();
    if (section === "COLUMNS") this.#columns.readEntries();
    else if (section === "BOUNDS") this.#columns.readBound();
    else if (section === "RHS" || section === "RANGES") this.#rows.readSides(section);
    else this.#rows.readRow();
  }
}

function attempt(text: string, isFixed: boolean): Model | ParseError {
  try {
    return new MpsReader(text, isFixed).read();
  } catch (error) {
    if (error instanceof ParseError) return error;
    throw error;
  }
}

/**
 * Fixed and free MPS differ only where a name holds a space, and such a name breaks the free reading.
 * So the fixed reading is the second try. If both fail, the one that got further has the real fault.
 */
export function readMps(text: string): Model {
  const free = attempt(text, false);
  if (!(free instanceof ParseError)) return free;
  const fixed = attempt(text, true);
  if (!(fixed instanceof ParseError)) return fixed;
  throw fixed.line > free.line ? fixed : free;
}
