// The checks of what a walk's caller asks for. A move that fails one has changed nothing.
import { InputError, isObject } from "@pivotkit/model";
import type { Chooser } from "../methods/stage.js";
import { listed, shown } from "../plugins/refusal.js";
import type { Move, Standpoint } from "../walk-types.js";

function checkIndex(key: string, index: unknown, count: number): void {
  if (index === undefined || (Number.isInteger(index) && (index as number) >= 0 && (index as number) < count))
    return;
  throw new InputError(`A move's ${key} must be a whole number from 0 to ${count - 1}, not ${shown(index)}.`);
}

function checkShape(move: Move, { view }: Standpoint<unknown>): void {
  if (!isObject(move))
    throw new InputError(`A move must be an object such as { entering: 0 }, not ${shown(move)}.`);
  for (const [key, index] of Object.entries(move)) {
    if (key === "position") checkIndex(key, index, view.rowCount);
    else if (key === "entering" || key === "leaving") checkIndex(key, index, view.variableCount);
    else throw new InputError(`A move has entering, leaving or position, and no "${key}".`);
  }
}

function isForced(chooser: Chooser): boolean {
  return chooser === "phase1" || chooser === "method";
}

/** The move with `leaving` and `position` both filled in if one is, or undefined if it asks for nothing. */
export function settleMove(move: Move, standpoint: Standpoint<unknown>): Move | undefined {
  checkShape(move, standpoint);
  const { view, method, chooser } = standpoint;
  const { entering } = move;
  const leaving = move.position === undefined ? move.leaving : view.basicVariable(move.position);
  if (leaving !== (move.leaving ?? leaving)) {
    throw new InputError(
      `Variable ${move.leaving} is not the one that is basic at position ${move.position}.`,
    );
  }
  if (entering === undefined && leaving === undefined) return undefined;
  const position = leaving === undefined ? undefined : view.position(leaving);
  if (isForced(chooser)) return { entering, leaving, position };

  if (method === "primal") {
    if (entering === undefined)
      throw new InputError("It is the primal method's turn, so the move must name entering.");
    if (!(view.gains.value[entering] > 0)) {
      throw new InputError(
        `Variable ${entering} cannot enter. The candidates are ${listed(view.candidates())}.`,
      );
    }
  } else {
    if (position === undefined) {
      throw new InputError("It is the dual method's turn, so the move must name leaving or position.");
    }
    if (!(view.violations.value[position] > 0)) {
      const variables = view.candidates().map(view.basicVariable);
      throw new InputError(`Variable ${leaving} cannot leave. Those out of bounds are ${listed(variables)}.`);
    }
  }
  return { entering, leaving, position };
}

/** Where a plug-in makes the pivot itself, a move can only agree with it. */
export function refuseOtherMove(
  move: Move | undefined,
  label: string,
  entering: number,
  leaving: number,
): void {
  if ((move?.entering ?? entering) === entering && (move?.leaving ?? leaving) === leaving) return;
  throw new InputError(
    `${label} makes this pivot itself: variable ${entering} enters and ${leaving} leaves.`,
  );
}
