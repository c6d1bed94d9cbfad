// lp_solve text as javascript-lp-solver's `ReformatLP` takes it, for the adapter in `@pivotkit/compat`.
import { attempt, furtherOf, ParseError } from "../parse-error.js";
import { type Statement, StatementReader } from "./statements.js";

function readAll(reader: StatementReader): Statement[] {
  const statements: Statement[] = [];
  for (let statement = reader.read(); statement; statement = reader.read()) statements.push(statement);
  return statements;
}

/** Reads one statement a line. If that fails, a statement may run over several lines, up to its semicolon. */
export function readLpSolveLines(text: string): Statement[] {
  const byLines = attempt((): Statement[] => readAll(new StatementReader(text, "lines", true)));
  if (!(byLines instanceof ParseError)) return byLines;
  if (!text.includes(";")) throw byLines;
  const bySemicolons = attempt((): Statement[] => readAll(new StatementReader(text, "lines")));
  if (!(bySemicolons instanceof ParseError)) return bySemicolons;
  throw furtherOf(byLines, bySemicolons);
}
