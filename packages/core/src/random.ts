/** Scrambles a 32-bit integer, so that neighbouring inputs give unrelated outputs. */
export function scramble(input: number): number {
  let bits = Math.imul(input ^ (input >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return bits ^ (bits >>> 15);
}

/** A seeded stream of numbers in [0, 1), whose whole state is one integer. */
export class RandomStream {
  state: number;

  constructor(seed: number) {
    this.state = scramble(seed ^ scramble(Math.floor(seed / 2 ** 32) + 1));
  }

  next(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    return (scramble(this.state) >>> 0) / 2 ** 32;
  }
}

/** A seeded stream of numbers in [0, 1). */
export function createRandom(seed: number): () => number {
  const stream = new RandomStream(seed);
  return (): number => stream.next();
}
