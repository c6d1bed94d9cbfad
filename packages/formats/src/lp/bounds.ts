import { type Quantity, quantities } from "@pivotkit/model";
import { asBound, UNREACHABLE } from "../infinite.js";
import { FREE, INFINITY, isWord } from "./keywords.js";
import type { Comparison } from "./lexer.js";
import type { LpSource } from "./source.js";

type Side = "lower" | "upper";

export function mirrored(comparison: Comparison): Comparison {
  return comparison === "=" ? "=" : comparison === "<=" ? ">=" : "<=";
}

/** Bounds and integrality: the sections Bounds, General and Binary, and lists such as `x, y >= 0`. */
export class LpBounds {
  readonly #source: LpSource;
  /** For each variable with such a bound, the line that gave it. */
  readonly #lineOf: Record<Side, Map<number, number>> = { lower: new Map(), upper: new Map() };
  readonly #binaries: Map<number, number> = new Map();
  /** Among the constraints every statement holds; in the Bounds section the last one wins. */
  #onlyTightens: boolean = false;
  #start: number = 0;
  #line: number = 0;

  constructor(source: LpSource) {
    this.#source = source;
  }

  /** Whether what follows can only be bounds: `x, y …`, `0 <= x, y …` or `x free`. */
  isAhead(): boolean {
    let token = this.#source.lexer;
    while (token.isSign()) token = token.peek();
    if (token.is("number") || isWord(token, INFINITY)) {
      token = token.peek();
      if (token.comparison() === undefined) return false;
      token = token.peek();
    }
    if (!token.is("name")) return false;
    const next = token.peek();
    return next.is(",") || (isWord(next, FREE) && !next.startsLine && !next.isLabel());
  }

  readBound(isAmongRows: boolean): void {
    const source = this.#source;
    const { lexer } = source;
    this.#onlyTightens = isAmongRows;
    this.#start = lexer.start;
    this.#line = lexer.line;
    const left = lexer.is("name") && !isWord(lexer, INFINITY) ? undefined : this.#readValue();
    const leftComparison = lexer.comparison();
    if (left !== undefined) {
      if (leftComparison === undefined)
        throw source.unexpected("<=, >= or =", "a bound is on a variable alone, as in x <= 4");
      lexer.advance();
    }
    const columns = this.#readList();
    const comparison = lexer.comparison();
    if (left !== undefined) this.#apply(columns, mirrored(leftComparison as Comparison), left);
    if (comparison !== undefined) {
      if (left !== undefined && (comparison !== leftComparison || comparison === "=")) {
        throw lexer.error("two comparisons that point the same way, as in 2 <= x <= 10");
      }
      lexer.advance();
      this.#apply(columns, comparison, this.#readValue());
    } else if (left === undefined) {
      if (!isWord(lexer, FREE)) throw source.unexpected('<=, >=, = or "free"');
      this.#apply(columns, ">=", -Infinity);
      this.#apply(columns, "<=", Infinity);
      lexer.advance();
    }
  }

  #readList(): number[] {
    const source = this.#source;
    const { lexer } = source;
    const columns = [source.readDeclaredVariable()];
    while (lexer.is(",") && lexer.peek().is("name")) {
      lexer.advance();
      columns.push(source.readDeclaredVariable());
    }
    return columns;
  }

  #readValue(): Quantity {
    const source = this.#source;
    const { lexer } = source;
    const isNegative = source.readSigns();
    if (isWord(lexer, INFINITY)) {
      lexer.advance();
      return isNegative ? -Infinity : Infinity;
    }
    const size = asBound(source.readDivisor(source.readDecimal()));
    if (size === Infinity)
      source.builder.warn("A bound of magnitude 1e30 or more is read as infinite.", this.#line);
    return isNegative ? quantities.negate(size) : size;
  }

  #apply(columns: readonly number[], comparison: Comparison, value: Quantity): void {
    if ((comparison !== "<=" && value === Infinity) || (comparison !== ">=" && value === -Infinity)) {
      throw this.#source.errorSince(this.#start, "a bound that can be met", UNREACHABLE);
    }
    for (const column of columns) {
      if (comparison !== "<=") this.#set("lower", column, value);
      if (comparison !== ">=") this.#set("upper", column, value);
    }
  }

  #set(side: Side, column: number, value: Quantity): void {
    const { builder } = this.#source;
    if (this.#lineOf[side].has(column)) {
      const isLooser = quantities.compare(value, builder[side][column]) === (side === "lower" ? -1 : 1);
      const choice = this.#onlyTightens ? "tighter" : "last";
      builder.warn(
        `The ${side} bound of "${builder.variableNames[column]}" is repeated; the ${choice} one is used.`,
        this.#line,
      );
      if (this.#onlyTightens && isLooser) return;
    }
    this.#lineOf[side].set(column, this.#line);
    builder[side][column] = value;
  }

  readInteger(isBinary: boolean): void {
    const { line } = this.#source.lexer;
    const column = this.#source.readDeclaredVariable();
    this.#source.builder.integer[column] = true;
    if (isBinary) this.#binaries.set(column, line);
  }

  hasDefaultLower(column: number): boolean {
    return !this.#lineOf.lower.has(column);
  }

  finish(): void {
    const { builder } = this.#source;
    const { compare } = quantities;
    for (const [column, line] of this.#binaries) {
      const isBelow = compare(builder.lower[column], 0) < 0;
      const isAbove = compare(builder.upper[column], 1) > 0;
      if (isBelow || (isAbove && builder.upper[column] !== Infinity)) {
        builder.warn(
          `"${builder.variableNames[column]}" is binary, so its wider bounds are cut to 0 and 1.`,
          line,
        );
      }
      if (isBelow) builder.lower[column] = 0;
      if (isAbove) builder.upper[column] = 1;
    }
    for (const [column, line] of this.#lineOf.upper) {
      if (!this.hasDefaultLower(column) || compare(builder.upper[column], 0) >= 0) continue;
      const name = builder.variableNames[column];
      builder.warn(
        `"${name}" has a negative upper bound, but its lower bound stays 0, so the model is infeasible. To lift it, write ${name} >= -inf.`,
        line,
      );
    }
  }
}
