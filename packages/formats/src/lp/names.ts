import { ParseError } from "../parse-error.js";
import { open, token } from "../scanner.js";
import { PART_OF_NUMBER } from "./keywords.js";
import { NAME, tokenAfter } from "./lexer.js";

/** Keywords, their first words, and whatever HiGHS would start to read as inf or nan. */
const RESERVED =
  /^(inf|nan|∞$)|^((max|min)(imi[sz]e|imum)?|subject|such|lazy|user|s\.|s\.t\.?|st\.?|bounds?|free|gen|generals?|int|integers?|bin|binary|binaries|semis?|sos[12]?|end)$/i;

function isOneToken(name: string): boolean {
  if (/^[a-z_]\w*$/i.test(name)) return true;
  // HiGHS takes brackets and slashes for parts of a quadratic term.
  if (/[[\]/ ]/.test(name) || PART_OF_NUMBER.test(name)) return false;
  try {
    open(name, tokenAfter);
  } catch (error) {
    if (error instanceof ParseError) return false;
    throw error;
  }
  return token.kind === NAME && token.word === name;
}

/** The name itself if LP text can hold it, otherwise the closest one that it can. */
export function lpName(name: string): string {
  let repaired = name.replaceAll("[", "(").replaceAll("]", ")");
  if (!isOneToken(repaired)) repaired = repaired.replace(/[^\p{L}\p{M}\d_.]/gu, "_");
  return isOneToken(repaired) && !RESERVED.test(repaired) ? repaired : `_${repaired}`;
}
