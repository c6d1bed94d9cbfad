import { didYouMean, type Model } from "@pivotkit/model";
import {
  builder,
  GENERAL_CONSTRAINTS,
  holdsNothing,
  INDICATORS,
  NO_MODEL,
  QUADRATIC,
  SOS,
  startDraft,
  warn,
} from "../draft.js";
import { ParseError } from "../parse-error.js";
import { advance, fail, span, text } from "../scanner.js";
import { expectEnd, failAt, field, isIndented, placeOf, splitAtColumns, startLines } from "./lines.js";
import {
  enter,
  finishSections,
  hasObjective,
  readBound,
  readColumn,
  readRow,
  readSides,
  section,
  startSections,
} from "./sections.js";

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
  "ENDATA",
];

const UNSUPPORTED: Readonly<Record<string, string | undefined>> = {
  QUADOBJ: QUADRATIC,
  QMATRIX: QUADRATIC,
  QSECTION: QUADRATIC,
  QCMATRIX: QUADRATIC,
  CSECTION: "Conic constraints are not supported.",
  SOS,
  SETS: SOS,
  INDICATORS,
  GENCONS: GENERAL_CONSTRAINTS,
  PWLOBJ: "Piecewise-linear objectives are not supported.",
};

function readAs(isFixed: boolean): Model {
  /** Why the current section may hold no line. */
  let refusal: string | undefined;
  let wantedObjective = "";
  let hasSense = false;
  let hasColumns = false;

  function readObjectiveSetting(index: number): void {
    if (section === "OBJNAME") {
      if (hasObjective) failAt(index, "OBJNAME to come before ROWS");
      wantedObjective = span(placeOf(index)).word;
      return;
    }
    if (!/^(max|min)(imi[sz]e)?$/i.test(field(index))) failAt(index, "MAX or MIN");
    expectEnd(index + 1);
    builder.sense = /^max/i.test(field(index)) ? "max" : "min";
    hasSense = true;
  }

  /** Reads the line if it is a section's header. A data line has two fields or more, so a lone keyword is one however it is indented. */
  function readHeader(): boolean {
    if (field(1) && isIndented()) return false;
    const word = field(0).toUpperCase();
    if (!SECTIONS.includes(word) && !UNSUPPORTED[word]) return false;
    // Free format may start a data line in column 1, with a name such as RHS.
    if (field(2) && section && section[0] !== "O" && word !== "CSECTION") return false;
    enter(word);
    refusal = UNSUPPORTED[word];

    hasColumns ||= word === "COLUMNS";
    if (!field(1)) return true;
    if (word === "NAME") builder.name = span(placeOf(1)).word;
    else if (section[0] === "O") readObjectiveSetting(1);
    else if (!/RHS|RANGES|BOUNDS/.test(word) && !refusal) expectEnd(1);
    return true;
  }

  function readData(): void {
    if (section[0] === "O") {
      readObjectiveSetting(0);
      return;
    }
    if (refusal) failAt(0, "an empty section", refusal);
    if (!section || section === "NAME" || (!field(1) && !isIndented()))
      failAt(0, "a section such as ROWS, COLUMNS, RHS or BOUNDS", didYouMean(field(0), SECTIONS));
    if (isFixed) splitAtColumns();
    if (section === "COLUMNS") readColumn();
    else if (section === "BOUNDS") readBound();
    else if (section === "RHS") readSides("side");
    else if (section === "RANGES") readSides("range");
    else readRow(wantedObjective);
  }

  startLines();
  startSections();
  startDraft();
  for (; ; advance()) {
    if (!field(0))
      fail(section ? "ENDATA" : "NAME or ROWS", section ? "The file may have been cut short." : NO_MODEL);
    if (!readHeader()) readData();
    if (section === "ENDATA") break;
  }
  if (!hasColumns || holdsNothing(builder)) failAt(0, "a COLUMNS section with a column", NO_MODEL);
  if (wantedObjective && !hasObjective) failAt(0, `an N row "${wantedObjective}", as OBJNAME says`);
  advance();
  if (field(0)) warn("The text after ENDATA is ignored.");
  if (!hasSense && /^\*SENSE:Max/i.test(text))
    builder.warn(
      "A comment says to maximise, but there is no OBJSENSE section; the objective is minimised.",
      1,
    );

  finishSections();
  return builder.build();
}

/**
 * Fixed and free MPS differ only where a name holds a space, and such a name breaks the free reading.
 * So the fixed reading is the second try. If both fail, the one that got further has the real fault.
 */
export function readMps(): Model {
  try {
    return readAs(false);
  } catch (free) {
    if (!(free instanceof ParseError)) throw free;
    try {
      return readAs(true);
    } catch (fixed) {
      throw (fixed as ParseError).line <= free.line ? free : fixed;
    }
  }
}
