import { compare, didYouMean, type Model, OBJECTIVE_ROW, toNumber } from "@pivotkit/model";
import {
  boundLines,
  builder,
  GENERAL_CONSTRAINTS,
  holdsNothing,
  NO_MODEL,
  SEMI_CONTINUOUS,
  SOS,
  startDraft,
  warn,
} from "../draft.js";
import { accept, advance, fail, matchEnd, open, span, type Token, text, token } from "../scanner.js";
import { isAtBounds, readBounds, readDeclaredVariable } from "./bounds.js";
import { readSum, unexpected } from "./expression.js";
import {
  BINARY,
  BOUNDS,
  CONSTRAINTS,
  END,
  GENERAL,
  GENERAL_CONSTRAINTS_SECTION,
  isKnownVariable,
  keywordEnd,
  OBJECTIVE,
  openingSection,
  SEMI_CONTINUOUS_SECTION,
  sectionOf,
} from "./keywords.js";
import { EQUAL, LABEL, NAME, tokenAfter } from "./lexer.js";
import { readRow } from "./rows.js";

/** A label may hold more than a name can, as in `2nd-shift:`. */
const WIDE_LABEL = /[^\s:<>=+*,;\\]{1,255}(?=[^\S\r\n]*:)/y;

/** Reads a label and its colon. Returns "" if there is none. */
function readLabel(): string {
  const end = token.kind <= NAME && matchEnd(WIDE_LABEL, token.start);
  const label = token.kind === LABEL ? token : end && span(token, end);
  if (!label) return "";
  advance(label);
  advance();
  return label.word;
}

function skipKeyword(): void {
  advance(token, keywordEnd());
  accept(":");
}

export function readLp(): Model {
  open(text, tokenAfter);
  startDraft();
  const { columnOf, constraintNames, variableNames, lower, upper } = builder;
  const margin = token.column;
  const labels = new Set<string>();
  /** By variable, the line that made it binary. */
  const binaryLines: number[] = [];
  /** By variable, the line of an unnamed row such as `x >= -5`, whose writer may have meant a bound. */
  const boundLikeLines: number[] = [];

  function readStatement(): void {
    const first = token;
    const label = readLabel();
    if (label && token.startsLine && sectionOf(first))
      warn(`"${label}:" is read as a row's label. For a section, leave out the colon.`, first);
    if (isAtBounds()) {
      if (label) warn(`"${label}" sets bounds, so it is not a row.`, first);
      readBounds(true);
      return;
    }
    if (label && labels.has(label))
      fail("a new row name", "Another row has this name.", span(first, first.start + label.length));
    labels.add(label);
    const row = builder.addConstraint(label, -Infinity, Infinity);
    const column = readRow(row, first);
    const side = toNumber(builder.rowLower[row]);
    if (!label && column >= 0 && side < 0 && side > -Infinity) boundLikeLines[column] = first.line;
    if (!token.startsLine && !/^[;,]/.test(token.word) && token.kind !== LABEL && !openingSection(margin))
      unexpected("the end of the row");
  }

  builder.name = /^\s*\\ ?Problem name:([^\r\n]*)/.exec(text)?.[1].trim() ?? "";
  if (!/^(max|min)(imi[sz]e|imum)?$/i.test(token.word))
    fail(
      '"maximize" or "minimize"',
      token.word ? didYouMean(token.word, ["maximize", "minimize"]) : NO_MODEL,
    );
  builder.sense = /^max/i.test(advance().word) ? "max" : "min";
  accept(":");
  // The objective's label may also be written `z =`.
  const equation: Token | false =
    token.kind === NAME && tokenAfter(token).kind === EQUAL && !sectionOf(token) && advance();
  if (equation) advance();
  builder.objectiveName = equation ? equation.word : readLabel() || builder.objectiveName;
  builder.offset = readSum(OBJECTIVE_ROW, OBJECTIVE).constant;
  const isClosed = accept(";");
  if (sectionOf(token) === CONSTRAINTS) skipKeyword();
  else if (!sectionOf(token) && !isClosed && token.word && token.kind !== LABEL)
    unexpected('+, - or "subject to"');

  for (let section = CONSTRAINTS; token.word && section !== END; ) {
    const opening = openingSection(margin);
    if (opening) {
      if (opening !== END && isKnownVariable())
        warn(`"${token.word}" is read as a section's keyword, not as the variable.`);
      section = opening;
      skipKeyword();
    } else if (accept(";") || (!token.startsLine && accept(","))) continue;
    else if (section === CONSTRAINTS) readStatement();
    else if (section === BOUNDS) readBounds(false);
    else if (section === GENERAL || section === BINARY) {
      const { line } = token;
      const column = readDeclaredVariable();
      builder.integer[column] = 1;
      if (section === BINARY) binaryLines[column] = line;
    } else
      fail(
        "an empty section",
        section === GENERAL_CONSTRAINTS_SECTION
          ? GENERAL_CONSTRAINTS
          : section === SEMI_CONTINUOUS_SECTION
            ? SEMI_CONTINUOUS
            : SOS,
      );
  }
  accept(";");
  if (token.word) warn("The text after End is ignored.");
  if (holdsNothing(builder)) fail("a variable", NO_MODEL);
  if (equation && columnOf.has(equation.word))
    fail("a name for the objective that no variable has", "", equation);

  variableNames.forEach((name: string, column: number): void => {
    if (binaryLines[column]) {
      const isBelow = toNumber(lower[column]) < 0;
      const isAbove = compare(upper[column], 1) > 0;
      if (isBelow || (isAbove && upper[column] !== Infinity))
        builder.warn(`"${name}" is binary, so its wider bounds are cut to 0 and 1.`, binaryLines[column]);
      if (isBelow) lower[column] = 0;
      if (isAbove) upper[column] = 1;
    }
    if (boundLines.lower[column]) return;
    builder.warnOfNegativeUpper(column, boundLines.upper[column]);
    if (boundLikeLines[column])
      builder.warn(
        `This is a row, so "${name}" keeps its lower bound of 0. To let it be negative, move the line under Bounds.`,
        boundLikeLines[column],
      );
  });
  // Unnamed rows are c1, c2, … by their place, avoiding every name in use.
  constraintNames.forEach((label: string, row: number): void => {
    let name = label || `c${row + 1}`;
    while (!label && (labels.has(name) || columnOf.has(name))) name += "_";
    constraintNames[row] = name;
  });
  return builder.build();
}
