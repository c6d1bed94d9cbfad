// The sections SOS and INDICATORS of MPS text.
// A set is a line with its type, and then a line for each member. Programs spell them differently:
//   CPLEX, Gurobi, SCIP     S2 curve          a 1
//   lp_solve, Xpress        S2 SOS curve 1    curve a 1
// An indicator is a line such as `IF cap open 0`.
import { OBJECTIVE_ROW, readDecimal } from "@pivotkit/model";
import type { Draft } from "../reading/draft.js";
import type { SetDraft } from "../reading/logic.js";
import { HIGHER_SETS } from "../reading/refusals.js";
import { columnAt } from "./fields.js";
import type { Lines } from "./lines.js";
import type { Rows } from "./rows.js";

export class Sets {
  readonly #lines: Lines;
  readonly #draft: Draft;
  #set: SetDraft | undefined;

  constructor(lines: Lines, draft: Draft) {
    this.#lines = lines;
    this.#draft = draft;
  }

  readLine(): void {
    const set = this.#set;
    if (set === undefined || this.#opensSet(set)) this.#openSet();
    else this.#readMember(set);
  }

  /** A column or a set may itself be named S1. */
  #opensSet(current: SetDraft): boolean {
    const lines = this.#lines;
    const draft = this.#draft;
    const first = lines.field(0);
    if (!/^S\d$/i.test(first)) return false;
    const isColumn = lines.fieldCount === 2 && draft.hasVariable(first) && /^[-+.\d]/.test(lines.field(1));
    const isSetName = lines.fieldCount === 3 && first === current.name && draft.hasVariable(lines.field(1));
    return !isColumn && !isSetName;
  }

  #openSet(): void {
    const lines = this.#lines;
    const type = lines.field(0).toUpperCase();
    if (type !== "S1" && type !== "S2")
      lines.failAt(0, "a set's type, S1 or S2", /^S\d/.test(type) ? HIGHER_SETS : "");
    // A number may follow the name. It is a priority for branching, and no part of the model.
    const nameIndex = lines.fieldCount > 2 && lines.field(1).toUpperCase() === "SOS" ? 2 : 1;
    lines.expectEnd(nameIndex + 2);
    const name = lines.fieldCount > nameIndex ? lines.tokenOf(nameIndex) : undefined;
    this.#set = this.#draft.logic.openSet(name, type === "S1" ? 1 : 2);
  }

  #readMember(set: SetDraft): void {
    const lines = this.#lines;
    const index = lines.fieldCount > 2 ? 1 : 0;
    if (index === 1 && lines.field(0) !== set.name && lines.field(0).toUpperCase() !== "SOS")
      lines.failAt(0, "the name of the set above");
    const column = columnAt(lines, this.#draft, index);
    const refuse = (hint?: string): never => lines.failAt(index + 1, "a number as the weight", hint);
    const weight = lines.fieldCount > 1 ? readDecimal(lines.field(index + 1), refuse) : undefined;
    lines.expectEnd(index + 2);
    set.add(column, weight, lines.tokenOf(index));
  }
}

/** Reads a line of INDICATORS. */
export function readIndicator(lines: Lines, draft: Draft, rows: Rows): void {
  if (lines.field(0).toUpperCase() !== "IF") lines.failAt(0, "IF");
  const { index } = rows.at(1);
  if (index === undefined || index === OBJECTIVE_ROW) lines.failAt(1, "a row of type L, G or E");
  const column = columnAt(lines, draft, 2);
  const value = Number.parseFloat(lines.field(3));
  if (value !== 0 && value !== 1) lines.failAt(3, "0 or 1 as the indicator's value");
  lines.expectEnd(4);
  draft.logic.addIndicator(index, column, value === 1 ? 1 : 0, lines.tokenOf(2));
}
