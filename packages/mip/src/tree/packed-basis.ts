// A stored basis takes two bits for each variable. It is a string because a small typed array costs a few
// hundred bytes of bookkeeping, and a search may hold a million of them.

/** Keeps the argument list of `String.fromCharCode` within every engine's limit. */
const CHUNK = 4096;

export function packBasis(basis: Uint8Array): string {
  const codes = new Array<number>((basis.length + 7) >> 3).fill(0);
  for (let k = 0; k < basis.length; k++) codes[k >> 3] |= basis[k] << (2 * (k & 7));
  let packed = "";
  for (let k = 0; k < codes.length; k += CHUNK) packed += String.fromCharCode(...codes.slice(k, k + CHUNK));
  return packed;
}

/** Variables beyond those that were packed come out as 0, which is `BASIC`. */
export function unpackBasis(packed: string, length: number): Uint8Array {
  const basis = new Uint8Array(length);
  const end = Math.min(length, 8 * packed.length);
  for (let k = 0; k < end; k++) basis[k] = (packed.charCodeAt(k >> 3) >> (2 * (k & 7))) & 3;
  return basis;
}
