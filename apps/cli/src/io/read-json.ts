import { decodeText } from "@pivotkit/formats";
import { causeOf, LocatedError } from "../failure.js";
import { labelOf, readBytes } from "./read-bytes.js";

/** What pivotkit saves is a few levels deep. Far deeper data would overflow the stack of whatever copies it. */
const MOST_LEVELS = 100;

function isDeeperThan(value: unknown, levels: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return (
    levels === 0 || Object.values(value).some((member: unknown): boolean => isDeeperThan(member, levels - 1))
  );
}

/** A JSON object that an earlier command saved. `what` says what it should be, as in "a result". */
export async function readJsonObject(path: string, what: string): Promise<Record<string, unknown>> {
  return decodeJsonObject(await readBytes(path), path, what);
}

export function decodeJsonObject(bytes: Uint8Array, path: string, what: string): Record<string, unknown> {
  const text = decodeText(bytes);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new LocatedError(labelOf(path), `This should be ${what}, but it is not JSON: ${causeOf(error)}.`);
  }
  if (typeof value !== "object" || value === null || Array.isArray(value))
    throw new LocatedError(labelOf(path), `This should be ${what}, but it is not a JSON object.`);
  if (isDeeperThan(value, MOST_LEVELS))
    throw new LocatedError(
      labelOf(path),
      `This should be ${what}, but it is nested over ${MOST_LEVELS} levels deep.`,
    );
  return value as Record<string, unknown>;
}

export const SAVED_RESULT = 'a result saved by "pivotkit solve --json"';
