// SHA-256 (FIPS 180-4). A browser's own is asynchronous, and a study is not.

const BLOCK_BYTES = 64;

/** The first 32 bits after the point of a root of each of the first primes, which is how the standard gets its constants. */
function rootBits(count: number, root: (value: number) => number): Int32Array {
  const primes: number[] = [];
  for (let next = 2; primes.length < count; next++)
    if (primes.every((prime: number): boolean => next % prime !== 0)) primes.push(next);
  return Int32Array.from(primes, (prime: number): number => (root(prime) % 1) * 2 ** 32);
}

const rotate = (word: number, bits: number): number => (word >>> bits) | (word << (32 - bits));

/** The parts joined, then a one bit, zeros up to a whole block, and the length in bits. */
function padded(parts: readonly Uint8Array[]): DataView {
  const length = parts.reduce((total: number, part: Uint8Array): number => total + part.length, 0);
  const bytes = new Uint8Array(BLOCK_BYTES * Math.ceil((length + 9) / BLOCK_BYTES));
  let end = 0;
  for (const part of parts) {
    bytes.set(part, end);
    end += part.length;
  }
  bytes[end] = 0x80;
  const message = new DataView(bytes.buffer);
  message.setBigUint64(bytes.length - 8, BigInt(8 * length));
  return message;
}

function expand(schedule: Int32Array): void {
  for (let t = 16; t < schedule.length; t++) {
    const early = schedule[t - 15];
    const late = schedule[t - 2];
    const first = rotate(early, 7) ^ rotate(early, 18) ^ (early >>> 3);
    const second = rotate(late, 17) ^ rotate(late, 19) ^ (late >>> 10);
    schedule[t] = schedule[t - 16] + first + schedule[t - 7] + second;
  }
}

function compress(state: Int32Array, schedule: Int32Array, constants: Int32Array): void {
  let [a, b, c, d, e, f, g, h] = state;
  for (let t = 0; t < schedule.length; t++) {
    const choice = (e & f) ^ (~e & g);
    const majority = (a & b) ^ (a & c) ^ (b & c);
    const mixed = h + (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) + choice + constants[t] + schedule[t];
    h = g;
    g = f;
    f = e;
    e = (d + mixed) | 0;
    d = c;
    c = b;
    b = a;
    a = (mixed + (rotate(b, 2) ^ rotate(b, 13) ^ rotate(b, 22)) + majority) | 0;
  }
  for (const [k, word] of [a, b, c, d, e, f, g, h].entries()) state[k] += word;
}

/** The digest of the parts one after another, in hexadecimal. */
export function sha256(parts: readonly Uint8Array[]): string {
  const message = padded(parts);
  const constants = rootBits(64, Math.cbrt);
  const state = rootBits(8, Math.sqrt);
  const schedule = new Int32Array(constants.length);
  for (let block = 0; block < message.byteLength; block += BLOCK_BYTES) {
    for (let t = 0; t < 16; t++) schedule[t] = message.getInt32(block + 4 * t);
    expand(schedule);
    compress(state, schedule, constants);
  }
  return Array.from(state, (word: number): string => (word >>> 0).toString(16).padStart(8, "0")).join("");
}
