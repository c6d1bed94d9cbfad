import { InputError, type Model } from "@pivotkit/model";
import { checkSize } from "./decode.js";
import { checkFormat, detectFormat, type Format } from "./format.js";
import { readJson } from "./json/read.js";
import { readLp } from "./lp/read.js";
import { readMps } from "./mps/read.js";
import { errorAt } from "./parse-error.js";

export interface ParseOptions {
  /** Detected from the text when it is not given. */
  readonly format?: Format;
}

/** Reads model text. Throws a `ParseError` if it is wrong; doubtful readings are in `model.warnings`. */
export function parse(text: string, options: ParseOptions = {}): Model {
  if (typeof text !== "string")
    throw new InputError("Model text must be a string. For bytes, call decodeText first.");
  checkSize(text.length);
  const content = text.startsWith("\ufeff") ? text.slice(1) : text;
  const format = options.format ?? detectFormat(content);
  checkFormat(format);
  const zero = content.indexOf("\0");
  if (zero >= 0)
    throw errorAt(content, zero, zero + 1, "text", "this is binary data, or UTF-16 that was not decoded");
  try {
    return format === "mps" ? readMps(content) : format === "lp" ? readLp(content) : readJson(content);
  } catch (error) {
    // Engines cap a Map at about 16 million names, which the largest texts can pass.
    throw error instanceof RangeError
      ? new InputError(`The model is too large to hold: ${error.message}.`)
      : error;
  }
}
