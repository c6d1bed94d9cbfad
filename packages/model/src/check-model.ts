// A `Model` is plain data, so callers can copy it with changes, or store it in ways that lose its typed arrays.
// The solvers index those arrays without checks, so each entry point first makes sure of what the type promises.
import { checkLogic } from "./check-logic.js";
import { type Path, refuse, refuseKey } from "./create/model-error.js";
import { forEachNamed, isMap } from "./create/values.js";
import { type ExactValues, type Model, type NumberField, numbersOf } from "./model.js";
import type { SparseMatrix } from "./problem.js";
import { toNumber } from "./quantity.js";
import type { Rational } from "./rational.js";

export const HOW_TO_STORE =
  'This Model is damaged, as by JSON.stringify. To store a Model, keep write(model, "json").text, and read it back with parse.';
const HOW_TO_CHANGE =
  'A Model cannot take the keys of the plain form. Change the plain form itself, which JSON.parse(write(model, "json").text) gives, or use openSolver.';

/** The keys of the plain form that a `Model` lacks. Spread into one, they would be passed over. */
const PLAIN_ONLY_KEYS = ["objective", "constraints", "variables", "sos"];
const BOUND_FIELDS = ["lower", "upper", "rowLower", "rowUpper"] as const;
const NUMBER_FIELDS: readonly string[] = ["cost", ...BOUND_FIELDS, "matrix", "offset"];

function refuseDamage(path: Path, wanted: string, found: unknown): never {
  refuse(path, wanted, found, HOW_TO_STORE);
}

/** The type is told by its tag, since `instanceof` would refuse an array of another realm. */
function checkArray(
  path: Path,
  array: Float64Array | Int32Array | Uint8Array,
  type: string,
  length: number,
): void {
  if (array?.[Symbol.toStringTag] === type && array.length === length) return;
  refuseDamage(path, `a typed array (${type}) of length ${length}`, array);
}

function checkHeading(model: Model): void {
  for (const key of PLAIN_ONLY_KEYS) {
    if (model[key as keyof Model] !== undefined) refuseKey([], "only a Model's own keys", key, HOW_TO_CHANGE);
  }
  if (model.sense !== "min" && model.sense !== "max") refuse(["sense"], '"min" or "max"', model.sense);
  if (!Number.isFinite(model.offset)) refuseDamage(["offset"], "a finite number", model.offset);
  for (const key of ["name", "objectiveName"] as const) {
    if (typeof model[key] !== "string") refuseDamage([key], "a string", model[key]);
  }
  for (const key of ["variableNames", "constraintNames", "warnings"] as const) {
    if (!Array.isArray(model[key])) refuseDamage([key], "an array", model[key]);
  }
}

function checkVectors(model: Model, rows: number, columns: number): void {
  const { cost, integer } = model;
  checkArray(["cost"], cost, "Float64Array", columns);
  checkArray(["integer"], integer, "Uint8Array", columns);
  for (let j = 0; j < columns; j++) {
    if (!Number.isFinite(cost[j])) refuseDamage(["cost", j], "a finite number", cost[j]);
    if (integer[j] > 1) refuseDamage(["integer", j], "0 or 1", integer[j]);
  }
  for (const field of BOUND_FIELDS) {
    const bounds = model[field];
    checkArray([field], bounds, "Float64Array", field === "lower" || field === "upper" ? columns : rows);
    for (let k = 0; k < bounds.length; k++) {
      if (Number.isNaN(bounds[k])) refuseDamage([field, k], "a number or ±Infinity", bounds[k]);
    }
  }
}

function checkMatrixLayout(matrix: SparseMatrix, rows: number, columns: number): void {
  if (matrix?.rows !== rows || matrix.columns !== columns)
    refuseDamage(["matrix"], `a sparse matrix of ${rows} rows and ${columns} columns`, matrix);
  const { start, index, value } = matrix;
  checkArray(["matrix", "start"], start, "Int32Array", columns + 1);
  if (start[0] !== 0) refuseDamage(["matrix", "start", 0], "0", start[0]);
  for (let j = 1; j <= columns; j++) {
    if (start[j] < start[j - 1]) refuseDamage(["matrix", "start", j], `at least ${start[j - 1]}`, start[j]);
  }
  // The two arrays may have room to spare after their last entry.
  checkArray(["matrix", "index"], index, "Int32Array", Math.max(start[columns], index?.length || 0));
  checkArray(["matrix", "value"], value, "Float64Array", Math.max(start[columns], value?.length || 0));
}

function checkMatrixEntries({ rows, columns, start, index, value }: SparseMatrix): void {
  const latestColumnInRow = new Int32Array(rows).fill(-1);
  for (let j = 0; j < columns; j++) {
    for (let k = start[j]; k < start[j + 1]; k++) {
      const row = index[k];
      if (row < 0 || row >= rows || latestColumnInRow[row] === j)
        refuseDamage(["matrix", "index", k], `a row from 0 to ${rows - 1} that is new to its column`, row);
      latestColumnInRow[row] = j;
      if (value[k] === 0 || !Number.isFinite(value[k]))
        refuseDamage(["matrix", "value", k], "a finite number other than 0", value[k]);
    }
  }
}

function checkNames(model: Model): void {
  for (const key of ["variableNames", "constraintNames"] as const) {
    const names = model[key];
    const seen = new Set<string>();
    for (let k = 0; k < names.length; k++) {
      seen.add(names[k]);
      if (typeof names[k] !== "string" || seen.size <= k) refuseDamage([key, k], "a new name", names[k]);
    }
  }
}

/** An exact value is stale if its double has been replaced, as in `{ ...model, cost }`. The new double then counts. */
function withoutStaleExactValues<M extends Model>(model: M): M {
  const current: Record<string, Map<number, Rational>> = {};
  let anyStale = false;
  forEachNamed(model.exact, ["exact"], (values: unknown, field: string): void => {
    if (!NUMBER_FIELDS.includes(field) || !isMap(values))
      refuseDamage(["exact", field], "a Map of exact values", values);
    const doubles = numbersOf(model, field as NumberField);
    current[field] = new Map();
    for (const [k, value] of values as Map<number, Rational>) {
      if (typeof value?.num !== "bigint" || typeof value.den !== "bigint" || value.den <= 0n)
        refuseDamage(["exact", field, k], "a quotient of two bigints", value);
      if (toNumber(value) === doubles[k]) current[field].set(k, value);
      else anyStale = true;
    }
  });
  return anyStale ? { ...model, exact: current as ExactValues } : model;
}

/** `checkModel` for a caller that reads only numbers. It spares the hashing of names, which is most of the cost. */
export function checkNumbers<M extends Model>(model: M): M {
  if (model?.kind !== "pivotkit-model") refuse([], "a Model", model, "Make one with parse or createModel.");
  checkHeading(model);
  const rows = model.constraintNames.length;
  const columns = model.variableNames.length;
  checkVectors(model, rows, columns);
  checkMatrixLayout(model.matrix, rows, columns);
  checkMatrixEntries(model.matrix);
  if (model.logic !== undefined) checkLogic(model, model.logic);
  return withoutStaleExactValues(model);
}

/** Throws a `ModelError` unless this is a sound `Model`. Use what it returns, which lacks any stale exact values. */
export function checkModel<M extends Model>(model: M): M {
  const checked = checkNumbers(model);
  checkNames(checked);
  return checked;
}
