import { InputError } from "@pivotkit/model";
import { advance, token } from "./scanner.js";

export type Format = "mps" | "lp" | "json";

export function checkFormat(format: Format): void {
  if (format === "mps" || format === "lp" || format === "json") return;
  throw new InputError(`The format must be "mps", "lp" or "json", not "${String(format)}".`);
}

/** Each format shows itself in the first word of the open text that is not in a comment. */
export function detectFormat(): Format {
  let fallback: Format = "lp";
  for (; /^[*\\]/.test(token.word); advance()) if (token.word[0] === "*") fallback = "mps";
  if (/^[{[]/.test(token.word)) return "json";
  if (/^(NAME|OBJSENSE?|OBJNAME|ROWS|COLUMNS)\b/i.test(token.word)) return "mps";
  return /^(max|min)/i.test(token.word) ? "lp" : fallback;
}
