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
