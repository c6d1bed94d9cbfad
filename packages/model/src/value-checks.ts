// Checks of the values that users give as options.
import { InputError } from "./errors.js";
import { unknownName } from "./nearest-name.js";

/** Says what an option's value must be if it is wrong, and nothing if it is right. */
export type Check = (value: unknown) => string | undefined;

export function must(be: string, holds: (value: never) => boolean): Check {
  return (value: unknown): string | undefined => (holds(value as never) ? undefined : be);
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export const aBoolean: Check = /* @__PURE__ */ must(
  "true or false",
  (value: unknown) => typeof value === "boolean",
);
export const aFunction: Check = /* @__PURE__ */ must(
  "a function",
  (value: unknown) => typeof value === "function",
);
export const anObject: Check = /* @__PURE__ */ must("an object", isObject);
export const anAmount: Check = /* @__PURE__ */ must(
  "a number of at least 0",
  (value: unknown) => typeof value === "number" && value >= 0,
);
export const aCount: Check = /* @__PURE__ */ must(
  "a whole number of at least 0",
  (value: number) => value === Infinity || (Number.isInteger(value) && value >= 0),
);

/** One of the names or, where `methods` are given, a named object that has one of them. */
export function oneOf(names: readonly string[], ...methods: string[]): Check {
  const own = methods.length > 0 ? `, or an object with a name and a function ${methods.join(" or ")}` : "";
  return must(`one of ${names.join(", ")}${own}`, (value: unknown): boolean =>
    isObject(value)
      ? typeof value.name === "string" &&
        methods.some((method: string) => typeof value[method] === "function")
      : names.includes(value as string),
  );
}

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return "a function";
  return Array.isArray(value) ? "an array" : isObject(value) ? "this object" : String(value);
}

/** Refuses unknown options and values of the wrong kind. An option that is undefined is not given. */
export function checkFields(fields: unknown, known: Record<string, Check>, prefix: string = ""): void {
  if (!isObject(fields)) throw new InputError(`The options must be an object, not ${describe(fields)}.`);
  for (const [key, value] of Object.entries(fields)) {
    if (!Object.hasOwn(known, key))
      throw unknownName(`There is no option "${prefix}${key}".`, key, Object.keys(known), prefix);
    const wanted = value === undefined ? undefined : known[key](value);
    if (wanted !== undefined)
      throw new InputError(`The option ${prefix}${key} must be ${wanted}, not ${describe(value)}.`);
  }
}
