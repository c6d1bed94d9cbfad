// Why a model is infeasible or unbounded.
import { formatConstraint } from "@pivotkit/formats";
import { type Model, quantityAt, toText } from "@pivotkit/model";
import type { Conflict } from "pivotkit";
import { printable } from "../io/printable.js";
import { columnOf, LISTED, leftOut, list, type Subject } from "./listing.js";
import { difference, isNegative, isZero, modelValue, negated, show, type Value } from "./numbers.js";
import { counted } from "./wording.js";

function placesOf(names: readonly string[]): Map<string, number> {
  return new Map(names.map((name: string, index: number): [string, number] => [name, index]));
}

function nonzeroNames(names: readonly string[], record: Readonly<Partial<Record<string, Value>>>): string[] {
  return names.filter((name: string): boolean => Object.hasOwn(record, name) && !isZero(record[name] ?? 0));
}

function boundText(model: Model, j: number, side: "lower" | "upper"): string {
  const value = toText(quantityAt(model, side, j));
  return `${model.variableNames[j]} ${side === "lower" ? ">=" : "<="} ${value}`;
}

function quoted(heading: string, lines: readonly string[]): string {
  return [heading, ...lines.map((line: string): string => `  ${printable(line)}`)].join("\n");
}

function crossedBounds({ model, result: { crossed } }: Subject): string[] {
  if (crossed === undefined) return [];
  if ("constraint" in crossed)
    return [quoted("The bounds of this constraint cross:", [formatConstraint(model, crossed.constraint)])];
  const j = model.variableNames.indexOf(crossed.variable);
  return [
    quoted("No value lies within these bounds:", [
      boundText(model, j, "lower"),
      boundText(model, j, "upper"),
    ]),
  ];
}

/** A conflict is of use only as a whole, so its constraints are never cut short. */
function conflictParagraphs(
  { model, all }: Subject,
  { constraints, bounds, minimal }: Conflict<Value>,
): string[] {
  const rows = placesOf(model.constraintNames);
  const columns = placesOf(model.variableNames);
  const rowLines = constraints.map((name: string): string => formatConstraint(model, rows.get(name) ?? name));
  const boundLines = (all ? bounds : bounds.slice(0, LISTED)).map(
    ({ variable, side }: (typeof bounds)[number]): string => {
      const j = columns.get(variable) as number;
      return `${boundText(model, j, side)}${model.integer[j] ? " (integer)" : ""}`;
    },
  );
  if (rowLines.length === 0) return [quoted("Conflict: no value lies within these bounds.", boundLines)];
  const isSingle = rowLines.length === 1;
  const claim = isSingle
    ? "this constraint cannot hold"
    : `these ${counted(rowLines.length, "constraint")} cannot all hold`;
  const lines = [quoted(`Conflict: ${claim}`, rowLines)];
  if (bounds.length > 0)
    lines.push(quoted(`within ${bounds.length === 1 ? "this bound" : "these bounds"}`, boundLines));
  if (boundLines.length < bounds.length) lines.push(leftOut(boundLines.length, bounds.length, "bounds"));
  if (!minimal)
    lines.push(
      "The search stopped early, so this conflict may not be minimal: some constraints may not be needed.",
    );
  else if (!isSingle) lines.push("Without any one of these constraints, the rest can hold.");
  return [lines.join("\n")];
}

function farkasParagraphs({ model, result: { farkas }, all }: Subject): string[] {
  if (farkas === undefined) return [];
  const names = nonzeroNames(model.constraintNames, farkas);
  return [
    "Proof: no point within the variables' bounds meets this weighted sum of the constraints.\n" +
      "A positive multiplier takes the constraint's lower bound, and a negative one its upper bound.",
    ...list({ title: "Constraint", names, columns: [columnOf("Multiplier", names, farkas)] }, all),
  ];
}

function relaxationParagraphs({ model, result: { relaxation }, exact, all }: Subject): string[] {
  if (relaxation === undefined) return [];
  const rows = placesOf(model.constraintNames);
  const names = nonzeroNames(model.constraintNames, relaxation.constraints);
  const change = (k: number): Value => relaxation.constraints[names[k]] ?? 0;
  const bound = (k: number, moved: boolean): string => {
    const i = rows.get(names[k]) as number;
    const lowers = isNegative(change(k));
    const now = modelValue(model, lowers ? "rowLower" : "rowUpper", i, exact);
    const relation = model.rowLower[i] === model.rowUpper[i] ? "=" : lowers ? ">=" : "<=";
    return `${relation} ${show(moved ? difference(now, negated(change(k))) : now, !all)}`;
  };
  const columns = [
    { title: "Bound", cell: (k: number): string => bound(k, false) },
    { title: "Change", cell: change },
    { title: "New bound", cell: (k: number): string => bound(k, true) },
  ];
  return [
    `The smallest relaxation that makes the model feasible moves its bounds by ${show(relaxation.total)} in total.`,
    ...list({ title: "Constraint", names, columns }, all),
  ];
}

export function infeasibility(subject: Subject): string[] {
  const { conflict, crossed } = subject.result;
  if (crossed !== undefined) return crossedBounds(subject);
  return [
    ...(conflict ? conflictParagraphs(subject, conflict) : farkasParagraphs(subject)),
    ...relaxationParagraphs(subject),
  ];
}

export function unboundedness({ model, result: { ray, values }, all }: Subject): string[] {
  if (ray === undefined) return [];
  const names = nonzeroNames(model.variableNames, ray);
  const columns = [columnOf("Starts at", names, values), columnOf("Moves by", names, ray)];
  return [
    `The objective ${model.sense === "max" ? "rises" : "falls"} without limit as ` +
      `${names.length === 1 ? "this variable runs" : "these variables run"} away along a ray. A bound or a constraint may be missing.`,
    ...list({ title: "Variable", names, columns }, all),
  ];
}
