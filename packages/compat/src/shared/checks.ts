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

/** Models are often filled from forms and tables, and both originals take a numeral for its number. */
export function fromNumeral(value: unknown): unknown {
  const isNumeral = typeof value === "string" && value.trim() !== "" && !Number.isNaN(Number(value));
  return isNumeral ? Number(value) : value;
}

function checkBetween(given: unknown, least: number, most: number, place: string, expected: string): number {
  const value = fromNumeral(given);
  return typeof value === "number" && value >= least && value <= most
    ? value
    : refuse(place, expected, given);
}

export function checkBound(value: unknown, place: string): number {
  return checkBetween(value, -Infinity, Infinity, place, "a number");
}

export function checkAmount(value: unknown, place: string): number {
  return checkBetween(value, 0, Infinity, place, "a number of at least 0");
}

export function checkPrecision(value: unknown, place: string): number {
  return checkBetween(value, 0, 1, place, "a number from 0 to 1");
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
