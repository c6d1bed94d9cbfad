import type { Family } from "@pivotkit/lab";

export const FAMILY_NAMES: Readonly<Record<Family, string>> = {
  "klee-minty": "Klee–Minty cubes",
  "perturbed-cube": "Perturbed cubes",
  "avis-chvatal": "Avis–Chvátal cubes",
  goldfarb: "Goldfarb cubes",
  "goldfarb-sit": "Goldfarb–Sit cubes",
  random: "Random models",
  degenerate: "Degenerate models",
  transport: "Transport",
  assignment: "Assignment",
};
