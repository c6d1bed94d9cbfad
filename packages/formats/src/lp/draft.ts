import { Draft } from "../reading/draft.js";
import { Scanner } from "../reading/scanner.js";
import { cplexToken } from "./lexer.js";

/** A semicolon that can only end a statement, outside comments. */
const CLOSING_SEMICOLON = /^[^\\\r\n]*?;(?:\s|$)/m;
const ROWS_HEADING = /^[^\S\r\n]*(?:subject|such|s\.?t\b)/im;

/** The draft of a text in CPLEX's LP format. */
export class LpDraft extends Draft {
  /**
   * The marks that may join the parts of a name. CPLEX allows commas and semicolons. But people also end their
   * statements with semicolons, so those join only in a text that is laid out as programs write it.
   */
  readonly joiningMarks: "," | ",;";

  constructor(text: string) {
    super(new Scanner(text, cplexToken));
    const joinsAtSemicolons = text.includes(";") && ROWS_HEADING.test(text) && !CLOSING_SEMICOLON.test(text);
    this.joiningMarks = joinsAtSemicolons ? ",;" : ",";
  }
}
