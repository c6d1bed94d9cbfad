// The names that LP text can hold, for our reader and for those of other solvers.
import { attempt, ParseError } from "../parse-error.js";
import { startOfText, type Token } from "../reading/token.js";
import { cplexToken } from "./lexer.js";
import { PART_OF_NUMBER } from "./variables.js";

/** Keywords, their first words, and whatever HiGHS would start to read as inf or nan. */
const RESERVED =
  /^(inf|nan|∞$)|^((max|min)(imi[sz]e|imum)?|subject|such|lazy|user|s\.|s\.t\.?|st\.?|bounds?|free|gen|generals?|int|integers?|bin|binary|binaries|semis?|sos[12]?|end)$/i;

/** What ends a name for some reader, even inside brackets, and what no text file holds. */
const FORBIDDEN = /[-+*/^:;<>=|\\\s\p{Cc}\p{Cs}]/gu;

function isOneToken(name: string): boolean {
  if (/^[(.]/.test(name) || PART_OF_NUMBER.test(name)) return false;
  const token = attempt((): Token => cplexToken(name, startOfText()));
  return !(token instanceof ParseError) && token.kind === "name" && token.word === name;
}

/** The name itself if LP text can hold it, otherwise the closest one that it can. */
export function lpName(name: string): string {
  if (/^[a-z_]\w*$/i.test(name)) return RESERVED.test(name) ? `_${name}` : name;
  // HiGHS takes square brackets for those of a quadratic term.
  let repaired = name.replaceAll("[", "(").replaceAll("]", ")").replace(FORBIDDEN, "_");
  if (!isOneToken(repaired)) repaired = repaired.replace(/[^\p{L}\p{M}\d_.]/gu, "_");
  return isOneToken(repaired) && !RESERVED.test(repaired) ? repaired : `_${repaired}`;
}
