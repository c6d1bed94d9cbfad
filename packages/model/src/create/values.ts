import type { ModelBuilder } from "../builder.js";
import { readDecimal } from "../decimal.js";
import { InputError } from "../errors.js";
import { nearestName } from "../nearest-name.js";
import { divide, fromRational, isInfinite, type Quantity } from "../quantity.js";
import { rational } from "../rational.js";
import { ModelError, type Path } from "./model-error.js";
import type { FractionLike } from "./types.js";

export type Fields = Readonly<Record<string, unknown>>;

/** What other libraries and other languages call our keys. */
const SYNONYMS: Readonly<Record<string, string>> = {
  direction: "sense",
  optype: "sense",
  constant: "offset",
  cost: "objective",
  coefficients: "terms",
  lower: "min",
  lb: "min",
  upper: "max",
  ub: "max",
  eq: "equal",
  int: "integer",
  binary: "integer",
};

function keyHint(key: string, allowed: readonly string[]): string {
  const synonym = SYNONYMS[key.toLowerCase()];
  const meant = allowed.includes(synonym) ? synonym : nearestName(key, allowed);
  return meant === undefined ? `The keys are ${allowed.join(", ")}.` : `Did you mean "${meant}"?`;
}

function checkObject(value: unknown, path: Path): asserts value is object {
  const isObject = typeof value === "object" && value !== null;
  if (isObject && (Object.getPrototypeOf(value) === Object.prototype || value instanceof Map)) return;
  if (!isObject || Symbol.iterator in value || isFraction(value))
    throw new ModelError(path, "an object", value);
}

/** An object that may have only the allowed keys. */
export function readFields(value: unknown, allowed: readonly string[], path: Path): Fields {
  checkObject(value, path);
  const fields: Fields = value instanceof Map ? Object.fromEntries(value) : value;
  for (const key in fields) {
    if (!allowed.includes(key))
      throw new ModelError([...path, key], "a known key", key, keyHint(key, allowed), true);
  }
  return fields;
}

/** Visits the members of an object or a Map that is keyed by names. */
export function forEachNamed(
  value: unknown,
  path: Path,
  visit: (member: unknown, name: string) => void,
): void {
  checkObject(value, path);
  if (value instanceof Map) for (const [name, member] of value) visit(member, checkName(name, path));
  else for (const name in value) visit((value as Fields)[name], checkName(name, path));
}

function checkName(name: unknown, path: Path): string {
  if (typeof name === "string" && name !== "") return name;
  throw new ModelError([...path, String(name)], "a name", name, undefined, true);
}

function isFraction(value: unknown): value is FractionLike {
  const parts = value as Partial<FractionLike> | null | undefined;
  return typeof parts?.s === "bigint" && typeof parts.n === "bigint" && typeof parts.d === "bigint";
}

function readString(value: string): Quantity | undefined {
  const text = value.trim().replace("−", "-");
  if (/^[+-]?inf(inity)?$/i.test(text)) return text[0] === "-" ? -Infinity : Infinity;
  const slash = text.indexOf("/");
  if (slash < 0) return readDecimal(text);
  const numerator = readDecimal(text.slice(0, slash).trim());
  const denominator = readDecimal(text.slice(slash + 1).trim());
  return numerator === undefined || denominator === undefined ? undefined : divide(numerator, denominator);
}

function toQuantity(value: unknown): Quantity | undefined {
  if (typeof value === "number") return Number.isNaN(value) ? undefined : value + 0;
  if (typeof value === "string") return readString(value);
  if (typeof value === "bigint") return fromRational(rational(value));
  return isFraction(value) && value.d !== 0n ? fromRational(rational(value.s * value.n, value.d)) : undefined;
}

/** The number at `key` under `path`. It must be finite, or equal to `allowedInfinity`. */
export function readNumber(
  value: unknown,
  path: Path,
  key: string | number,
  allowedInfinity?: number,
): Quantity {
  // Adding 0 turns -0 into 0.
  if (typeof value === "number" && Number.isFinite(value)) return value + 0;
  return readOtherNumber(value, path, key, allowedInfinity);
}

/** Apart from `readNumber`, so that the common case stays small enough to be inlined. */
function readOtherNumber(
  value: unknown,
  path: Path,
  key: string | number,
  allowedInfinity?: number,
): Quantity {
  let hint: string | undefined;
  try {
    const quantity = toQuantity(value);
    if (quantity !== undefined && (!isInfinite(quantity) || quantity === allowedInfinity)) return quantity;
    if (typeof value === "string" && /\d,\d/.test(value))
      hint = "A decimal comma is not read: write 1.5 for 1,5.";
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    hint = `${error.message[0].toUpperCase()}${error.message.slice(1)}.`;
  }
  const wanted =
    allowedInfinity === undefined ? "a finite number" : `a finite number, null or ${allowedInfinity}`;
  throw new ModelError([...path, key], wanted, value, hint);
}

/** A bound, where `null` and `undefined` stand for `infinity`. */
export function readBound(value: unknown, path: Path, key: string | number, infinity: number): Quantity {
  return value === null || value === undefined ? infinity : readNumber(value, path, key, infinity);
}

function readText(fields: Fields, key: string, fallback: string): string {
  const value = fields[key] ?? fallback;
  if (typeof value !== "string") throw new ModelError([key], "a string", value);
  return value;
}

/** The fields that the plain and matrix forms share. */
export function readHeading(builder: ModelBuilder, fields: Fields): void {
  const { sense, offset } = fields;
  if (sense !== "min" && sense !== "max") throw new ModelError(["sense"], '"min" or "max"', sense);
  builder.sense = sense;
  if (offset !== undefined) builder.offset = readNumber(offset, [], "offset");
  builder.name = readText(fields, "name", builder.name);
  builder.objectiveName = readText(fields, "objectiveName", builder.objectiveName);
}

export function warnOfNegativeUpper(builder: ModelBuilder, column: number): void {
  const upper = builder.upper[column];
  if (typeof upper === "number" ? upper >= 0 : upper.num > 0n) return;
  const name = builder.variableNames[column];
  builder.warn(
    `"${name}" has a negative upper bound, but its lower bound stays 0, so the model is infeasible.`,
  );
}
