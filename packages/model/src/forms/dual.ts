// The dual of a model with general bounds. Each finite bound, of a row or of a variable, gets a dual variable: its
// *price*, whose sign depends on the kind of bound and on the sense. Each variable gets a row that its cost must meet.
import { checkModel } from "../check-model.js";
import { refuseLogic } from "../logic.js";
import type { Model } from "../model.js";
import { quantityAt } from "../quantity.js";
import { type Bound, Draft } from "./draft.js";
import { createForm, type Form, type Part } from "./form.js";

/** Raising a lower bound can only raise a minimum, and raising an upper bound can only raise a maximum. */
function hasNonnegativePrice({ original }: Draft, kind: "lower" | "upper"): boolean {
  return (kind === "lower") === (original.sense === "min");
}

function rangeOfPrice(draft: Draft, kind: Bound["kind"]): "free" | ">= 0" | "<= 0" {
  if (kind === "equal") return "free";
  return hasNonnegativePrice(draft, kind) ? ">= 0" : "<= 0";
}

/** Adds the variable that prices one bound. */
function addPrice(draft: Draft, name: string, { kind, value }: Bound, subject: string): Part {
  const { builder } = draft;
  const index = builder.variable(name);
  const range = rangeOfPrice(draft, kind);
  builder.cost[index] = value;
  if (range !== ">= 0") builder.lower[index] = -Infinity;
  if (range === "<= 0") builder.upper[index] = 0;
  draft.changes.push(`The variable ${name} (${range}) prices ${subject}.`);
  return { index, sign: 1 };
}

function priceRow(draft: Draft, row: number): Part[] {
  const name = draft.original.constraintNames[row];
  const bounds = draft.rowBounds(row);
  if (bounds.length === 1) return [addPrice(draft, name, bounds[0], `the row ${name}`)];
  return bounds.map(
    (bound: Bound): Part =>
      addPrice(draft, draft.derivedName(name, bound.kind), bound, `the ${bound.kind} side of ${name}`),
  );
}

/** A bound at zero adds nothing to the objective, so its price is left as the slack of the variable's row. */
function addVariableRow(draft: Draft, column: number): Part[] {
  const { builder, original } = draft;
  const name = original.variableNames[column];
  const cost = quantityAt(original, "cost", column);
  const index = builder.addConstraint(name, cost, cost);
  draft.changes.push(
    `The row ${name} stands for the variable ${name}, with its cost as the right-hand side.`,
  );
  for (const bound of draft.variableBounds(column)) {
    const { kind } = bound;
    if (bound.value !== 0) {
      const subject = kind === "equal" ? `the fixed value of ${name}` : `the ${kind} bound of ${name}`;
      builder.addEntry(index, addPrice(draft, draft.derivedName(name, kind), bound, subject).index, 1);
      continue;
    }
    if (kind === "equal" || hasNonnegativePrice(draft, kind)) builder.rowLower[index] = -Infinity;
    if (kind === "equal" || !hasNonnegativePrice(draft, kind)) builder.rowUpper[index] = Infinity;
  }
  return [{ index, sign: 1 }];
}

/**
 * The dual, which has the opposite sense and the same optimum. Each row becomes a variable of the same name,
 * whose value is that row's dual, and each variable a row. An integer model gives its relaxation's dual.
 */
export function toDual<V extends string, C extends string>(given: Model<V, C>): Form<V, C> {
  const model = checkModel(given);
  refuseLogic(model, "The dual");
  const draft = new Draft(model, model.sense === "min" ? "max" : "min");
  const { builder, changes } = draft;
  if (model.integer.includes(1)) {
    changes.push("Dropped integrality: this is the dual of the relaxation.");
    builder.warn(changes[0]);
  }
  changes.push(`The dual is ${builder.sense}imised, with the right-hand sides and bounds as its costs.`);
  builder.offset = quantityAt(model, "offset", 0);
  const rowParts = model.constraintNames.map((_: string, row: number): Part[] => priceRow(draft, row));
  const variableParts = model.variableNames.map((_: string, column: number): Part[] =>
    addVariableRow(draft, column),
  );
  draft.copyMatrix(rowParts, variableParts, true);
  return createForm(model, builder.build(), changes, {
    variableParts,
    rowParts,
    objectiveSign: 1,
    isTransposed: true,
  });
}
