export type { Backend, Factorization, SolvePurpose, SparseVector, WorkingMatrix } from "./backend.js";
export { clearVector, createVector, indexVector } from "./vector.js";
