import type { ModelBuilder } from "../builder.js";
import { ModelError, type Path } from "./model-error.js";
import {
  type Fields,
  readBound,
  readFields,
  readHeading,
  readNumber,
  warnOfNegativeUpper,
} from "./values.js";

const MODEL_KEYS = [
  "sense",
  "objective",
  "offset",
  "matrix",
  "rowLower",
  "rowUpper",
  "lower",
  "upper",
  "integer",
  "variableNames",
  "constraintNames",
  "name",
  "objectiveName",
];
const SPARSE_KEYS = ["start", "index", "value"];

type List = ArrayLike<unknown>;

function readList(value: unknown, path: Path, length?: number): List {
  const list = value as List;
  const isList = Array.isArray(value) || (ArrayBuffer.isView(value) && list.length !== undefined);
  if (isList && list.length === (length ?? list.length)) return list;
  throw new ModelError(
    path,
    length === undefined ? "an array" : `an array of length ${length}`,
    isList ? Array.from(list) : value,
  );
}

function optionalList(fields: Fields, key: string, length: number): List | undefined {
  return fields[key] === undefined ? undefined : readList(fields[key], [key], length);
}

function readNames(fields: Fields, key: string, length: number, prefix: string): string[] {
  const given = optionalList(fields, key, length);
  if (given === undefined)
    return Array.from({ length }, (_: unknown, k: number): string => `${prefix}${k + 1}`);
  const names = new Set<string>();
  for (let k = 0; k < length; k++) {
    const name = given[k];
    if (typeof name !== "string" || name === "" || names.has(name))
      throw new ModelError([key, k], "a new name", name);
    names.add(name);
  }
  return [...names];
}

function readWhole(list: List, key: string, position: number, least: number, most: number): number {
  const value = list[position];
  if (typeof value === "number" && Number.isInteger(value) && value >= least && value <= most) return value;
  const wanted = least === most ? `${least}` : `a whole number from ${least} to ${most}`;
  throw new ModelError(["matrix", key, position], wanted, value);
}

function readVariables(builder: ModelBuilder, fields: Fields): void {
  const objective = readList(fields.objective, ["objective"]);
  const columns = objective.length;
  const lower = optionalList(fields, "lower", columns);
  const upper = optionalList(fields, "upper", columns);
  const integer = optionalList(fields, "integer", columns);
  for (const name of readNames(fields, "variableNames", columns, "x")) {
    const j = builder.variable(name);
    builder.cost[j] = readNumber(objective[j], ["objective"], j);
    builder.upper[j] = readBound(upper?.[j], ["upper"], j, Infinity);
    if (lower?.[j] === undefined) warnOfNegativeUpper(builder, j);
    else builder.lower[j] = readBound(lower[j], ["lower"], j, -Infinity);
    const mark = integer?.[j] ?? false;
    if (typeof mark !== "boolean" && mark !== 0 && mark !== 1)
      throw new ModelError(["integer", j], "true or false", mark);
    builder.integer[j] = Boolean(mark);
  }
}

function countRows({ matrix, rowLower, rowUpper }: Fields): number {
  if (Array.isArray(matrix) && (matrix.length === 0 || (rowLower ?? rowUpper) !== undefined))
    return matrix.length;
  if (rowLower !== undefined) return readList(rowLower, ["rowLower"]).length;
  if (rowUpper !== undefined) return readList(rowUpper, ["rowUpper"]).length;
  throw new ModelError(["rowUpper"], "an array", undefined, "Give rowLower, rowUpper or both.");
}

function readConstraints(builder: ModelBuilder, fields: Fields): void {
  const rows = countRows(fields);
  const lower = optionalList(fields, "rowLower", rows);
  const upper = optionalList(fields, "rowUpper", rows);
  for (const [i, name] of readNames(fields, "constraintNames", rows, "c").entries()) {
    builder.addConstraint(
      name,
      readBound(lower?.[i], ["rowLower"], i, -Infinity),
      readBound(upper?.[i], ["rowUpper"], i, Infinity),
    );
  }
}

function readDenseRows(builder: ModelBuilder, matrix: List): void {
  for (let i = 0; i < matrix.length; i++) {
    const path = ["matrix", i];
    const row = readList(matrix[i], path, builder.variableNames.length);
    for (let j = 0; j < row.length; j++) builder.addEntry(i, j, readNumber(row[j], path, j));
  }
}

function readSparseColumns(builder: ModelBuilder, matrix: unknown): void {
  const fields = readFields(matrix, SPARSE_KEYS, ["matrix"]);
  const columns = builder.variableNames.length;
  const lastRow = builder.constraintNames.length - 1;
  const valuePath = ["matrix", "value"];
  const start = readList(fields.start, ["matrix", "start"], columns + 1);
  const index = readList(fields.index, ["matrix", "index"]);
  const value = readList(fields.value, valuePath, index.length);
  let k = readWhole(start, "start", 0, 0, 0);
  for (let j = 0; j < columns; j++) {
    const end = readWhole(start, "start", j + 1, j === columns - 1 ? index.length : k, index.length);
    for (; k < end; k++)
      builder.addEntry(readWhole(index, "index", k, 0, lastRow), j, readNumber(value[k], valuePath, k));
  }
}

export function readMatrixForm(builder: ModelBuilder, form: unknown): void {
  const fields = readFields(form, MODEL_KEYS, []);
  readHeading(builder, fields);
  readVariables(builder, fields);
  readConstraints(builder, fields);
  if (Array.isArray(fields.matrix)) readDenseRows(builder, fields.matrix);
  else readSparseColumns(builder, fields.matrix);
}
