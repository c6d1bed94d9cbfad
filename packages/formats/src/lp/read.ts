// Reads CPLEX's LP format, with the liberties that people take when they type it: the objective, and then
// sections of statements. A statement is a row, a bound, a special ordered set, or a name in a list.
import { compare, didYouMean, type Model, OBJECTIVE_ROW, toNumber } from "@pivotkit/model";
import { holdsNothing } from "../reading/draft.js";
import { GENERAL_CONSTRAINTS, NO_MODEL } from "../reading/refusals.js";
import type { Scanner } from "../reading/scanner.js";
import type { Token } from "../reading/token.js";
import { isAtBounds, readBounds } from "./bounds.js";
import { LpDraft } from "./draft.js";
import { emptySum, readTerms } from "./expression.js";
import { holdsRows, type Keyword, keywordAt, openingKeyword, type Section } from "./keywords.js";
import { labelAt, RowLabels, skipLabel } from "./labels.js";
import { readSet } from "./logic.js";
import { checkNotMisspelt, suggestKeyword } from "./misspelt-section.js";
import { unexpected } from "./numbers.js";
import { comparisonAfterSum } from "./right-side.js";
import { readRow } from "./rows.js";
import { readListedVariable } from "./variables.js";

/** The keywords that lp_solve's format has too. */
const SHARED_KEYWORD = /^(int|bin|binary|sos[12]?)$/i;

export class LpReader {
  /** Whether a section has opened that lp_solve's format does not have. */
  hasCplexSection: boolean = false;
  /** Whether the objective or a row has ended without the semicolon that lp_solve's format asks for. */
  lacksSemicolon: boolean = false;

  readonly #scanner: Scanner;
  readonly #draft: LpDraft;
  readonly #labels: RowLabels;
  /** The column of the objective's keyword. */
  readonly #margin: number;
  /** By variable, the line that made it binary. */
  readonly #binaryLines: (number | undefined)[] = [];
  /** By variable, the line of an unlabelled row such as `x >= -5`, whose writer may have meant a bound. */
  readonly #boundLikeLines: (number | undefined)[] = [];

  constructor(text: string) {
    this.#draft = new LpDraft(text);
    this.#scanner = this.#draft.scanner;
    this.#labels = new RowLabels(this.#draft);
    this.#margin = this.#scanner.token.column;
  }

  read(): Model {
    return this.#scanner.locateLimits((): Model => this.#readModel());
  }

  #readModel(): Model {
    const scanner = this.#scanner;
    const draft = this.#draft;
    const { builder } = draft;
    builder.name = /^\s*\\ ?Problem name:([^\r\n]*)/.exec(scanner.text)?.[1].trim() ?? "";
    this.#readSense();
    const equated = this.#readObjectiveName();
    this.#readObjective();
    this.#readSections();
    if (holdsNothing(builder)) scanner.fail("a variable", NO_MODEL);
    if (equated !== undefined && draft.hasVariable(equated.word))
      scanner.fail("a name for the objective that no variable has", "", equated);
    for (let column = 0; column < builder.variableNames.length; column++) {
      this.#cutBinaryBounds(column);
      this.#warnOfDefaultLowerBound(column);
    }
    this.#labels.nameRows();
    return draft.build();
  }

  #labelHere(): Token | undefined {
    const label = labelAt(this.#scanner);
    const endsStatement = label?.word.includes(";") && !this.#draft.joiningMarks.includes(";");
    return endsStatement ? undefined : label;
  }

  #readSense(): void {
    const scanner = this.#scanner;
    const { word } = scanner.token;
    if (!/^(max|min)(imi[sz]e|imum)?$/i.test(word)) {
      const hint = word === "" ? NO_MODEL : didYouMean(word, ["maximize", "minimize"]);
      scanner.fail('"maximize" or "minimize"', hint);
    }
    this.#draft.builder.sense = /^max/i.test(word) ? "max" : "min";
    scanner.advance();
    scanner.accept(":");
  }

  /** Reads `z:` or `z =`, if either is there. Returns the z of an equation, which no variable may share. */
  #readObjectiveName(): Token | undefined {
    const scanner = this.#scanner;
    const { text, token } = scanner;
    const isEquation = token.kind === "name" && scanner.after().kind === "=" && !keywordAt(text, token);
    const name = isEquation ? token : this.#labelHere();
    if (name === undefined) return undefined;
    skipLabel(scanner, name);
    this.#draft.builder.objectiveName = name.word;
    return isEquation ? name : undefined;
  }

  #readObjective(): void {
    const scanner = this.#scanner;
    this.#draft.builder.offset = readTerms(this.#draft, emptySum(OBJECTIVE_ROW, "objective")).constant;
    const hasSemicolon = scanner.accept(";");
    if (!hasSemicolon) this.lacksSemicolon = true;
    const keyword = keywordAt(scanner.text, scanner.token);
    if (keyword !== undefined) {
      if (holdsRows(keyword.section)) this.#skipKeyword(keyword);
      return;
    }
    if (hasSemicolon || scanner.token.word === "" || this.#labelHere() !== undefined) return;
    const hint = scanner.token.kind === "name" ? suggestKeyword(scanner) : "";
    unexpected(scanner, '+, - or "subject to"', hint);
  }

  #skipKeyword({ section, end }: Keyword): void {
    const scanner = this.#scanner;
    const first = scanner.advancePast(scanner.token, end);
    if (!SHARED_KEYWORD.test(first.word)) this.hasCplexSection = true;
    scanner.accept(":");
    // Gurobi writes how lazy the rows are, as in `Lazy Constraints 2`.
    const isAtNumber = scanner.token.kind === "number" && !scanner.token.startsLine;
    if (section === "lazyConstraints" && isAtNumber && scanner.after().startsLine) scanner.advance();
  }

  #readSections(): void {
    const scanner = this.#scanner;
    const draft = this.#draft;
    let section: Section = "constraints";
    while (scanner.token.word !== "" && section !== "end") {
      const { word, startsLine } = scanner.token;
      const keyword = openingKeyword(draft, this.#margin);
      if (keyword !== undefined) {
        section = keyword.section;
        if (section !== "end" && draft.hasVariable(word))
          draft.warn(`"${word}" is read as a section's keyword, not as the variable.`);
        this.#skipKeyword(keyword);
      } else if (word === ";" || (word === "," && !startsLine)) scanner.advance();
      else this.#readStatement(section);
    }
    scanner.accept(";");
    if (scanner.token.word !== "") draft.warn("The text after End is ignored.");
  }

  #readStatement(section: Section): void {
    const scanner = this.#scanner;
    if (section === "generalConstraints") scanner.fail("an empty section", GENERAL_CONSTRAINTS);
    checkNotMisspelt(this.#draft, section, this.#margin);
    if (holdsRows(section)) this.#readConstraint();
    else if (section === "bounds") readBounds(this.#draft, "last");
    else if (section === "sos") readSet(this.#draft);
    else this.#readListedName(section);
  }

  /** Reads a row, or bounds that stand among the rows. There every statement holds, so the tighter bound does. */
  #readConstraint(): void {
    const scanner = this.#scanner;
    const draft = this.#draft;
    const first = scanner.token;
    const label = this.#labelHere();
    if (label !== undefined) {
      skipLabel(scanner, label);
      if (scanner.token.startsLine && keywordAt(scanner.text, first) !== undefined)
        draft.warn(`"${label.word}:" is read as a row's label. For a section, leave out the colon.`, first);
    }
    if (isAtBounds(draft)) {
      if (label !== undefined) draft.warn(`"${label.word}" sets bounds, so it is not a row.`, first);
      readBounds(draft, "tighter");
      return;
    }
    const row = this.#labels.addRow(label, draft.builder.constraintNames.length + 1);
    const loneColumn = readRow(draft, row, first);
    const lower = toNumber(draft.builder.rowLower[row]);
    if (label === undefined && loneColumn !== undefined && lower < 0 && lower > -Infinity)
      this.#boundLikeLines[loneColumn] = first.line;
    this.#checkRowEnds();
  }

  #checkRowEnds(): void {
    const scanner = this.#scanner;
    const { token, previous } = scanner;
    if (token.word === ";") return;
    this.lacksSemicolon = true;
    if (token.startsLine || token.word === "," || this.#labelHere() !== undefined) return;
    if (openingKeyword(this.#draft, this.#margin) !== undefined) return;
    if (previous.kind === "number" && comparisonAfterSum(this.#draft, token) !== undefined) return;
    unexpected(scanner, "the end of the row");
  }

  #readListedName(section: Section): void {
    const { line } = this.#scanner.token;
    const column = readListedVariable(this.#draft);
    if (section !== "semiContinuous") this.#draft.builder.integer[column] = 1;
    if (section === "semiContinuous" || section === "semiInteger")
      this.#draft.logic.semiContinuous.add(column);
    if (section === "binary") this.#binaryLines[column] = line;
  }

  #cutBinaryBounds(column: number): void {
    const line = this.#binaryLines[column];
    if (line === undefined) return;
    const { builder } = this.#draft;
    const { lower, upper, variableNames } = builder;
    const isBelow = toNumber(lower[column]) < 0;
    const isAbove = compare(upper[column], 1) > 0;
    if (isBelow || (isAbove && upper[column] !== Infinity))
      builder.warn(`"${variableNames[column]}" is binary, so its wider bounds are cut to 0 and 1.`, line);
    if (isBelow) lower[column] = 0;
    if (isAbove) upper[column] = 1;
  }

  /** Warns where the text seems to expect that a variable can be negative, but gives it no lower bound. */
  #warnOfDefaultLowerBound(column: number): void {
    const { builder, boundLines } = this.#draft;
    if (boundLines.lower[column] !== undefined) return;
    this.#draft.warnOfNegativeUpper(column);
    const line = this.#boundLikeLines[column];
    if (line === undefined) return;
    builder.warn(
      `This is a row, so "${builder.variableNames[column]}" keeps its lower bound of 0. To let it be negative, move the line under Bounds.`,
      line,
    );
  }
}

export function readLp(text: string): Model {
  return new LpReader(text).read();
}
