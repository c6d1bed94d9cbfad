import type { Model, Rational } from "@pivotkit/model";
import { sha256 } from "./sha256.js";

/** The first 64 bits of SHA-256, in hexadecimal. Saved studies hold these, so they must never change. */
export function digestOf(...parts: readonly (string | ArrayBufferView)[]): string {
  const bytesOf = (part: string | ArrayBufferView): Uint8Array =>
    typeof part === "string"
      ? new TextEncoder().encode(part)
      : new Uint8Array(part.buffer, part.byteOffset, part.byteLength);
  return sha256(parts.map(bytesOf)).slice(0, 16);
}

/** It covers the model's numbers, and not its names or how its file is written or packed. */
export function modelDigest(model: Model): string {
  const { matrix, cost, lower, upper, rowLower, rowUpper, integer } = model;
  const exact = Object.entries(model.exact).flatMap(
    ([field, values]: [string, ReadonlyMap<number, Rational>]): string[] =>
      [...values].map(([at, { num, den }]: [number, Rational]): string => `${field} ${at} ${num}/${den}`),
  );
  const logic = model.logic ? [JSON.stringify(model.logic)] : [];
  const heading = [model.sense, model.offset, matrix.rows, matrix.columns, ...exact.sort(), ...logic].join(
    "\n",
  );
  const entries = matrix.start[matrix.columns];
  const arrays = [matrix.start, matrix.index.subarray(0, entries), matrix.value.subarray(0, entries)];
  return digestOf(heading, ...arrays, cost, lower, upper, rowLower, rowUpper, integer);
}
