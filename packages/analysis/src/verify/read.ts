import type { Audit } from "./audit.js";
import { doubles, quotients } from "./scalars.js";

/** A result as it may come from a file: nothing is known of its fields. */
export type Fields = Readonly<Record<string, unknown>>;

export function isRecord(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The kind of item that each of a proof's fields lists. */
const LISTS = {
  values: "variable",
  reducedCosts: "variable",
  ray: "variable",
  activities: "constraint",
  duals: "constraint",
  farkas: "constraint",
} as const;

/** Goes by most of the entries, so that one mistyped entry is the one blamed. Whole numbers suit both types. */
export function isExact(result: Fields): boolean {
  const lists = Object.keys(LISTS).map((field: string) => result[field]);
  // A stopped search may have no number but its bound. An infinite one is a double in both types.
  const bound = typeof result.bound === "number" ? undefined : result.bound;
  let lead = 0;
  for (const entry of [result.objective, bound, ...lists.filter(isRecord).flatMap(Object.values)]) {
    if (typeof entry === "number") lead -= Number.isSafeInteger(entry) ? 0 : 1;
    else if (entry !== null && entry !== undefined) lead++;
  }
  return lead > 0;
}

export function show(entry: unknown): string {
  if (typeof entry === "string") return JSON.stringify(entry.length > 40 ? `${entry.slice(0, 40)}…` : entry);
  if (Array.isArray(entry)) return "an array";
  return isRecord(entry) || typeof entry === "function" ? "an object" : String(entry);
}

/** One number of the result. Where it cannot be read, the reason is recorded. */
export function readNumber<T>(audit: Audit<T>, entry: unknown, place: string, name?: string): T | undefined {
  const value = audit.scalars.read(entry);
  if (value !== undefined) return value;
  let fault = `${show(entry)}, not a finite number`;
  if (entry === undefined) fault = "missing";
  else if (doubles.read(entry) !== undefined)
    fault = `the double ${entry}, in a result that is otherwise exact`;
  else if (quotients.read(entry) !== undefined)
    fault = `${show(entry)}, in a result that is otherwise in doubles`;
  audit.findings.refuse("form", name, `${place}${name === undefined ? "" : ` of "${name}"`} is ${fault}`);
  return undefined;
}

/** A field that lists every variable or every constraint, in the model's order. */
export function readList<T>(audit: Audit<T>, result: Fields, field: keyof typeof LISTS): T[] | undefined {
  const { model, findings } = audit;
  const list = result[field];
  if (!isRecord(list)) {
    const fault = list === undefined ? "is missing" : `is ${show(list)}, not an object of numbers by name`;
    findings.refuse("form", undefined, `the field "${field}" ${fault}`);
    return undefined;
  }
  const names = LISTS[field] === "variable" ? model.variableNames : model.constraintNames;
  const known = new Set(names);
  for (const name of Object.keys(list)) {
    if (known.has(name)) continue;
    findings.refuse("form", name, `"${field}" lists "${name}", which is not a ${LISTS[field]} of the model`);
  }
  const place = `in "${field}", the entry`;
  const entries = names.map((name: string) =>
    readNumber(audit, Object.hasOwn(list, name) ? list[name] : undefined, place, name),
  );
  return entries.includes(undefined) ? undefined : (entries as T[]);
}
