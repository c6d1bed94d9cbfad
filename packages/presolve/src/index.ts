export { type Presolved, type PresolveOptions, presolve } from "./presolve.js";
export { createScaledSolver } from "./scaling/scaled-solver.js";
