import { type Quantity, quantities } from "@pivotkit/model";
import { unsupported } from "../parse-error.js";
import { INFINITY, isWord, keywordAt, NOT_FINITE } from "./keywords.js";
import type { LpSource } from "./source.js";

/** Where an expression stands. Only on the right does a line break end it. */
export type Place = "objective" | "left" | "right";

export type TermSink = (column: number, coefficient: Quantity) => void;

/** A sum of terms. Those with a variable go to the sink, and the rest add up to the constant. */
export class Expression {
  constant: Quantity = 0;
  terms: number = 0;
  variables: number = 0;
  readonly #source: LpSource;
  readonly #place: Place;
  readonly #sink: TermSink;

  constructor(source: LpSource, place: Place, sink: TermSink) {
    this.#source = source;
    this.#place = place;
    this.#sink = sink;
  }

  /** Reads terms for as long as they follow each other. There may be none. */
  read(): this {
    const { lexer } = this.#source;
    if (!lexer.isSign() && !this.#isAtVariable(false) && !(lexer.is("number") && !lexer.isLabel()))
      return this;
    do this.#readTerm();
    while (lexer.isSign() && !this.#isAtBreak());
    return this;
  }

  #isAtBreak(): boolean {
    return this.#place === "right" && this.#source.lexer.startsLine;
  }

  /** Whether the token is a variable of this expression, rather than the next label or section. */
  #isAtVariable(followsSign: boolean): boolean {
    const { lexer } = this.#source;
    if (!lexer.is("name")) return false;
    if (followsSign && !lexer.startsLine) return true;
    if (lexer.isLabel()) return false;
    const keyword = keywordAt(lexer);
    if (keyword === undefined) return true;
    if (keyword.end > lexer.end) return false;
    const next = lexer.peek();
    if (lexer.startsLine && (next.startsLine || next.is("end"))) return false;
    if (this.#place === "left" || this.#source.isKnownVariable()) return true;
    if (this.#place === "right") return next.startsLine && keyword.section !== "end";
    const nextSection = keywordAt(next)?.section;
    if (keyword.section === "constraints") return nextSection === "constraints" && !next.isLabel();
    return next.isSign() ? keyword.section !== "bounds" : nextSection !== undefined;
  }

  #readTerm(): void {
    const source = this.#source;
    const { lexer } = source;
    const isNegative = source.readSigns();
    this.terms++;
    if (lexer.end - lexer.start <= "infinity".length && isWord(lexer, NOT_FINITE)) {
      this.#readInfinity(isNegative);
      return;
    }
    let coefficient: Quantity = isNegative ? -1 : 1;
    if (lexer.is("number")) {
      const size = source.readDivisor(source.readDecimal());
      coefficient = isNegative ? quantities.negate(size) : size;
      if (lexer.is("*")) lexer.advance();
      else if (this.#isAtBreak() || !this.#isAtVariable(false)) {
        this.constant = quantities.add(this.constant, coefficient);
        return;
      }
    } else if (!this.#isAtVariable(true)) throw source.unexpected("a number or a variable");
    const column = source.readVariable();
    this.variables++;
    this.#sink(column, this.#readTrailingFactor(coefficient));
  }

  /** As in `x * 3` and `x / 2`. */
  #readTrailingFactor(coefficient: Quantity): Quantity {
    const source = this.#source;
    const { lexer } = source;
    if (!lexer.is("*")) return source.readDivisor(coefficient);
    lexer.advance();
    if (lexer.is("name") || lexer.is("*")) throw lexer.error("a number", unsupported("quadratic terms"));
    return source.readDivisor(quantities.multiply(coefficient, source.readDecimal()));
  }

  #readInfinity(isNegative: boolean): void {
    const { lexer } = this.#source;
    let next = lexer.peek();
    if (next.is("*")) next = next.peek();
    if (next.is("name") && !next.startsLine && !next.isLabel() && keywordAt(next) === undefined) {
      throw lexer.error(`a finite number as the coefficient of "${next.word()}"`);
    }
    if (this.#place === "objective" || this.terms > 1 || !isWord(lexer, INFINITY)) {
      throw lexer.error("a finite number or a variable");
    }
    this.constant = isNegative ? -Infinity : Infinity;
    lexer.advance();
  }
}
