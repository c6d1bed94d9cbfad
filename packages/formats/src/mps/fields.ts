import { type ModelBuilder, type Quantity, quantities } from "@pivotkit/model";
import { asBound } from "../infinite.js";
import { DECIMAL_COMMA, decimalAt } from "../parse-error.js";
import type { MpsLines } from "./lines.js";

/** The field as a decimal or ±Infinity, or undefined if it is neither. */
export function numberField(lines: MpsLines, index: number): Quantity | undefined {
  if (index >= lines.count) return undefined;
  const start = lines.starts[index];
  const hasUnicodeMinus = lines.text[start] === "−" && lines.text[start + 1] !== "-";
  const decimal = decimalAt(lines.text, hasUnicodeMinus ? start + 1 : start, lines.ends[index]);
  if (decimal !== undefined) return hasUnicodeMinus ? quantities.negate(decimal) : decimal;
  const field = lines.field(index).replace("−", "-");
  if (/^[+-]?inf(inity)?$/i.test(field)) return field[0] === "-" ? -Infinity : Infinity;
  return undefined;
}

export function notANumber(lines: MpsLines, index: number, what: string): Error {
  const hint = /^[+-]?[\d.]*,\d/.test(lines.field(index)) ? DECIMAL_COMMA : undefined;
  return lines.error(index, `a number as ${what}`, hint);
}

/** A bound, right-hand side or range of the named row or column. */
export function boundField(lines: MpsLines, index: number, kind: string, owner: string): Quantity {
  const value = numberField(lines, index);
  if (value === undefined) throw notANumber(lines, index, `the ${kind} of "${owner}"`);
  return asBound(value);
}

/** Picks the first set of an RHS, RANGES or BOUNDS section. A line with no set name continues the one before. */
export class FirstSet {
  readonly #section: string;
  readonly #builder: ModelBuilder;
  readonly #ignored: Set<string> = new Set();
  #first: string | undefined;
  #current: string = "";

  constructor(section: string, builder: ModelBuilder) {
    this.#section = section;
    this.#builder = builder;
  }

  includes(name: string, line: number): boolean {
    if (name !== "") this.#current = name;
    this.#first ??= this.#current;
    if (this.#current === this.#first) return true;
    if (!this.#ignored.has(this.#current)) {
      this.#ignored.add(this.#current);
      this.#builder.warn(`The ${this.#section} set "${name}" is ignored; only the first set is read.`, line);
    }
    return false;
  }
}
