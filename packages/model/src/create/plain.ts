import type { ModelBuilder } from "../builder.js";
import { ModelError } from "./model-error.js";
import {
  forEachNamed,
  readBound,
  readFields,
  readHeading,
  readNumber,
  warnOfNegativeUpper,
} from "./values.js";

const MODEL_KEYS = ["sense", "objective", "offset", "constraints", "variables", "name", "objectiveName"];
const CONSTRAINT_KEYS = ["terms", "min", "max", "equal"];
const VARIABLE_KEYS = ["min", "max", "integer"];

function readConstraint(builder: ModelBuilder, constraint: unknown, name: string): void {
  const path = ["constraints", name];
  const { terms, min, max, equal } = readFields(constraint, CONSTRAINT_KEYS, path);
  if (equal !== undefined && (min !== undefined || max !== undefined)) {
    const key = min === undefined ? "max" : "min";
    throw new ModelError([...path, key], 'no other bound beside "equal"', key, undefined, true);
  }
  const lower =
    equal === undefined ? readBound(min, path, "min", -Infinity) : readNumber(equal, path, "equal");
  const upper = equal === undefined ? readBound(max, path, "max", Infinity) : lower;
  const row = builder.addConstraint(name, lower, upper);
  const termsPath = ["constraints", name, "terms"];
  forEachNamed(terms, termsPath, (coefficient: unknown, variable: string): void =>
    builder.addEntry(row, builder.variable(variable), readNumber(coefficient, termsPath, variable)),
  );
}

function readVariable(builder: ModelBuilder, variable: unknown, name: string): void {
  const path = ["variables", name];
  const { min, max, integer = false } = readFields(variable, VARIABLE_KEYS, path);
  if (typeof integer !== "boolean") throw new ModelError([...path, "integer"], "true or false", integer);
  if (builder.findVariable(name) === undefined)
    builder.warn(`"${name}" is not in the objective or any constraint.`);
  const column = builder.variable(name);
  builder.integer[column] = integer;
  builder.upper[column] = readBound(max, path, "max", Infinity);
  if (min === undefined) warnOfNegativeUpper(builder, column);
  else builder.lower[column] = readBound(min, path, "min", -Infinity);
}

export function readPlainForm(builder: ModelBuilder, plain: unknown): void {
  const fields = readFields(plain, MODEL_KEYS, []);
  readHeading(builder, fields);
  const path = ["objective"];
  forEachNamed(fields.objective, path, (cost: unknown, name: string): void => {
    builder.cost[builder.variable(name)] = readNumber(cost, path, name);
  });
  const { constraints, variables } = fields;
  if (constraints !== undefined) {
    forEachNamed(constraints, ["constraints"], (member: unknown, name: string): void =>
      readConstraint(builder, member, name),
    );
  }
  if (variables !== undefined) {
    forEachNamed(variables, ["variables"], (member: unknown, name: string): void =>
      readVariable(builder, member, name),
    );
  }
}
