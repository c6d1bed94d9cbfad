export { decodeText, MAX_TEXT_BYTES } from "./decode.js";
export type { Format } from "./format.js";
export { type ParseOptions, parse } from "./parse.js";
export { ParseError } from "./parse-error.js";
