export { decodeText, MAX_TEXT_BYTES } from "./decode.js";
export type { Format } from "./format.js";
export { formatConstraint } from "./lp/constraint.js";
export { type ParseOptions, parse } from "./parse.js";
export { ParseError } from "./parse-error.js";
export { write } from "./write.js";
export type { Written } from "./written.js";
