import { compare, InputError, type Model, quantityAt, toText } from "@pivotkit/model";
import { RowView } from "../writing/row-view.js";
import { conditionText, termTexts } from "./terms.js";

/** Reports print many rows of one model, and a model never changes. */
const rowViews: WeakMap<Model, RowView> = /* @__PURE__ */ new WeakMap();

/** One constraint, by name or index, as a line of LP text with exact numbers: `wood: 2 chairs + tables <= 4`. */
export function formatConstraint(model: Model, constraint: string | number): string {
  const row = typeof constraint === "number" ? constraint : model.constraintNames.indexOf(constraint);
  const name = model.constraintNames[row];
  if (name === undefined) throw new InputError(`The model has no constraint ${JSON.stringify(constraint)}.`);
  const view = rowViews.get(model) ?? new RowView(model);
  rowViews.set(model, view);
  const sum = termTexts(view.terms(row), model.variableNames, toText).join(" ") || "0";
  const head = `${name}: ${conditionText(view.indicator(row), model.variableNames)}`;
  const lower = quantityAt(model, "rowLower", row);
  const upper = quantityAt(model, "rowUpper", row);
  if (upper === Infinity) return `${head}${sum} >= ${lower === -Infinity ? "-inf" : toText(lower)}`;
  if (lower === -Infinity) return `${head}${sum} <= ${toText(upper)}`;
  if (compare(lower, upper) === 0) return `${head}${sum} = ${toText(upper)}`;
  return `${head}${toText(lower)} <= ${sum} <= ${toText(upper)}`;
}
