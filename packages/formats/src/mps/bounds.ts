// The BOUNDS section of MPS text. A line has a type, perhaps a set's name, a column, and a value if its type
// takes one.
import { toNumber } from "@pivotkit/model";
import type { Draft } from "../reading/draft.js";
import { boundAt, columnAt, FirstSet } from "./fields.js";
import type { Lines } from "./lines.js";

/** What a type of bound sets. "value" stands for the number on the line. */
interface BoundType {
  readonly lower?: number | "value";
  readonly upper?: number | "value";
  readonly isInteger?: true;
  /** The variable may also be 0. The value, its upper bound, may be left out. */
  readonly isSemiContinuous?: true;
}

const BOUND_TYPES: Readonly<Record<string, BoundType | undefined>> = {
  UP: { upper: "value" },
  LO: { lower: "value" },
  FX: { lower: "value", upper: "value" },
  FR: { lower: -Infinity, upper: Infinity },
  MI: { lower: -Infinity },
  PL: { upper: Infinity },
  BV: { lower: 0, upper: 1, isInteger: true },
  LI: { lower: "value", isInteger: true },
  UI: { upper: "value", isInteger: true },
  SC: { upper: "value", isSemiContinuous: true },
  SI: { upper: "value", isSemiContinuous: true, isInteger: true },
};

export class Bounds {
  readonly #lines: Lines;
  readonly #draft: Draft;
  readonly #set: FirstSet;

  constructor(lines: Lines, draft: Draft) {
    this.#lines = lines;
    this.#draft = draft;
    this.#set = new FirstSet(draft, "BOUNDS");
  }

  readLine(): void {
    const lines = this.#lines;
    const draft = this.#draft;
    const { lower, upper, isInteger, isSemiContinuous } = this.#type();
    const needsValue = lower === "value" || upper === "value";
    const hasSetName = this.#hasSetName(needsValue);
    const nameIndex = hasSetName ? 2 : 1;
    const column = columnAt(lines, draft, nameIndex);
    const hasValue = (needsValue && !isSemiContinuous) || lines.field(nameIndex + 1) !== "";
    let value = hasValue ? boundAt(lines, nameIndex + 1, "bound") : Infinity;
    lines.expectEnd(nameIndex + 2);
    if (!this.#set.holds(hasSetName ? lines.field(1) : "")) return;
    if (isSemiContinuous && value === 0 && toNumber(draft.builder.lower[column]) >= 0) {
      draft.warn("A semi-continuous bound of 0 is read as no upper bound, as lp_solve means it.");
      value = Infinity;
    }
    const line = lines.scanner.token;
    if (lower !== undefined) draft.setBound("lower", column, lower === "value" ? value : lower, line, "last");
    if (upper !== undefined) draft.setBound("upper", column, upper === "value" ? value : upper, line, "last");
    if (isInteger) draft.builder.integer[column] = 1;
    if (isSemiContinuous) draft.logic.semiContinuous.add(column);
  }

  #type(): BoundType {
    const code = this.#lines.field(0).toUpperCase();
    return (
      BOUND_TYPES[code] ?? this.#lines.failAt(0, `a bound type (${Object.keys(BOUND_TYPES).join(", ")})`)
    );
  }

  /** The two fields after the type may be a set and a column, or a column and a value. */
  #hasSetName(needsValue: boolean): boolean {
    const lines = this.#lines;
    if (lines.fieldCount !== 3) return lines.fieldCount > 3;
    const firstIsColumn = this.#draft.hasVariable(lines.field(1));
    const secondIsColumn = this.#draft.hasVariable(lines.field(2));
    return needsValue ? secondIsColumn && !firstIsColumn : secondIsColumn || !firstIsColumn;
  }

  /** Applies the format's defaults for the bounds that were not given. */
  finish(): void {
    const { builder, boundLines } = this.#draft;
    for (const [column, name] of builder.variableNames.entries()) {
      if (boundLines.lower[column] !== undefined) continue;
      const upperLine = boundLines.upper[column];
      if (upperLine === undefined && builder.integer[column]) builder.upper[column] = 1;
      if (toNumber(builder.upper[column]) >= 0) continue;
      builder.lower[column] = -Infinity;
      builder.warn(
        `"${name}" has a negative upper bound and no lower bound; its lower bound becomes -infinity.`,
        upperLine,
      );
    }
  }
}
