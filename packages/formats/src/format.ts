import { InputError } from "@pivotkit/model";
import { isSpace, lineEnd } from "./characters.js";

export type Format = "mps" | "lp" | "json";

export function checkFormat(format: Format): void {
  if (format === "mps" || format === "lp" || format === "json") return;
  throw new InputError(`The format must be "mps", "lp" or "json", not "${String(format)}".`);
}

/** Each format shows itself in the first word that is not in a comment. */
export function detectFormat(text: string): Format {
  let position = 0;
  let fallback: Format = "lp";
  for (;;) {
    while (isSpace(text.charCodeAt(position))) position++;
    if (text[position] === "*") fallback = "mps";
    else if (text[position] !== "\\") break;
    position = lineEnd(text, position);
  }
  const opening = text.slice(position, position + 10);
  if (/^[{[]/.test(opening)) return "json";
  if (/^(NAME|ROWS|OBJSENSE?|OBJNAME|COLUMNS)\b/i.test(opening)) return "mps";
  return /^m(ax|in)/i.test(opening) ? "lp" : fallback;
}
