import { type Refuse, readDecimal } from "../decimal.js";
import { LONGEST_NAME, NAME_TOO_LONG } from "../name-limit.js";
import { didYouMean } from "../nearest-name.js";
import { divide, fromRational, isInfinite, type Quantity } from "../quantity.js";
import { rational } from "../rational.js";
import { type Path, refuse, refuseKey } from "./model-error.js";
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
  bin: "binary",
  semicontinuous: "orZero",
  if: "when",
};

function isFraction(value: unknown): value is FractionLike {
  const parts = value as Partial<FractionLike> | null | undefined;
  return typeof parts?.s === "bigint" && typeof parts.n === "bigint" && typeof parts.d === "bigint";
}

/** Unlike `instanceof`, the tag also knows a Map of another realm, such as a frame or a test's sandbox. */
export function isMap(value: unknown): value is Map<unknown, unknown> {
  return (value as Partial<Map<unknown, unknown>> | null | undefined)?.[Symbol.toStringTag] === "Map";
}

/** Visits the members of an object or a Map that is keyed by names. */
export function forEachNamed(
  value: unknown,
  path: Path,
  visit: (member: unknown, name: string) => void,
): void {
  if (isMap(value)) {
    for (const [name, member] of value) visit(member, checkName(name, path));
    return;
  }
  const isObject = value && typeof value === "object";
  if (!isObject || (value.constructor !== Object && (Symbol.iterator in value || isFraction(value))))
    refuse(path, "an object", value);
  for (const name in value) visit((value as Fields)[name], checkName(name, path));
}

function checkName(name: unknown, path: Path): string {
  if (!name || typeof name !== "string") refuseKey(path, "a name", name);
  if (name.length > LONGEST_NAME) refuse(path, "a shorter name", name, NAME_TOO_LONG);
  return name;
}

/** An object that may have only the allowed keys. */
export function readFields(value: unknown, path: Path, allowed: readonly string[]): Fields {
  forEachNamed(value, path, (_: unknown, key: string): void => {
    if (allowed.includes(key)) return;
    const synonym = SYNONYMS[key.toLowerCase()];
    const hint = didYouMean(allowed.includes(synonym) ? synonym : key, allowed);
    refuseKey(path, "a known key", key, hint || `The keys are ${allowed.join(", ")}.`);
  });
  return isMap(value) ? Object.fromEntries(value) : (value as Fields);
}

function toQuantity(value: unknown, refuse: Refuse): Quantity {
  if (typeof value === "bigint") return fromRational(rational(value));
  if (isFraction(value) && value.d) return fromRational(rational(value.s * value.n, value.d));
  if (typeof value !== "string") refuse();
  const parts = value.split("/", 3).map((part: string): Quantity => readDecimal(part.trim(), refuse));
  if (parts.length < 2) return parts[0];
  if (parts.length > 2 || parts.some(isInfinite)) refuse();
  if (parts[1] === 0) refuse("The denominator is zero.");
  return divide(parts[0], parts[1]);
}

/** The number at `key` under `path`. It must be finite, unless it is a bound, whose absence is `infinity`. */
export function readNumber(value: unknown, path: Path, key: string | number, infinity?: number): Quantity {
  // Adding 0 turns -0 into 0.
  return Number.isFinite(value) ? (value as number) + 0 : readOtherNumber(value, path, key, infinity);
}

/** Apart from `readNumber`, so that the common case stays small enough to be inlined. */
function readOtherNumber(value: unknown, path: Path, key: string | number, infinity?: number): Quantity {
  const isAbsent = value === undefined || value === null || value === infinity;
  if (infinity !== undefined && isAbsent) return infinity;
  const refuseNumber: Refuse = (hint?: string): never =>
    refuse([...path, key], `a finite number${infinity ? `, null or ${infinity}` : ""}`, value, hint);
  const quantity = toQuantity(value, refuseNumber);
  return isInfinite(quantity) && quantity !== infinity ? refuseNumber() : quantity;
}
