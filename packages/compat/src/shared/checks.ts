import { InputError, unknownName } from "@pivotkit/model";

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return "a function";
  if (typeof value === "object" && value !== null) return Array.isArray(value) ? "an array" : "an object";
  return String(value);
}

/** A key of any type, as a step of a path in a message. */
export function keyLabel(key: unknown): string {
  return `[${describe(key)}]`;
}

export function refuse(place: string, expected: string, found: unknown): never {
  throw new InputError(`Expected ${expected} in ${place}, found ${describe(found)}.`);
}

export function checkObject<T>(value: T, place: string): T & object {
  return typeof value === "object" && value !== null ? value : refuse(place, "an object", value);
}

export function checkBound(value: unknown, place: string): number {
  return typeof value === "number" && !Number.isNaN(value) ? value : refuse(place, "a number", value);
}

export function checkAmount(value: unknown, place: string): number {
  return typeof value === "number" && value >= 0 ? value : refuse(place, "a number of at least 0", value);
}

export function checkPrecision(value: unknown, place: string): number {
  return typeof value === "number" && value >= 0 && value <= 1
    ? value
    : refuse(place, "a number from 0 to 1", value);
}

/** Looks a word up in a table of the words allowed. */
export function choose<T>(table: Readonly<Record<string, T>>, word: unknown, place: string): T {
  if (typeof word === "string" && Object.hasOwn(table, word)) return table[word];
  return refuse(place, `one of ${Object.keys(table).map(describe).join(", ")}`, word);
}

export function checkOptionNames(options: object, known: readonly string[]): void {
  for (const name of Object.keys(options)) {
    if (!known.includes(name)) throw unknownName(`The option "${name}" is not supported.`, name, known);
  }
}
