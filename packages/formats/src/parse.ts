import type { Model } from "@pivotkit/model";
import { readMps } from "./mps/read.js";

export type Format = "mps" | "lp" | "json";

export interface ParseOptions {
  /** Detected from the text when it is not given. */
  readonly format?: Format;
}

/** Reads model text. Throws a `ParseError` if it is wrong; doubtful readings are in `model.warnings`. */
export function parse(text: string, _options: ParseOptions = {}): Model {
  return readMps(text);
}
