export { type Format, type ParseOptions, parse } from "./parse.js";
export { ParseError } from "./parse-error.js";
