import { type ModelBuilder, OBJECTIVE_ROW } from "../builder.js";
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
];
const CONSTRAINT_KEYS = ["terms", "min", "max", "equal"];
const VARIABLE_KEYS = ["min", "max", "integer"];

/** `min: limits.wodo` gives undefined, and a model that quietly lacks a bound. */
function warnOfUndefined(builder: ModelBuilder, fields: Fields, path: Path): void {
  for (const key in fields) {
    if (fields[key] !== undefined) continue;
    builder.warn(
      `${pathText([...path, key])} is undefined, so it is ignored. If that is meant, leave the key out.`,
    );
  }
}

export function readPlainForm(
  builder: ModelBuilder,
  { objective, constraints = {}, variables = {} }: Fields,
): void {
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
    const { terms, min, max, equal } = fields;
    let lower = readNumber(min, path, "min", -Infinity);
    let upper = readNumber(max, path, "max", Infinity);
    if (equal !== undefined) {
      if (min !== undefined || max !== undefined)
        refuseKey(path, 'no other bound beside "equal"', min === undefined ? "max" : "min");
      lower = upper = readNumber(equal, path, "equal");
    }
    readTerms(terms, ["constraints", name, "terms"], builder.addConstraint(name, lower, upper));
  });
  forEachNamed(variables, ["variables"], (variable: unknown, name: string): void => {
    const path = ["variables", name];
    const fields = readFields(variable, path, VARIABLE_KEYS);
    warnOfUndefined(builder, fields, path);
    const { min, max, integer = false } = fields;
    if (!builder.columnOf.has(name)) builder.warn(`"${name}" is not in the objective or any constraint.`);
    const column = builder.variable(name);
    if (typeof integer !== "boolean") refuse([...path, "integer"], "true or false", integer);
    builder.integer[column] = Number(integer);
    builder.upper[column] = readNumber(max, path, "max", Infinity);
    if (min === undefined) builder.warnOfNegativeUpper(column);
    else builder.lower[column] = readNumber(min, path, "min", -Infinity);
  });
}
