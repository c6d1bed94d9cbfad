import { InputError, type Model } from "@pivotkit/model";
import { checkSize } from "./decode.js";
import { startDraft } from "./draft.js";
import { checkFormat, detectFormat, type Format } from "./format.js";
import { readJson } from "./json/read.js";
import { readLp } from "./lp/read.js";
import { readMps } from "./mps/read.js";
import { ParseError } from "./parse-error.js";
import { text as content, fail, open, previous, restAfter } from "./scanner.js";

export interface ParseOptions {
  /** Detected from the text when it is not given. */
  readonly format?: Format;
}

/** Reads model text. Throws a `ParseError` if it is wrong; doubtful readings are in `model.warnings`. */
export function parse(text: string, options: ParseOptions = {}): Model {
  if (typeof text !== "string")
    throw new InputError("Model text must be a string. For bytes, call decodeText first.");
  checkSize(text.length);
  if (options.format != null) checkFormat(options.format);
  try {
    open(text[0] === "\ufeff" ? text.slice(1) : text);
    const zero = content.indexOf("\0");
    if (zero >= 0)
      fail("text", "This is binary data, or UTF-16 that was not decoded.", restAfter(previous, zero));
    const format = options.format ?? detectFormat();
    return format === "mps" ? readMps() : format === "lp" ? readLp() : readJson();
  } catch (error) {
    // Exact sums have a limit, and engines cap a Map at about 16 million names. Neither knows of the text.
    if (error instanceof RangeError || (error instanceof InputError && !(error instanceof ParseError)))
      fail("a model within the limits up to here", error.message);
    throw error;
  } finally {
    // Lets go of the text and the model.
    open("");
    startDraft();
  }
}
