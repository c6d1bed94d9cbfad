// Reading a text whose format is not given. JSON and MPS show themselves in their first word. The LP formats of
// CPLEX and lp_solve overlap: `min: x; -x <= 5;` is a model in both, and not the same one.
import type { Model } from "@pivotkit/model";
import { readJson } from "./json/read.js";
import { LpReader, readLp } from "./lp/read.js";
import { readLpSolve } from "./lp-solve/read.js";
import { readMps } from "./mps/read.js";
import { attempt, furtherOf, ParseError } from "./parse-error.js";
import { Scanner } from "./reading/scanner.js";
import { nextLine } from "./reading/token.js";

/** A comment of lp_solve's that is not within one of CPLEX's, nor within a name such as `a//b`. */
const LP_SOLVE_COMMENT = /^[^\\\r\n]*?(?:\/\*|(?<![^\s;])\/\/)/m;

/** Not a model, but it should fail as JSON does. */
const COMMENTED_JSON = /^\s*(?:\/\/.*[\r\n]|\/\*[^*]*\*\/)\s*\{/;

function hasLpSolveComment(text: string): boolean {
  return (text.includes("/*") || text.includes("//")) && LP_SOLVE_COMMENT.test(text);
}

/** Reads text that opens with `max:` or `min:` and ends with a semicolon, as both LP formats may. */
function readEitherLp(text: string): Model {
  const reader = new LpReader(text);
  const asCplex = attempt((): Model => reader.read());
  const isCplexModel = !(asCplex instanceof ParseError);
  if (reader.hasCplexSection || (isCplexModel && reader.lacksSemicolon)) {
    if (isCplexModel) return asCplex;
    throw asCplex;
  }
  const asLpSolve = attempt((): Model => readLpSolve(text, { isAlsoCplex: isCplexModel }));
  if (!(asLpSolve instanceof ParseError)) return asLpSolve;
  if (isCplexModel) return asCplex;
  throw furtherOf(asCplex, asLpSolve);
}

export function readAnyFormat(text: string): Model {
  const lines = new Scanner(text, nextLine);
  let hasMpsComment = false;
  while (/^[*\\]/.test(lines.token.word)) {
    if (lines.advance().word.startsWith("*")) hasMpsComment = true;
  }
  const opening = lines.token.word;
  if (/^[{[]/.test(opening) || COMMENTED_JSON.test(text)) return readJson(text);
  if (/^(NAME|OBJSENSE?|OBJNAME|ROWS|COLUMNS)\b/i.test(opening)) return readMps(text);
  if (hasMpsComment && !/^(max|min)/i.test(opening)) return readMps(text);
  if (hasLpSolveComment(text)) return readLpSolve(text);
  const mayBeLpSolve = /^(max|min)(imi[sz]e)?\s*:/i.test(opening) && text.trimEnd().endsWith(";");
  return mayBeLpSolve ? readEitherLp(text) : readLp(text);
}
