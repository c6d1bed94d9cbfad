export { decodeText, MAX_TEXT_BYTES } from "./decode.js";
export type { Format, InputFormat } from "./format.js";
export { formatConstraint } from "./lp/constraint.js";
/** @internal */
export { readLpSolveLines } from "./lp-solve/line-dialect.js";
/** @internal */
export type { Relation as LpSolveRelation, Term as LpSolveTerm } from "./lp-solve/statements.js";
export { type ParseOptions, parse } from "./parse.js";
export { ParseError } from "./parse-error.js";
export { type WriteOptions, write } from "./write.js";
export type { Written } from "./written.js";

// This stands apart, since sorting the exports would merge it with the public ones of its file.

/** @internal */
export { openDecoder } from "./decode.js";
