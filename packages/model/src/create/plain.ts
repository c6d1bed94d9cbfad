import type { ModelBuilder } from "../builder.js";
import { OBJECTIVE_ROW } from "../entry-list.js";
import { compare } from "../quantity.js";
import { type Condition, readCondition, readSet } from "./logic.js";
import { type Path, pathText, refuse, refuseKey } from "./model-error.js";
import { type Fields, forEachNamed, readFields, readNumber } from "./values.js";

export const PLAIN_KEYS: readonly string[] = [
  "sense",
  "objective",
  "offset",
  "name",
  "objectiveName",
  "constraints",
  "variables",
  "sos",
];
const CONSTRAINT_KEYS = ["terms", "min", "max", "equal", "when"];
const VARIABLE_KEYS = ["min", "max", "integer", "binary", "orZero"];

/** `min: limits.wodo` gives undefined, and a model that quietly lacks a bound. */
function warnOfUndefined(builder: ModelBuilder, fields: Fields, path: Path): void {
  for (const key in fields) {
    if (fields[key] !== undefined) continue;
    builder.warn(
      `${pathText([...path, key])} is undefined, so it is ignored. If that is meant, leave the key out.`,
    );
  }
}

function readSwitch(fields: Fields, path: Path, key: string, otherwise: boolean = false): boolean {
  const value = fields[key] === undefined ? otherwise : fields[key];
  return typeof value === "boolean" ? value : refuse([...path, key], "true or false", value);
}

function readVariable(builder: ModelBuilder, name: string, variable: unknown): void {
  const path = ["variables", name];
  const fields = readFields(variable, path, VARIABLE_KEYS);
  warnOfUndefined(builder, fields, path);
  const { min, max } = fields;
  const column = builder.variable(name);
  const isBinary = readSwitch(fields, path, "binary");
  const orZero = readSwitch(fields, path, "orZero");
  builder.integer[column] = Number(readSwitch(fields, path, "integer", isBinary));
  builder.upper[column] = isBinary && max === undefined ? 1 : readNumber(max, path, "max", Infinity);
  if (min !== undefined) builder.lower[column] = readNumber(min, path, "min", -Infinity);
  else if (!orZero) builder.warnOfNegativeUpper(column);
  if (orZero) builder.allowZero(column);
  if (!isBinary) return;
  if (!builder.integer[column]) refuse([...path, "integer"], "true, as the variable is binary,", false);
  if (compare(builder.lower[column], 0) < 0)
    refuse([...path, "min"], "at least 0, as the variable is binary,", min);
  if (compare(builder.upper[column], 1) > 0)
    refuse([...path, "max"], "at most 1, as the variable is binary,", max);
}

export function readPlainForm(
  builder: ModelBuilder,
  { objective, constraints = {}, variables = {}, sos = {} }: Fields,
): void {
  const conditions: Condition[] = [];

  function readTerms(terms: unknown, path: string[], row: number): void {
    forEachNamed(terms, path, (coefficient: unknown, name: string): void =>
      builder.addEntry(row, builder.variable(name), readNumber(coefficient, path, name)),
    );
  }

  readTerms(objective, ["objective"], OBJECTIVE_ROW);
  forEachNamed(constraints, ["constraints"], (constraint: unknown, name: string): void => {
    const path = ["constraints", name];
    const fields = readFields(constraint, path, CONSTRAINT_KEYS);
    warnOfUndefined(builder, fields, path);
    const { terms, min, max, equal, when } = fields;
    let lower = readNumber(min, path, "min", -Infinity);
    let upper = readNumber(max, path, "max", Infinity);
    if (equal !== undefined) {
      if (min !== undefined || max !== undefined)
        refuseKey(path, 'no other bound beside "equal"', min === undefined ? "max" : "min");
      lower = upper = readNumber(equal, path, "equal");
    }
    const row = builder.addConstraint(name, lower, upper);
    readTerms(terms, ["constraints", name, "terms"], row);
    if (when !== undefined) conditions.push({ row, path: [...path, "when"], when });
  });
  const mentioned = builder.variableNames.length;
  forEachNamed(variables, ["variables"], (variable: unknown, name: string): void =>
    readVariable(builder, name, variable),
  );
  const inLogic = new Set(
    conditions.map((condition: Condition): number => readCondition(builder, condition)),
  );
  const listed = builder.variableNames.length;
  forEachNamed(sos, ["sos"], (set: unknown, name: string): void => {
    for (const column of readSet(builder, name, set)) inLogic.add(column);
  });
  for (let column = mentioned; column < builder.variableNames.length; column++) {
    if (column < listed && inLogic.has(column)) continue;
    builder.warn(`"${builder.variableNames[column]}" is not in the objective or any constraint.`);
  }
}
