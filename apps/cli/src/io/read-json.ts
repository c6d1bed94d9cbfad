import { decodeText } from "@pivotkit/formats";
import { causeOf, LocatedError } from "../failure.js";
import { labelOf, readBytes } from "./read-bytes.js";

/** A JSON object that an earlier command saved. `what` says what it should be, as in "a result". */
export async function readJsonObject(path: string, what: string): Promise<Record<string, unknown>> {
  const text = decodeText(await readBytes(path));
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new LocatedError(labelOf(path), `This should be ${what}, but it is not JSON: ${causeOf(error)}.`);
  }
  if (typeof value !== "object" || value === null || Array.isArray(value))
    throw new LocatedError(labelOf(path), `This should be ${what}, but it is not a JSON object.`);
  return value as Record<string, unknown>;
}

export const SAVED_RESULT = 'a result saved by "pivotkit solve --json"';
