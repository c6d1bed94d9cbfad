// Values as messages quote them.

const LONGEST_QUOTE = 60;

export function shortened(text: string): string {
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/** A short description of any value. It never looks inside one, which may be nested without end. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(shortened(value));
  if (typeof value === "function") return "a function";
  if (isList(value)) return `an array of length ${value.length}`;
  if (value === undefined) return "nothing";
  return value && typeof value === "object" ? "an object" : String(value);
}
