import { compare, type Model, type OrderedSet, type Quantity, quantityAt, toText } from "@pivotkit/model";
import { objectiveTerms, RowView, type Term } from "../writing/row-view.js";
import type { Written } from "../written.js";

/** A number that no double holds is a string, so that `JSON.parse` keeps it too. */
function numberText(value: Quantity): string {
  return typeof value === "number" ? JSON.stringify(value) : `"${toText(value)}"`;
}

function member(key: string, value: string): string {
  return `${JSON.stringify(key)}: ${value}`;
}

function inline(members: readonly string[]): string {
  return members.length === 0 ? "{}" : `{ ${members.join(", ")} }`;
}

function block(members: readonly string[], indent: string): string {
  return members.length === 0 ? "{}" : `{\n${indent}  ${members.join(`,\n${indent}  `)}\n${indent}}`;
}

function termsText(model: Model, terms: readonly Term[]): string {
  return inline(
    terms.map(([column, value]: Term): string => member(model.variableNames[column], numberText(value))),
  );
}

function boundMembers(lower: Quantity, upper: Quantity, defaultLower: number): string[] {
  const members =
    lower === defaultLower && compare(upper, lower) >= 0 ? [] : [member("min", numberText(lower))];
  return upper === Infinity ? members : [...members, member("max", numberText(upper))];
}

function constraintText(model: Model, view: RowView, row: number): string {
  const lower = quantityAt(model, "rowLower", row);
  const upper = quantityAt(model, "rowUpper", row);
  const isEquation = compare(lower, upper) === 0;
  const bounds = isEquation ? [member("equal", numberText(lower))] : boundMembers(lower, upper, -Infinity);
  const members = [member("terms", termsText(model, view.terms(row))), ...bounds];
  const indicator = view.indicator(row);
  if (indicator) members.push(member("when", termsText(model, [[indicator.column, indicator.value]])));
  return inline(members);
}

function setMember(model: Model, { name, type, columns, weights }: OrderedSet): string {
  const terms = columns.map((column: number, k: number): Term => [column, weights[k]]);
  return member(name, inline([member("type", String(type)), member("weights", termsText(model, terms))]));
}

function variableMembers(model: Model): string[] {
  const semiContinuous = new Set(model.logic?.orZero);
  return model.variableNames.flatMap((name: string, j: number): string[] => {
    const members = boundMembers(quantityAt(model, "lower", j), quantityAt(model, "upper", j), 0);
    if (model.integer[j]) members.push(member("integer", "true"));
    if (semiContinuous.has(j)) members.push(member("orZero", "true"));
    return members.length === 0 ? [] : [member(name, inline(members))];
  });
}

export function writeJson(model: Model): Written {
  const view = new RowView(model);
  const constraints = model.constraintNames.map((name: string, row: number): string =>
    member(name, constraintText(model, view, row)),
  );
  const variables = variableMembers(model);
  const members = model.name === "" ? [] : [member("name", JSON.stringify(model.name))];
  members.push(member("sense", `"${model.sense}"`));
  if (model.objectiveName !== "objective")
    members.push(member("objectiveName", JSON.stringify(model.objectiveName)));
  members.push(member("objective", termsText(model, objectiveTerms(model))));
  if (model.offset !== 0) members.push(member("offset", numberText(quantityAt(model, "offset", 0))));
  members.push(member("constraints", block(constraints, "  ")));
  if (variables.length > 0) members.push(member("variables", block(variables, "  ")));
  const sets = model.logic?.sets.map((set: OrderedSet): string => setMember(model, set)) ?? [];
  if (sets.length > 0) members.push(member("sos", block(sets, "  ")));
  return { text: `${block(members, "")}\n`, warnings: [] };
}
