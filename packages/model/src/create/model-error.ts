import { InputError } from "../errors.js";

export type Path = readonly (string | number)[];

const LONGEST_QUOTE = 60;

function pathText(path: Path): string {
  const steps = path.map((step: string | number): string =>
    typeof step === "string" && /^[\p{L}_$][\p{L}\d_$]*$/u.test(step)
      ? `.${step}`
      : `[${JSON.stringify(step)}]`,
  );
  return steps.join("").replace(/^\./, "") || "the model";
}

function describe(value: unknown): string {
  if (value === undefined) return "nothing";
  if (typeof value === "string") {
    return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
  }
  if (Array.isArray(value)) return `an array of length ${value.length}`;
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** A fault in the plain or matrix form. */
export class ModelError extends InputError {
  override name: string = "ModelError";
  /** The keys that lead to the fault, such as `["constraints", "wood", "max"]`. */
  readonly path: Path;
  /** Whether the last key is itself the fault, rather than its value. */
  readonly isKey: boolean;
  readonly expected: string;
  readonly hint: string | undefined;

  constructor(path: Path, wanted: string, found: unknown, hint?: string, isKey: boolean = false) {
    const expected = `${wanted} ${isKey ? "in" : "for"} ${pathText(isKey ? path.slice(0, -1) : path)}`;
    super(`Expected ${expected}, found ${describe(found)}.${hint === undefined ? "" : ` ${hint}`}`);
    this.path = path;
    this.isKey = isKey;
    this.expected = expected;
    this.hint = hint;
  }
}
