import { LocatedError } from "../../failure.js";
import { labelOf, readBytes } from "../../io/read-bytes.js";
import { readJsonObject, SAVED_RESULT } from "../../io/read-json.js";
import type { Input } from "./channel.js";

/** The basis of a saved result, or a basis that was saved alone. */
async function readBasis(path: string): Promise<unknown> {
  const saved = await readJsonObject(path, SAVED_RESULT);
  if (saved.basis) return saved.basis;
  if (saved.variables && saved.constraints && saved.sense === undefined) return saved;
  throw new LocatedError(labelOf(path), `This holds no "basis". It should be ${SAVED_RESULT}, of an LP.`);
}

export async function readInput(file: string, basisFile: string | undefined): Promise<Input> {
  const basis = basisFile === undefined ? undefined : await readBasis(basisFile);
  return { bytes: await readBytes(file), basis };
}
