// The tables of a feasible point, laid out as a spreadsheet solver's answer and sensitivity reports are.
import type { Range } from "@pivotkit/core";
import type { Model } from "@pivotkit/model";
import { type Column, columnOf, list, type Subject } from "./listing.js";
import {
  difference,
  isInfinite,
  isNegative,
  isZero,
  magnitude,
  modelValue,
  show,
  type Value,
} from "./numbers.js";

/** How far a number may move each way within its range. */
function allowances(
  names: readonly string[],
  ranges: Record<string, Range<Value>> | undefined,
  current: (index: number) => Value,
): Column[] {
  if (ranges === undefined) return [];
  const column = (title: string, end: 0 | 1): Column => ({
    title,
    cell: (index: number): Value => magnitude(difference(ranges[names[index]][end], current(index))),
  });
  return [column("Allowed increase", 1), column("Allowed decrease", 0)];
}

/** For each variable, the sum of the sizes of its reduced cost's terms, which is the scale of the rounding error. */
function columnSizes({ matrix, cost, constraintNames }: Model, duals: Record<string, Value>): Float64Array {
  const prices = constraintNames.map((name: string): number => Number(duals[name]));
  return cost.map((own: number, j: number): number => {
    let size = Math.abs(own);
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++)
      size += Math.abs(matrix.value[k] * prices[matrix.index[k]]);
    return size;
  });
}

function reducedCostColumn({ model, result: { reducedCosts, duals }, exact }: Subject): Column | undefined {
  const column = columnOf("Reduced cost", model.variableNames, reducedCosts);
  if (exact || column === undefined || duals === undefined) return column;
  const sizes = columnSizes(model, duals);
  return { ...column, cell: (j: number): Value => difference(column.cell(j) as Value, 0, sizes[j]) };
}

export function variableTable(subject: Subject): string[] {
  const { model, result, exact, all } = subject;
  const { values, ranging } = result;
  if (values === undefined) return [];
  const names = model.variableNames;
  const cost = (j: number): Value => modelValue(model, "cost", j, exact);
  const columns = [
    columnOf("Value", names, values),
    reducedCostColumn(subject),
    ranging && { title: "Cost", cell: cost },
    ...allowances(names, ranging?.cost, cost),
  ];
  const notable = { word: "nonzero", test: (j: number): boolean => !isZero(values[names[j]]) };
  return list({ title: "Variable", names, columns, notable }, all);
}

/** For each row, the sum of its terms' sizes, which is the scale of its activity's rounding error. */
function rowSizes(
  { matrix, variableNames, constraintNames }: Model,
  values: Record<string, Value>,
): Float64Array {
  const sizes = new Float64Array(constraintNames.length);
  for (const [j, name] of variableNames.entries()) {
    const value = Number(values[name]);
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++)
      sizes[matrix.index[k]] += Math.abs(matrix.value[k] * value);
  }
  return sizes;
}

/** A constraint's nearer bound, the upper one in a tie, and the distance to it. */
interface Standing {
  readonly relation: string;
  readonly bound: Value;
  readonly slack: Value;
}

function standing({ model, result, exact }: Subject, i: number, activity: Value, size: number): Standing {
  const lower = modelValue(model, "rowLower", i, exact);
  const upper = modelValue(model, "rowUpper", i, exact);
  if (isInfinite(lower) && isInfinite(upper)) return { relation: "", bound: 0, slack: Infinity };
  const toUpper = difference(upper, activity, size);
  const toLower = difference(activity, lower, size);
  const isEquality = exact ? isZero(difference(upper, lower)) : upper === lower;
  if (isEquality) return { relation: "=", bound: upper, slack: toUpper };
  const atLower = result.basis?.constraints[model.constraintNames[i]] === "lower" && !isInfinite(lower);
  return atLower || isNegative(difference(toLower, toUpper))
    ? { relation: ">=", bound: lower, slack: toLower }
    : { relation: "<=", bound: upper, slack: toUpper };
}

export function constraintTable(subject: Subject): string[] {
  const { model, result, all } = subject;
  const { values, activities, duals, ranging } = result;
  if (values === undefined || activities === undefined) return [];
  const names = model.constraintNames;
  const sizes = rowSizes(model, values);
  const rows = names.map(
    (name: string, i: number): Standing => standing(subject, i, activities[name], sizes[i]),
  );
  const isBinding = (i: number): boolean => isZero(rows[i].slack);
  const limit = ({ relation, bound }: Standing): string =>
    relation ? `${relation} ${show(bound, !all)}` : "none";
  const columns = [
    { title: "Activity", cell: (i: number): Value => (isBinding(i) ? rows[i].bound : activities[names[i]]) },
    { title: "Bound", cell: (i: number): string => limit(rows[i]) },
    { title: "Slack", cell: (i: number): Value => rows[i].slack },
    columnOf("Dual price", names, duals),
    ...allowances(names, ranging?.rhs, (i: number): Value => rows[i].bound),
  ];
  return list({ title: "Constraint", names, columns, notable: { word: "binding", test: isBinding } }, all);
}

/** The k best points side by side. */
export function solutionTable({ model, result, all }: Subject): string[] {
  const { solutions } = result;
  if (solutions === undefined || solutions.length === 0) return [];
  type Solution = (typeof solutions)[number];
  const names = model.variableNames;
  const columns = solutions.map(({ values }: Solution, k: number) => columnOf(`#${k + 1}`, names, values));
  const differs = (j: number): boolean =>
    solutions.some(
      ({ values }: Solution) => !isZero(difference(values[names[j]], solutions[0].values[names[j]])),
    );
  const ranks = solutions.map((_: Solution, k: number): string => `#${k + 1}`);
  const objective = { title: "Objective", cell: (k: number): Value => solutions[k].objective };
  return [
    ...list({ title: "Solution", names: ranks, columns: [objective] }, all),
    ...list({ title: "Variable", names, columns, notable: { word: "differing", test: differs } }, all),
  ];
}
