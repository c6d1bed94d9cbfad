import { checkModel } from "../check-model.js";
import { refuseLogic } from "../logic.js";
import type { Model } from "../model.js";
import { quantityAt } from "../quantity.js";
import { type Bound, Draft, signed } from "./draft.js";
import { createForm, type Form, type Part } from "./form.js";

function asInequalities(bounds: Bound[]): Bound[] {
  if (bounds[0]?.kind !== "equal") return bounds;
  const { value } = bounds[0];
  return [
    { kind: "lower", value },
    { kind: "upper", value },
  ];
}

function addAtMost({ builder }: Draft, name: string, { kind, value }: Bound): Part {
  const sign = kind === "upper" ? 1 : -1;
  return { index: builder.addConstraint(name, -Infinity, signed(sign, value)), sign };
}

function addRow(draft: Draft, row: number): Part[] {
  const name = draft.original.constraintNames[row];
  const bounds = asInequalities(draft.rowBounds(row));
  const names =
    bounds.length < 2 ? [name] : bounds.map(({ kind }: Bound): string => draft.derivedName(name, kind));
  if (bounds.length === 2) draft.changes.push(`Split ${name} into the inequalities ${names.join(" and ")}.`);
  if (bounds[0]?.kind === "lower") draft.changes.push(`Negated ${names[0]}, to turn >= into <=.`);
  return bounds.map((bound: Bound, k: number): Part => addAtMost(draft, names[k], bound));
}

function addBoundRows(draft: Draft, column: number): void {
  const variable = draft.original.variableNames[column];
  for (const bound of asInequalities(draft.variableBounds(column))) {
    const name = draft.derivedName(variable, bound.kind);
    draft.changes.push(`Turned the ${bound.kind} bound of ${variable} into the row ${name}.`);
    const { index, sign } = addAtMost(draft, name, bound);
    draft.builder.addEntry(index, column, sign);
  }
}

/** The model as max cᵀx + offset subject to Ax ≤ b, with x free. The variables are the same. */
export function toInequalityForm<V extends string, C extends string>(given: Model<V, C>): Form<V, C> {
  const model = checkModel(given);
  refuseLogic(model, "The inequality form");
  const draft = new Draft(model, "max");
  const { builder } = draft;
  const objectiveSign = draft.orientObjective();
  builder.offset = signed(objectiveSign, quantityAt(model, "offset", 0));
  const variableParts = model.variableNames.map((name: string): Part[] => {
    const index = builder.variable(name);
    builder.cost[index] = signed(objectiveSign, quantityAt(model, "cost", index));
    builder.lower[index] = -Infinity;
    builder.integer[index] = model.integer[index];
    return [{ index, sign: 1 }];
  });
  const rowParts = model.constraintNames.map((_: string, row: number): Part[] => addRow(draft, row));
  draft.copyMatrix(rowParts, variableParts);
  for (let column = 0; column < variableParts.length; column++) addBoundRows(draft, column);
  return createForm(model, builder.build(), draft.changes, { variableParts, rowParts, objectiveSign });
}
