import type { ModelBuilder } from "../builder.js";
import { LONGEST_NAME, NAME_TOO_LONG } from "../name-limit.js";
import { isList } from "./describe.js";
import { type Path, refuse } from "./model-error.js";
import { type Fields, readFields, readNumber } from "./values.js";

export const MATRIX_KEYS: readonly string[] = [
  "sense",
  "objective",
  "offset",
  "name",
  "objectiveName",
  "matrix",
  "rowLower",
  "rowUpper",
  "lower",
  "upper",
  "integer",
  "variableNames",
  "constraintNames",
];

type List = ArrayLike<unknown>;

function readList(value: unknown, path: Path, length?: number): List {
  if (isList(value) && value.length === (length ?? value.length)) return value;
  return refuse(path, length === undefined ? "an array" : `an array of length ${length}`, value);
}

function readSparseColumns(builder: ModelBuilder, matrix: unknown, rows: number, columns: number): void {
  const fields = readFields(matrix, ["matrix"], ["start", "index", "value"]);
  const { length } = readList(fields.index, ["matrix", "index"]);
  const values = readList(fields.value, ["matrix", "value"], length);
  readList(fields.start, ["matrix", "start"], columns + 1);

  function readWhole(key: string, position: number, least: number, most: number): number {
    const value = (fields[key] as number[])[position];
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    return refuse(
      ["matrix", key, position],
      least === most ? `${least}` : `a whole number from ${least} to ${most}`,
      value,
    );
  }

  let k = readWhole("start", 0, 0, 0);
  for (let j = 0; j < columns; j++) {
    // No column ends before it begins, and the last one ends with the entries.
    const earliestEnd = j === columns - 1 ? length : k;
    const end = readWhole("start", j + 1, earliestEnd, length);
    for (; k < end; k++) {
      const row = readWhole("index", k, 0, rows - 1);
      builder.addEntry(row, j, readNumber(values[k], ["matrix", "value"], k));
    }
  }
}

export function readMatrixForm(builder: ModelBuilder, fields: Fields): void {
  const { matrix } = fields;

  function optionalList(key: string, length: number): List {
    return fields[key] === undefined ? [] : readList(fields[key], [key], length);
  }

  function readNames(key: string, length: number, prefix: string): string[] {
    const given = optionalList(key, length);
    const names = new Set<string>();
    for (let k = 0; k < length; k++) {
      const name = given.length ? given[k] : prefix + (k + 1);
      if (!name || typeof name !== "string" || names.has(name)) refuse([key, k], "a new name", name);
      if (name.length > LONGEST_NAME) refuse([key, k], "a shorter name", name, NAME_TOO_LONG);
      names.add(name);
    }
    return [...names];
  }

  const objective = readList(fields.objective, ["objective"]);
  const columns = objective.length;
  const lower = optionalList("lower", columns);
  const upper = optionalList("upper", columns);
  const integer = optionalList("integer", columns);
  readNames("variableNames", columns, "x").forEach((name: string, j: number): void => {
    const mark = integer[j] ?? 0;
    builder.cost[builder.variable(name)] = readNumber(objective[j], ["objective"], j);
    if (typeof mark !== "boolean" && mark !== 0 && mark !== 1) refuse(["integer", j], "true or false", mark);
    builder.integer[j] = Number(mark);
    builder.upper[j] = readNumber(upper[j], ["upper"], j, Infinity);
    if (lower[j] === undefined) builder.warnOfNegativeUpper(j);
    else builder.lower[j] = readNumber(lower[j], ["lower"], j, -Infinity);
  });

  const isDense = Array.isArray(matrix);
  const boundsKey = fields.rowLower === undefined ? "rowUpper" : "rowLower";
  if (!fields[boundsKey] && (!isDense || matrix.length))
    refuse([boundsKey], "an array", fields[boundsKey], "Give rowLower, rowUpper or both.");
  const rows = readList(isDense ? matrix : fields[boundsKey], [boundsKey]).length;
  const rowLower = optionalList("rowLower", rows);
  const rowUpper = optionalList("rowUpper", rows);
  readNames("constraintNames", rows, "c").forEach((name: string, i: number): void => {
    builder.addConstraint(
      name,
      readNumber(rowLower[i], ["rowLower"], i, -Infinity),
      readNumber(rowUpper[i], ["rowUpper"], i, Infinity),
    );
    if (!isDense) return;
    const path = ["matrix", i];
    const row = readList(matrix[i], path, columns);
    for (let j = 0; j < columns; j++) if (row[j] !== 0) builder.addEntry(i, j, readNumber(row[j], path, j));
  });
  if (!isDense) readSparseColumns(builder, matrix, rows, columns);
}
