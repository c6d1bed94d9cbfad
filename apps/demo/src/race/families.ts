// The families come from the library. Here are only the titles and sizes that its names do not tell.
import { type Family, families } from "@pivotkit/lab";
import { titlesFor } from "../text.js";

export const FAMILY_NAMES: Readonly<Record<Family, string>> = titlesFor(Object.keys(families) as Family[], {
  "klee-minty": "Klee–Minty cubes",
  "perturbed-cube": "Perturbed cubes",
  random: "Random models",
  degenerate: "Degenerate models",
  "avis-chvatal": "Avis–Chvátal cubes",
  goldfarb: "Goldfarb cubes",
  "goldfarb-sit": "Goldfarb–Sit cubes",
});

const SIZES: Partial<Record<Family, readonly number[]>> = {
  goldfarb: [2, 3, 4, 5, 6, 7, 8, 9],
  "goldfarb-sit": [2, 3, 4, 5, 6, 7, 8, 9],
  random: [4, 8, 12, 16, 20, 24, 28, 32],
  degenerate: [4, 8, 12, 16, 20, 24],
};

/** A family with no seed is built to make some rule take exponentially many pivots. */
export function sizesOf(family: Family): readonly number[] {
  return SIZES[family] ?? (families[family].seeded ? [2, 4, 6, 8, 10, 12] : [2, 3, 4, 5, 6, 7, 8, 9, 10]);
}
