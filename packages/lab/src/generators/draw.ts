import { createRandom } from "@pivotkit/core";

/** Draws a whole number from `least` to `most`. */
export type Draw = (least: number, most: number) => number;

/** Each size has a stream of its own, or the models of a growth curve would share their first numbers. */
export function createDraw(seed: number, size: number): Draw {
  const random = createRandom(Math.floor(createRandom(seed)() * 2 ** 32) + size * 2 ** 32);
  return (least: number, most: number): number => least + Math.floor(random() * (most - least + 1));
}
