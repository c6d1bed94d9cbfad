// The draft is the model that an LP or MPS text is being read into. It remembers on which line each variable
// and bound was given, for the warnings, and holds the rules that those formats have in common.
import {
  compare,
  findSlips,
  type Model,
  ModelBuilder,
  occursOnce,
  type Quantity,
  type Slip,
  withSlips,
} from "@pivotkit/model";
import { LogicDraft } from "./logic.js";
import type { Scanner } from "./scanner.js";
import type { Token } from "./token.js";

export type BoundKind = "lower" | "upper";

/** What files write for a missing bound. */
export const INFINITE_BOUND = 1e30;

export function holdsNothing(model: Pick<Model, "variableNames" | "constraintNames">): boolean {
  return model.variableNames.length + model.constraintNames.length === 0;
}

/** ±Infinity for a magnitude of 1e30 or more, otherwise the value. */
export function asBound(value: Quantity): Quantity {
  if (compare(value, INFINITE_BOUND) >= 0) return Infinity;
  return compare(value, -INFINITE_BOUND) <= 0 ? -Infinity : value;
}

export class Draft {
  readonly scanner: Scanner;
  readonly builder: ModelBuilder = new ModelBuilder();
  readonly logic: LogicDraft;
  /** For each variable that was given such a bound, the line that gave it. */
  readonly boundLines: Record<BoundKind, (number | undefined)[]> = { lower: [], upper: [] };
  /** For each variable, the line that first names it. */
  readonly #firstLines: number[] = [];
  /** New variables that follow the number of a right-hand side, as the g does in `>= 55 g`. */
  readonly #possibleUnits: Slip[] = [];

  constructor(scanner: Scanner) {
    this.scanner = scanner;
    this.logic = new LogicDraft(scanner);
  }

  warn(message: string, place: Token = this.scanner.token): void {
    this.builder.warn(message, place.line);
  }

  hasVariable(name: string): boolean {
    return this.builder.columnOf.has(name);
  }

  /** The column of the variable that the token names. A new name adds one. */
  variable(name: Token): number {
    this.scanner.checkNameLength(name);
    const column = this.builder.variable(name.word);
    if (column === this.#firstLines.length) this.#firstLines.push(name.line);
    return column;
  }

  /** The same outside the objective and the rows, where a new name is often a misspelling. */
  listedVariable(name: Token): number {
    this.warnIfNew(name);
    return this.variable(name);
  }

  warnIfNew(name: Token): void {
    if (this.hasVariable(name.word)) return;
    this.warn(`"${name.word}" is not in the objective or any row before this line.`, name);
  }

  /** Warns if the variable's only bound is a negative upper one, which leaves it no value. */
  warnOfNegativeUpper(column: number): void {
    if (this.boundLines.lower[column] !== undefined || this.logic.semiContinuous.has(column)) return;
    this.builder.warnOfNegativeUpper(column, this.boundLines.upper[column]);
  }

  /** Notes a new variable that may be a unit or a mistyped digit. `term` is the number and the name. */
  suspectUnit(column: number, term: string): void {
    const name = this.builder.variableNames[column];
    // A name such as the _000 of 1_000 has a warning of its own.
    if (!/\p{L}/u.test(name)) return;
    const message = `"${term}" is read as a multiple of the variable "${name}", which occurs nowhere else. For a constant, write the number alone.`;
    this.#possibleUnits.push({ column, message });
  }

  /** Returns the bound, unless it is infinite on the wrong side. */
  checkReachable(kind: BoundKind, value: Quantity, place: Token): Quantity {
    if (value !== (kind === "lower" ? Infinity : -Infinity)) return value;
    const hint = `No value can meet this ${kind} bound of ${value}.`;
    return this.scanner.fail("a bound that can be met", hint, this.scanner.since(place));
  }

  /** Sets a variable's bound. `keeps` says which one holds if the text has given that bound before. */
  setBound(kind: BoundKind, column: number, value: Quantity, place: Token, keeps: "last" | "tighter"): void {
    const { builder } = this;
    this.checkReachable(kind, value, place);
    if (this.boundLines[kind][column] !== undefined) {
      const name = builder.variableNames[column];
      this.warn(`The ${kind} bound of "${name}" is repeated; the ${keeps} one is used.`, place);
      const order = compare(value, builder[kind][column]);
      const isLooser = kind === "lower" ? order < 0 : order > 0;
      if (isLooser && keeps === "tighter") return;
    }
    this.boundLines[kind][column] = place.line;
    builder[kind][column] = value;
  }

  /** The finished model, with a warning for each name that looks like a slip. */
  build(): Model {
    this.logic.addTo(this.builder);
    const model = this.builder.build();
    const units = this.#possibleUnits.filter(({ column }: Slip): boolean => occursOnce(model, column));
    return withSlips(model, [...units, ...findSlips(model)], this.#firstLines);
  }
}
