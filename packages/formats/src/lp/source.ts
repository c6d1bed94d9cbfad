import { ModelBuilder, type Quantity, quantities } from "@pivotkit/model";
import { lineEnd } from "../characters.js";
import { decimalAt, errorAt, type ParseError, unsupported } from "../parse-error.js";
import { FREE, isWord, type Keyword, keywordAt, NOT_FINITE, PART_OF_NUMBER } from "./keywords.js";
import { Lexer } from "./lexer.js";

/** LP text being read into a model, with the steps that every section shares. */
export class LpSource {
  readonly lexer: Lexer;
  readonly builder: ModelBuilder = new ModelBuilder();
  /** The indentation of the objective's keyword, which other keywords are likely to share. */
  readonly #margin: number;

  constructor(text: string) {
    this.lexer = new Lexer(text);
    this.lexer.advance();
    this.#margin = this.lexer.indent();
  }

  /** An error at the current token, which names the feature if the token belongs to one. */
  unexpected(expected: string, hint?: string): ParseError {
    const { lexer } = this;
    const word = lexer.word();
    if (word === "[" || lexer.is("^")) return lexer.error(expected, unsupported("quadratic terms"));
    if (lexer.is("->")) return lexer.error(expected, unsupported("indicator constraints"));
    return lexer.error(expected, word === "(" ? "multiply out the brackets" : hint);
  }

  /** An error about all that was read from `start` on. */
  errorSince(start: number, expected: string, hint?: string): ParseError {
    const { text } = this.lexer;
    const end = start + text.slice(start, Math.min(this.lexer.start, lineEnd(text, start))).trimEnd().length;
    return errorAt(text, start, end, expected, hint);
  }

  isKnownVariable(): boolean {
    return this.builder.findVariable(this.lexer.word()) !== undefined;
  }

  /** The keyword at the start of a row, a bound or a listed name, unless it is used as a name there. */
  sectionKeyword(): Keyword | undefined {
    const { lexer } = this;
    const keyword = keywordAt(lexer);
    if (keyword === undefined || keyword.end > lexer.end) return keyword;
    const next = lexer.peek();
    const isAlone = next.startsLine || next.is("end");
    if (!isAlone && (next.is(":") || next.is(",") || next.comparison() !== undefined || isWord(next, FREE)))
      return undefined;
    if (!isAlone && next.isSign() && keyword.section !== "bounds" && keyword.section !== "constraints")
      return undefined;
    if (!this.isKnownVariable()) return keyword;
    return isAlone && lexer.startsLine && lexer.indent() <= this.#margin ? keyword : undefined;
  }

  /** Reads any run of signs, and returns whether they make a minus. */
  readSigns(): boolean {
    const { lexer } = this;
    let isNegative = false;
    for (; lexer.isSign(); lexer.advance()) isNegative = isNegative !== lexer.is("-");
    return isNegative;
  }

  readDecimal(): Quantity {
    const { lexer } = this;
    if (!lexer.is("number")) throw this.unexpected("a number");
    const value = decimalAt(lexer.text, lexer.start, lexer.end) as Quantity;
    if (lexer.text[lexer.end] === ".") throw lexer.error("a number with one decimal point");
    lexer.advance();
    return value;
  }

  /** Divides the value by the number after a slash, if one follows. */
  readDivisor(value: Quantity): Quantity {
    const { lexer } = this;
    if (!lexer.is("/")) return value;
    lexer.advance();
    if (lexer.is("number") && decimalAt(lexer.text, lexer.start, lexer.end) === 0) {
      throw lexer.error("a denominator other than zero");
    }
    return quantities.divide(value, this.readDecimal());
  }

  /** Reads a variable's name and returns its index. */
  readVariable(): number {
    const { lexer, builder } = this;
    if (!lexer.is("name")) throw this.unexpected("a variable");
    const name = lexer.word();
    let column = builder.findVariable(name);
    if (column === undefined) {
      if (NOT_FINITE.test(name)) throw lexer.error("a finite number or a variable");
      if (/\/[\d.]+$/.test(name)) {
        builder.warn(`"${name}" is read as one name. To divide, put spaces around the slash.`, lexer.line);
      }
      if (
        PART_OF_NUMBER.test(name) ||
        (name[0] === "_" && lexer.start === lexer.previousEnd && /^[_\d.]+$/.test(name))
      ) {
        builder.warn(`"${name}" is read as a variable, not as part of a number.`, lexer.line);
      }
      column = builder.variable(name);
    }
    lexer.advance();
    return column;
  }

  /** Reads a variable outside the objective and the rows, where a new name is often a misspelling. */
  readDeclaredVariable(): number {
    const { builder } = this;
    const { line } = this.lexer;
    const count = builder.variableNames.length;
    const column = this.readVariable();
    if (column === count) {
      builder.warn(
        `"${builder.variableNames[column]}" is not in the objective or any row before this line.`,
        line,
      );
    }
    return column;
  }
}
