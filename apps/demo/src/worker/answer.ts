import type { Value } from "@pivotkit/textbook";
import { type Model, type Result, verify } from "pivotkit";
import { describeConflict } from "./conflict.js";
import { toCsv } from "./csv.js";
import type { Answer, Column, Listing } from "./protocol.js";
import type { Numeric } from "./trace.js";

type Field = readonly [title: string, read: ((name: string) => Numeric) | undefined];

function toValue(value: Numeric): Value {
  if (typeof value === "number") return value + 0;
  return value.d === 0n ? Number(value) : value.toFraction();
}

function field(title: string, values: Record<string, Numeric> | undefined): Field {
  return [title, values && ((name: string): Numeric => values[name])];
}

function rangeFields(title: string, ranges: Record<string, readonly Numeric[]> | undefined): Field[] {
  return ["from", "to"].map(
    (word: string, end: number): Field => [
      `${title} ${word}`,
      ranges && ((name: string): Numeric => ranges[name][end]),
    ],
  );
}

function list(names: readonly string[], fields: readonly Field[]): Listing {
  const columns = fields.flatMap(([title, read]: Field): Column[] =>
    read ? [{ title, values: names.map((name: string): Value => toValue(read(name))) }] : [],
  );
  return { names, columns };
}

function remarksOn(
  model: Model,
  { status, integersFixed, degenerate, mayNotBeUnique, farkas, crossed, nodes, values }: Result<Numeric>,
): string[] {
  const remarks = [];
  if (integersFixed)
    remarks.push("Prices and ranges are those of the LP in which the integer variables are fixed.");
  else if (degenerate) remarks.push("The optimum is degenerate, so other prices may be just as right.");
  if (mayNotBeUnique && !integersFixed)
    remarks.push("A nonbasic variable has no reduced cost, so other points may be just as good.");
  if (status === "infeasible" && nodes !== undefined && !farkas && !crossed)
    remarks.push(
      `The search found that no point ${model.logic ? "" : "with whole values "}meets the constraints.`,
    );
  if (status === "cancelled")
    remarks.push(
      `The search was stopped${values ? ". This is the best point that it had found" : " before it found a point"}, and no point is better than the bound.`,
    );
  if (status === "cycled") remarks.push("A basis came up twice. Choose a cure for cycling, or Bland's rule.");
  if (status === "numerical-failure")
    remarks.push("No proof held in double precision. The command line can solve this with --exact.");
  return remarks;
}

export function describeAnswer(model: Model, result: Result<Numeric>, thorough: boolean): Answer {
  const { variableNames, constraintNames } = model;
  const variables = list(variableNames, [
    field("Value", result.values),
    field("Ray", result.ray),
    field("Reduced cost", result.reducedCosts),
    ...rangeFields("Cost", result.ranging?.cost),
  ]);
  const constraints = list(constraintNames, [
    field("Activity", result.activities),
    field("Price", result.duals),
    field("Multiplier", result.farkas),
    ...rangeFields("Bound", result.ranging?.rhs),
  ]);
  const { values } = result;
  const point =
    values && variableNames.length <= 3
      ? variableNames.map((name: string): number => Number(values[name]))
      : undefined;
  const { status, iterations, nodes } = result;
  const objective =
    result.objective === undefined || status === "unbounded" ? undefined : toValue(result.objective);
  const isOpen = result.bound !== undefined && !["optimal", "infeasible", "unbounded"].includes(status);
  const bound = isOpen ? Number(result.bound) : undefined;
  const verification = verify(model, result);
  const { certificate, ...plain } = result;
  const restsOnSearch = nodes !== undefined && verification.proves !== status && certificate === undefined;
  return {
    ...{ status, objective, iterations, nodes, bound, thorough, variables, constraints, verification },
    gap: isOpen ? result.gap : undefined,
    exact: verification.exact,
    remarks: remarksOn(model, result),
    warnings: result.warnings,
    conflict: describeConflict(model, result),
    point,
    isProvable: restsOnSearch && model.logic === undefined && ["optimal", "infeasible"].includes(status),
    certificate: certificate === undefined ? undefined : new Blob([certificate], { type: "text/plain" }),
    json: new Blob([JSON.stringify(plain, null, 2), "\n"], { type: "application/json" }),
    csv: new Blob([toCsv({ status, objective, bound, variables, constraints })], { type: "text/csv" }),
  };
}
