import { createRandom } from "@pivotkit/core";

/** Draws a whole number from `least` to `most`. */
export type Draw = (least: number, most: number) => number;

/** Each size has a stream of its own, or the models of a growth curve would share their first numbers. */
export function createStream(seed: number, size: number): () => number {
  return createRandom(Math.floor(createRandom(seed)() * 2 ** 32) + size * 2 ** 32);
}

export function createDraw(seed: number, size: number): Draw {
  const random = createStream(seed, size);
  return (least: number, most: number): number => least + Math.floor(random() * (most - least + 1));
}
