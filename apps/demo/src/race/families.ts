import type { Family } from "@pivotkit/lab";

export const FAMILY_NAMES: Readonly<Record<Family, string>> = {
  "klee-minty": "Klee–Minty cubes",
  "perturbed-cube": "Perturbed cubes",
  random: "Random models",
  degenerate: "Degenerate models",
  transport: "Transport",
  assignment: "Assignment",
};
