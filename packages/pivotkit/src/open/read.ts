// The numbers of a change, checked and in the solver's number type. `place` is the name for errors.
import { InputError, type Instance, isObject, type PlainNumber, type SparseMatrix } from "@pivotkit/model";
import { readPoint } from "../point.js";
import type { Names } from "./names.js";
import type { Bounds } from "./types.js";

export function checkObject(value: unknown, subject: string): void {
  if (!isObject(value)) throw new InputError(`${subject} must be an object.`);
}

export function checkKeys(fields: unknown, place: string, ...more: string[]): void {
  const allowed = ["min", "max", "equal", ...more];
  if (!isObject(fields))
    throw new InputError(`${place} must be an object with some of ${allowed.join(", ")}.`);
  const unknown = Object.keys(fields).find((key: string): boolean => !allowed.includes(key));
  if (unknown !== undefined)
    throw new InputError(`${place} has the key "${unknown}", which is not one of ${allowed.join(", ")}.`);
}

export function readNumber<N>(instance: Instance<N>, place: string, key: string, value: PlainNumber): N {
  if (value === undefined) throw new InputError(`${place} needs a ${key}.`);
  return readPoint(instance, { [key]: value }, place)[key];
}

export function readBounds<N>(
  instance: Instance<N>,
  place: string,
  { min, max, equal }: Bounds,
  before: readonly [N, N],
): [N, N] {
  const { arithmetic } = instance;
  if (equal !== undefined) {
    if (min !== undefined || max !== undefined) throw new InputError(`${place} has equal beside min or max.`);
    const value = readNumber(instance, place, "equal", equal);
    return [value, value];
  }
  const side = (key: string, given: Bounds["min"], old: N, open: number): N => {
    if (given === undefined) return old;
    return given === null || given === open
      ? arithmetic.fromNumber(open)
      : readNumber(instance, place, key, given);
  };
  return [side("min", min, before[0], -Infinity), side("max", max, before[1], Infinity)];
}

/** A matrix with one column for each of the added things, whose terms name the `others`. */
export function readEntries<N>(
  instance: Instance<N>,
  added: readonly (readonly [string, { readonly terms?: Readonly<Record<string, PlainNumber>> }])[],
  others: Names,
): SparseMatrix<N> {
  const { arithmetic } = instance;
  const start = [0];
  const index: number[] = [];
  const entries: N[] = [];
  for (const [name, { terms = {} }] of added) {
    for (const [other, entry] of Object.entries(readPoint(instance, terms, `${name}.terms`))) {
      const at = others.indexOf(other);
      if (arithmetic.sign(entry) === 0) continue;
      index.push(at);
      entries.push(entry);
    }
    start.push(index.length);
  }
  const value = arithmetic.array(entries.length);
  for (let k = 0; k < entries.length; k++) value[k] = entries[k];
  return {
    rows: others.list.length,
    columns: added.length,
    start: Int32Array.from(start),
    index: Int32Array.from(index),
    value,
  };
}
