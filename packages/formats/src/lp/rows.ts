import { type Quantity, quantities } from "@pivotkit/model";
import { INFINITE_BOUND, UNREACHABLE } from "../infinite.js";
import { errorAt } from "../parse-error.js";
import { type LpBounds, mirrored } from "./bounds.js";
import { Expression, type TermSink } from "./expression.js";
import { keywordAt } from "./keywords.js";
import type { Comparison } from "./lexer.js";
import type { LpSource } from "./source.js";
import { skipToUpperSide } from "./split-range.js";

/** A label may hold more than a name can, as in `2nd-shift:`. */
const WIDE_LABEL = /[^\s:<>=+*,;\\]{1,255}(?=[^\S\r\n]*:)/y;

/** Reads a label and its colon, if there is one. */
export function readLabel({ lexer }: LpSource): string | undefined {
  if (!lexer.is("name") && !lexer.is("number")) return undefined;
  let label: string | undefined;
  WIDE_LABEL.lastIndex = lexer.start;
  if (lexer.isLabel()) {
    label = lexer.word();
    lexer.advance();
  } else {
    label = WIDE_LABEL.exec(lexer.text)?.[0];
    if (label === undefined) return undefined;
    lexer.advance(WIDE_LABEL.lastIndex);
  }
  lexer.advance();
  return label;
}

/** The constraints section. */
export class LpRows {
  readonly #source: LpSource;
  readonly #bounds: LpBounds;
  readonly #labels: Set<string> = new Set();
  /** Unnamed rows such as `x >= -5`, whose writer may have meant a bound. */
  readonly #boundLike: { column: number; line: number }[] = [];
  #row: number = 0;
  #lastColumn: number = 0;
  #lastCoefficient: Quantity = 0;

  constructor(source: LpSource, bounds: LpBounds) {
    this.#source = source;
    this.#bounds = bounds;
  }

  readonly #addTerm = (column: number, coefficient: Quantity): void => {
    this.#lastColumn = column;
    this.#lastCoefficient = coefficient;
    this.#source.builder.addEntry(this.#row, column, coefficient);
  };

  readonly #subtractTerm = (column: number, coefficient: Quantity): void =>
    this.#addTerm(column, quantities.negate(coefficient));

  readStatement(): void {
    const { lexer, builder } = this.#source;
    const { start, line } = lexer;
    const isKeyword = keywordAt(lexer) !== undefined;
    const label = readLabel(this.#source);
    if (label !== undefined && isKeyword && lexer.startsLine) {
      builder.warn(`"${label}:" is read as a row's label. For a section, leave out the colon.`, line);
    }
    if (this.#bounds.isAhead()) {
      if (label !== undefined) builder.warn(`"${label}" sets bounds, so it is not a row.`, line);
      this.#bounds.readBound(true);
      return;
    }
    if (label !== undefined) {
      if (this.#labels.has(label)) {
        throw errorAt(lexer.text, start, start + label.length, "a new row name", "another row has this name");
      }
      this.#labels.add(label);
    }
    this.#row = builder.addConstraint(label ?? "", -Infinity, Infinity);
    const variables = this.#readRow(start);
    if (builder.rowLower[this.#row] === Infinity || builder.rowUpper[this.#row] === -Infinity) {
      throw this.#source.errorSince(start, "a row that can be met", UNREACHABLE);
    }
    const lower = quantities.toNumber(builder.rowLower[this.#row]);
    if (
      label === undefined &&
      variables === 1 &&
      this.#lastCoefficient === 1 &&
      lower < 0 &&
      lower > -Infinity
    ) {
      this.#boundLike.push({ column: this.#lastColumn, line });
    }
    this.#expectRowEnd();
  }

  /** Returns the number of terms with a variable. */
  #readRow(start: number): number {
    const source = this.#source;
    const { lexer } = source;
    const indent = lexer.indent();
    const termsStart = lexer.start;
    const left = new Expression(source, "left", this.#addTerm).read();
    const comparison = lexer.comparison();
    if (comparison === undefined) {
      throw source.unexpected(left.terms === 0 ? "a constraint" : "+, - or a comparison (<=, >=, =)");
    }
    const termsEnd = lexer.start;
    lexer.advance();
    const right = this.#readRight(left.variables > 0 ? this.#subtractTerm : this.#addTerm);
    const isReversed = left.variables === 0 && right.variables > 0;
    while (isReversed && lexer.isSign() && this.#continuesRow(indent)) right.read();
    const isRange = lexer.comparison() !== undefined && (left.variables === 0 || !lexer.startsLine);
    if (isRange) this.#readRangeEnd(left, comparison, right, start);
    if (isRange || isReversed) this.#restrict(mirrored(comparison), left.constant, right.constant, start);
    else this.#restrict(comparison, right.constant, left.constant, start);
    if (
      comparison === ">=" &&
      !isRange &&
      right.variables === 0 &&
      skipToUpperSide(lexer, termsStart, termsEnd)
    ) {
      this.#readUpperSide(left.constant);
    }
    return left.variables + right.variables;
  }

  #readRight(sink: TermSink): Expression {
    const right = new Expression(this.#source, "right", sink).read();
    if (right.terms === 0) throw this.#source.unexpected("a right-hand side");
    return right;
  }

  #readUpperSide(constant: Quantity): void {
    const { start } = this.#source.lexer;
    const side = this.#readRight(this.#addTerm);
    if (side.variables > 0) throw this.#source.errorSince(start, "a number as the range's upper side");
    this.#restrict("<=", side.constant, constant, start);
  }

  /** After `2 <= x`, a line that starts with a sign may go on with that row or begin the next. */
  #continuesRow(indent: number): boolean {
    const { lexer, builder } = this.#source;
    const continues = lexer.is("+") || lexer.indent() > indent;
    builder.warn(`This line is read as ${continues ? "part of the row above" : "a new row"}.`, lexer.line);
    return continues;
  }

  #readRangeEnd(left: Expression, comparison: Comparison, middle: Expression, start: number): void {
    const { lexer } = this.#source;
    const shape = "a range such as 2 <= x + y <= 10";
    if (left.variables > 0 || left.terms === 0 || comparison === "=" || !lexer.is(comparison)) {
      throw lexer.error(`the end of the row, or ${shape}`, "give each row a label or a line of its own");
    }
    lexer.advance();
    const end = this.#readRight(this.#addTerm);
    if (end.variables > 0)
      throw this.#source.errorSince(start, `${shape}, with variables only in the middle`);
    this.#restrict(comparison, end.constant, middle.constant, start);
  }

  /** States that the row's terms plus `constant` compare so with `side`. */
  #restrict(comparison: Comparison, side: Quantity, constant: Quantity, start: number): void {
    const { builder, lexer } = this.#source;
    if (constant === Infinity || constant === -Infinity) {
      throw this.#source.errorSince(start, "infinity only as a side of its own");
    }
    let bound = quantities.add(side, quantities.negate(constant));
    if (comparison !== "=" && side === (comparison === "<=" ? INFINITE_BOUND : -INFINITE_BOUND)) {
      builder.warn("A side of magnitude 1e30 is read as infinite.", lexer.previousLine);
      bound = side * Infinity;
    }
    if (comparison !== "<=") builder.rowLower[this.#row] = bound;
    if (comparison !== ">=") builder.rowUpper[this.#row] = bound;
  }

  #expectRowEnd(): void {
    const source = this.#source;
    const { lexer } = source;
    if (lexer.startsLine || lexer.is("end") || lexer.is(";") || lexer.is(",") || lexer.isLabel()) return;
    if (source.sectionKeyword() !== undefined) return;
    throw source.unexpected("the end of the row");
  }

  /** Names the unnamed rows c1, c2, … by their place, avoiding every name in use. */
  finish(): void {
    const { builder } = this.#source;
    builder.constraintNames.forEach((label: string, row: number): void => {
      if (label !== "") return;
      let name = `c${row + 1}`;
      while (this.#labels.has(name) || builder.findVariable(name) !== undefined) name += "_";
      builder.constraintNames[row] = name;
    });
    for (const { column, line } of this.#boundLike) {
      if (!this.#bounds.hasDefaultLower(column)) continue;
      const name = builder.variableNames[column];
      builder.warn(
        `This is a row, so "${name}" keeps its lower bound of 0. To let it be negative, move the line under Bounds.`,
        line,
      );
    }
  }
}
