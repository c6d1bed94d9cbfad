import { InputError } from "../errors.js";
import { describeValue } from "./describe.js";

export type Path = readonly (string | number)[];

const IDENTIFIER = /^[\p{L}_$][\p{L}\d_$]*$/u;

export function pathText(path: Path): string {
  const steps = path.map((step: string | number, k: number): string => {
    if (typeof step === "number" || !IDENTIFIER.test(step)) return `[${JSON.stringify(step)}]`;
    return k === 0 ? step : `.${step}`;
  });
  return steps.join("") || "the model";
}

/** A fault in the plain or matrix form, or a damaged `Model`. */
export class ModelError extends InputError {
  override name: string = "ModelError";
  /** The keys that lead to the fault, such as `["constraints", "wood", "max"]`. */
  declare readonly path: Path;
  /** @internal Whether the last key is itself the fault, rather than its value. */
  declare readonly isKey: boolean;
  /** @internal */
  declare readonly expected: string;
  /** @internal A further sentence of advice, or "". */
  declare readonly hint: string;

  constructor(path: Path, wanted: string, found: unknown, hint: string = "", isKey: boolean = false) {
    const expected = wanted + (isKey ? ` in ${pathText(path.slice(0, -1))}` : ` for ${pathText(path)}`);
    super(`Expected ${expected}, found ${describeValue(found)}.${hint && ` ${hint}`}`);
    Object.assign(this, { path, isKey, expected, hint });
  }
}

export function refuse(path: Path, wanted: string, found: unknown, hint?: string): never {
  throw new ModelError(path, wanted, found, hint);
}

export function refuseKey(path: Path, wanted: string, key: unknown, hint?: string): never {
  throw new ModelError([...path, String(key)], wanted, key, hint, true);
}
