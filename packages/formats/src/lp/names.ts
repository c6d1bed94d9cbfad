import { attempt, ParseError } from "../parse-error.js";
import { startOfText, type Token } from "../reading/token.js";
import { cplexToken } from "./lexer.js";
import { PART_OF_NUMBER } from "./variables.js";

/** Keywords, their first words, and whatever HiGHS would start to read as inf or nan. */
const RESERVED =
  /^(inf|nan|∞$)|^((max|min)(imi[sz]e|imum)?|subject|such|lazy|user|s\.|s\.t\.?|st\.?|bounds?|free|gen|generals?|int|integers?|bin|binary|binaries|semis?|sos[12]?|end)$/i;

function isOneToken(name: string): boolean {
  if (/^[a-z_]\w*$/i.test(name)) return true;
  // HiGHS takes brackets and slashes for parts of a quadratic term.
  if (/[[\]/ ]/.test(name) || PART_OF_NUMBER.test(name)) return false;
  const token = attempt((): Token => cplexToken(name, startOfText()));
  return !(token instanceof ParseError) && token.kind === "name" && token.word === name && name[0] !== "(";
}

/** The name itself if LP text can hold it, otherwise the closest one that it can. */
export function lpName(name: string): string {
  let repaired = name.replaceAll("[", "(").replaceAll("]", ")");
  if (!isOneToken(repaired)) repaired = repaired.replace(/[^\p{L}\p{M}\d_.]/gu, "_");
  return isOneToken(repaired) && !RESERVED.test(repaired) ? repaired : `_${repaired}`;
}
