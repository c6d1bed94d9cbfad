import { describeValue, InputError, type Quantity, readFields, readNumber } from "@pivotkit/model";

/** A finite number in any of the plain forms. `role` says what it is for, such as "factor". */
export function readFinite(value: unknown, role: string): Quantity {
  return readNumber(value, [], role);
}

/** A bound, where `null` and `none` mean that there is none. `undefined` is more likely a failed look-up. */
export function readBound(value: unknown, role: string, none: number): Quantity {
  return value === undefined ? readFinite(value, role) : readNumber(value, [], role, none);
}

export function checkOptions(options: unknown, allowed: readonly string[]): void {
  readFields(options, ["options"], allowed);
}

export function refuse(wanted: string, found: unknown, hint: string = ""): never {
  throw new InputError(`Expected ${wanted}, found ${describeValue(found)}. ${hint}`.trimEnd());
}

export function readName(name: unknown): string {
  return typeof name === "string" && name !== "" ? name : refuse("a name", name);
}

/** Does the work, and adds its place to the message of any `InputError`. */
export function within<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) throw new InputError(`In ${place}: ${error.message}`, { cause: error });
    throw error;
  }
}

/** A string can be iterated too, but its letters are never what is meant. */
export function isList(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}

export function listOf<T>(items: Iterable<T>, wanted: string): T[] {
  return isList(items) ? [...items] : refuse(wanted, items);
}
