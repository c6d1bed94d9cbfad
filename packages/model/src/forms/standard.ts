import { checkModel } from "../check-model.js";
import { toText } from "../decimal.js";
import { refuseLogic } from "../logic.js";
import type { Model } from "../model.js";
import {
  add,
  compare,
  fromRational,
  isInfinite,
  multiply,
  negate,
  type Quantity,
  quantityAt,
} from "../quantity.js";
import { type Bound, Draft, signed } from "./draft.js";
import { createForm, type Form, type Part } from "./form.js";

interface Substitution {
  readonly shift: Quantity;
  readonly parts: Part[];
  /** What is left of the upper bound after the shift. */
  readonly width: Quantity;
}

function roundDown(value: Quantity): Quantity {
  if (typeof value === "number") return Math.floor(value);
  const { num, den } = value;
  return fromRational({ num: num / den - (num % den < 0n ? 1n : 0n), den: 1n });
}

/** A shift keeps a variable whole only if the bound is whole. */
function boundsToShiftBy({ original, changes }: Draft, column: number): [Quantity, Quantity] {
  const lower = quantityAt(original, "lower", column);
  const upper = quantityAt(original, "upper", column);
  if (original.integer[column] === 0) return [lower, upper];
  const whole: [Quantity, Quantity] = [negate(roundDown(negate(lower))), roundDown(upper)];
  if (compare(whole[0], lower) !== 0 || compare(whole[1], upper) !== 0) {
    changes.push(`Rounded the bounds of the integer ${original.variableNames[column]} inwards.`);
  }
  return whole;
}

/** Writes a variable in terms of nonnegative ones. */
function substitute(draft: Draft, column: number): Substitution {
  const { builder, changes } = draft;
  const name = draft.original.variableNames[column];
  const [lower, upper] = boundsToShiftBy(draft, column);
  const part = (newName: string, sign: number): Part => ({ index: builder.variable(newName), sign });
  if (lower === 0) return { shift: 0, parts: [part(name, 1)], width: upper };
  if (!isInfinite(lower)) {
    const shifted = draft.derivedName(name, "shifted");
    changes.push(`Shifted ${name} by its lower bound: ${name} = ${toText(lower)} + ${shifted}.`);
    return { shift: lower, parts: [part(shifted, 1)], width: add(upper, negate(lower)) };
  }
  if (!isInfinite(upper)) {
    const mirrored = draft.derivedName(name, "mirrored");
    changes.push(`Measured ${name} down from its upper bound: ${name} = ${toText(upper)} - ${mirrored}.`);
    return { shift: upper, parts: [part(mirrored, -1)], width: Infinity };
  }
  const plus = draft.derivedName(name, "plus");
  const minus = draft.derivedName(name, "minus");
  changes.push(`Split the free variable ${name}: ${name} = ${plus} - ${minus}.`);
  return { shift: 0, parts: [part(plus, 1), part(minus, -1)], width: Infinity };
}

/** Adds one bound of a row as an equation with a nonnegative right-hand side. */
function addEquation(draft: Draft, name: string, { kind, value }: Bound): Part {
  const { builder, changes } = draft;
  const sign = compare(value, 0) < 0 ? -1 : 1;
  const index = builder.addConstraint(name, signed(sign, value), signed(sign, value));
  if (kind !== "equal") {
    const slack = draft.derivedName(name, kind === "upper" ? "slack" : "surplus");
    changes.push(
      kind === "upper"
        ? `Added the slack ${slack} to ${name}.`
        : `Subtracted the surplus ${slack} from ${name}.`,
    );
    builder.addEntry(index, builder.variable(slack), kind === "upper" ? sign : -sign);
  }
  if (sign < 0) changes.push(`Negated ${name}, to make its right-hand side positive.`);
  return { index, sign };
}

function addRow(draft: Draft, row: number, activityAtShifts: Quantity): Part[] {
  const name = draft.original.constraintNames[row];
  const bounds = draft.rowBounds(row);
  const names =
    bounds.length < 2 ? [name] : bounds.map(({ kind }: Bound): string => draft.derivedName(name, kind));
  if (bounds.length === 2) draft.changes.push(`Split the range ${name} into ${names.join(" and ")}.`);
  return bounds.map(
    ({ kind, value }: Bound, k: number): Part =>
      addEquation(draft, names[k], { kind, value: add(value, negate(activityAtShifts)) }),
  );
}

function addUpperBoundRow(draft: Draft, column: number, { parts, width }: Substitution): void {
  if (isInfinite(width)) return;
  const variable = draft.original.variableNames[column];
  const name = draft.derivedName(variable, "upper");
  draft.changes.push(`Turned the upper bound of ${variable} into the row ${name}.`);
  const { index, sign } = addEquation(draft, name, { kind: width === 0 ? "equal" : "upper", value: width });
  draft.builder.addEntry(index, parts[0].index, sign);
}

/** The model as min cᵀx + offset subject to Ax = b and x ≥ 0, with b ≥ 0. Integer variables stay integer. */
export function toStandardForm<V extends string, C extends string>(given: Model<V, C>): Form<V, C> {
  const model = checkModel(given);
  refuseLogic(model, "The standard form");
  const draft = new Draft(model, "min");
  const { builder } = draft;
  const { rows, start, index } = model.matrix;
  const objectiveSign = draft.orientObjective();
  const activities: Quantity[] = new Array(rows).fill(0);
  builder.offset = signed(objectiveSign, quantityAt(model, "offset", 0));
  const substitutions = model.variableNames.map((_: string, j: number): Substitution => substitute(draft, j));
  for (const [j, { shift, parts }] of substitutions.entries()) {
    const cost = signed(objectiveSign, quantityAt(model, "cost", j));
    builder.offset = add(builder.offset, multiply(cost, shift));
    for (const part of parts) {
      builder.cost[part.index] = signed(part.sign, cost);
      builder.integer[part.index] = model.integer[j];
    }
    for (let k = start[j]; k < start[j + 1]; k++) {
      activities[index[k]] = add(activities[index[k]], multiply(quantityAt(model, "matrix", k), shift));
    }
  }
  const rowParts = activities.map((activity: Quantity, i: number): Part[] => addRow(draft, i, activity));
  const variableParts = substitutions.map(({ parts }: Substitution): Part[] => parts);
  draft.copyMatrix(rowParts, variableParts);
  for (const [j, substitution] of substitutions.entries()) addUpperBoundRow(draft, j, substitution);
  const shifts = substitutions.map(({ shift }: Substitution): Quantity => shift);
  return createForm(model, builder.build(), draft.changes, {
    variableParts,
    shifts,
    rowParts,
    objectiveSign,
  });
}
