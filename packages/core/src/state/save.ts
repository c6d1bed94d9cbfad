// Snapshots. The state of a solve is plain data, in objects whose fields hold numbers, flags, references and arrays
// of fixed length. So one function can save any of them, and put it back in place, where the views still find it.
import { blame } from "../errors.js";
import type { Saveable } from "../saving.js";

/** Puts something back as it was when saved. It can be called any number of times. */
export type Restore = () => void;

/** Saves an object's fields, and the contents of those that are arrays. Objects that it refers to are not saved. */
export function saveFields(data: object): Restore {
  const fields = { ...data };
  const contents = Object.values(data)
    .filter((field: unknown): boolean => ArrayBuffer.isView(field) || Array.isArray(field))
    .map((array: unknown[] | Float64Array) => ({ array, copy: array.slice() }));
  return (): void => {
    Object.assign(data, fields);
    for (const { array, copy } of contents) {
      if (Array.isArray(array)) for (let k = 0; k < copy.length; k++) array[k] = copy[k];
      else array.set(copy as Float64Array);
    }
  };
}

/** Undefined if the plug-in cannot save its state. One that has not started has none. */
export function savePlugin(label: string, plugin: Saveable | undefined): Restore | undefined {
  if (plugin === undefined) return (): void => {};
  if (!plugin.save || !plugin.restore) return undefined;
  const saved = blame(label, (): unknown => plugin.save?.());
  return (): void => blame(label, (): void => plugin.restore?.(saved));
}

/** Undefined if any of the parts could not be saved. */
export function together(...parts: (Restore | undefined)[]): Restore | undefined {
  if (parts.includes(undefined)) return undefined;
  return (): void => {
    for (const restore of parts) restore?.();
  };
}
