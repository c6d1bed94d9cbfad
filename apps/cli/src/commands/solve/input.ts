import { LocatedError } from "../../failure.js";
import { labelOf, readBytes } from "../../io/read-bytes.js";
import { readJsonObject, SAVED_RESULT } from "../../io/read-json.js";
import type { Input } from "./channel.js";
import type { SolveFlags } from "./flags.js";

/** The basis of a saved result, or a basis that was saved alone. */
async function readBasis(path: string): Promise<unknown> {
  const saved = await readJsonObject(path, SAVED_RESULT);
  if (saved.basis) return saved.basis;
  if (saved.variables && saved.constraints && saved.sense === undefined) return saved;
  throw new LocatedError(labelOf(path), `This holds no "basis". It should be ${SAVED_RESULT}, of an LP.`);
}

async function readHint(path: string): Promise<unknown> {
  const { values } = await readJsonObject(path, SAVED_RESULT);
  if (values) return values;
  throw new LocatedError(
    labelOf(path),
    `This holds no "values". It should be ${SAVED_RESULT}, with a point.`,
  );
}

export async function readInput(file: string, flags: Pick<SolveFlags, "basis" | "hint">): Promise<Input> {
  const basis = flags.basis === undefined ? undefined : await readBasis(flags.basis);
  const hint = flags.hint === undefined ? undefined : await readHint(flags.hint);
  return { bytes: await readBytes(file), basis, hint };
}
