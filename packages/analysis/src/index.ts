export { type ConflictOptions, findConflict } from "./conflict.js";
export { findRanging, type Sensitivity } from "./ranging.js";
export { findRelaxation } from "./relaxation.js";
export type { Verification, Violation } from "./verify/report.js";
export { type VerifyOptions, verify } from "./verify/verify.js";
