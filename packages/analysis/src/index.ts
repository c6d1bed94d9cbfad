export { type ConflictOptions, findConflict } from "./conflict.js";
/** @internal */
export { Journal } from "./log/journal.js";
export { findParametric } from "./parametric/parametric.js";
export type { Movement, Parametric, Piece, SolveFrom } from "./parametric/types.js";
/** @internal */
export { type Goal, goalValue, type StageSolver, solveByPriority } from "./priorities.js";
export { findRanging, type Sensitivity } from "./ranging.js";
export { findRelaxation } from "./relaxation.js";
export { type CertificateCheck, openCertificateCheck } from "./verify/open-certificate-check.js";
export type { Certified, Verification, Violation } from "./verify/report.js";
export { type VerifyOptions, verify } from "./verify/verify.js";
