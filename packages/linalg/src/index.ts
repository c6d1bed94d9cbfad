export type { Backend, Factorization, SolvePurpose, SparseVector, WorkingMatrix } from "./backend.js";
export { denseBackend } from "./dense-inverse.js";
export { sparseBackend } from "./sparse/sparse-lu.js";
export { clearVector, createVector, indexVector } from "./vector.js";
