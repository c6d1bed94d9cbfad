import { InputError, type Model } from "@pivotkit/model";
import { checkSize } from "./decode.js";
import { readAnyFormat } from "./detect.js";
import { checkInputFormat, type InputFormat } from "./format.js";
import { readJson } from "./json/read.js";
import { readLp } from "./lp/read.js";
import { readLpSolve } from "./lp-solve/read.js";
import { readMps } from "./mps/read.js";
import { errorAt, nextLine, startOfText } from "./reading/token.js";

export interface ParseOptions {
  /** Detected from the text when it is not given. */
  readonly format?: InputFormat;
}

const READERS: Readonly<Record<InputFormat, (text: string) => Model>> = {
  mps: readMps,
  lp: readLp,
  lp_solve: readLpSolve,
  json: readJson,
};

function checkNotBinary(text: string): void {
  const zero = text.indexOf("\0");
  if (zero < 0) return;
  const place = nextLine(text, startOfText(), zero);
  throw errorAt(text, place, "text", "This is binary data, or UTF-16 that was not decoded.");
}

/** Reads model text. Throws a `ParseError` if it is wrong; doubtful readings are in `model.warnings`. */
export function parse(text: string, options: ParseOptions = {}): Model {
  if (typeof text !== "string")
    throw new InputError("Model text must be a string. For bytes, call decodeText first.");
  checkSize(text.length);
  const { format } = options;
  if (format != null) checkInputFormat(format);
  const content = text.startsWith("\ufeff") ? text.slice(1) : text;
  checkNotBinary(content);
  return format == null ? readAnyFormat(content) : READERS[format](content);
}
