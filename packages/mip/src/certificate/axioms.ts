// The statements that a proof starts from: the problem's own bounds and rows.
import { type Fraction, fractionArithmetic } from "@pivotkit/exact";
import { sequence } from "@pivotkit/model";
import { costRow, rowsOf } from "../rows.js";
import type { IntegerProblem, Row } from "../types.js";
import { ceiling, type Form, formOf, opposite, type Statement, sideForm, state } from "./statement.js";

const { negate, isFinite: isBounded } = fractionArithmetic;

/** A row with the statements of its bounds, as far as it has any. */
export interface StatedRow {
  readonly row: Row<Fraction>;
  readonly lower: Statement | undefined;
  readonly upper: Statement | undefined;
}

/** By side (see `domain/sides.ts`), the statement of its lower bound, if it has one. */
export type Bounds = readonly (Statement | undefined)[];

export interface Axioms {
  readonly integer: Uint8Array;
  /** It is minimised. */
  readonly objective: Form;
  /** As the problem has them. */
  readonly givenBounds: Bounds;
  /** The same, with those of integer columns rounded. */
  readonly bounds: Bounds;
  readonly rows: readonly StatedRow[];
}

export function stateRow(row: Row<Fraction>): StatedRow {
  const form = formOf(row);
  return {
    row,
    lower: isBounded(row.lower) ? state(form, row.lower) : undefined,
    upper: isBounded(row.upper) ? state(opposite(form), negate(row.upper)) : undefined,
  };
}

function wholeBound(bound: Statement): Statement {
  if (bound.limit.d === 1n) return bound;
  return state(bound.form, ceiling(bound.limit), {
    rule: "rnd",
    premises: [bound],
    weights: [1n],
    scale: 1n,
  });
}

/** `isNegated` says that the costs are the negation of those that a certificate is to show. */
export function axiomsOf(problem: IntegerProblem<Fraction>, isNegated: boolean): Axioms {
  const { integer, lower, upper, cost } = problem;
  const givenBounds = sequence(2 * integer.length, (side: number): Statement | undefined => {
    const limit = side & 1 ? negate(upper[side >> 1]) : lower[side >> 1];
    return isBounded(limit) ? state(sideForm(side), limit) : undefined;
  });
  return {
    integer,
    objective: { ...formOf(costRow(fractionArithmetic, cost)), isFlipped: isNegated },
    givenBounds,
    bounds: givenBounds.map((bound: Statement | undefined, side: number): Statement | undefined =>
      bound && integer[side >> 1] ? wholeBound(bound) : bound,
    ),
    rows: rowsOf(problem).map(stateRow),
  };
}
