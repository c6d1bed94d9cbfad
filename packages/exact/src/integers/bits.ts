export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** The number of binary digits of a value that is not negative, give or take one. */
export function bitLength(value: bigint): number {
  const rough = Number(value);
  if (rough < Infinity) return rough === 0 ? 0 : Math.floor(Math.log2(rough)) + 1;
  return 4 * value.toString(16).length - 2;
}

/** The same, and much quicker, for a value known to have at most about `most` digits. */
export function bitLengthBelow(value: bigint, most: number): number {
  for (let shift = most - 960; shift > 0; shift -= 960) {
    const top = value >> BigInt(shift);
    if (top !== 0n) return shift + bitLength(top);
  }
  return bitLength(value);
}
