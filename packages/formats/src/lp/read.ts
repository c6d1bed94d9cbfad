import { InputError, type Model, type Quantity, quantities } from "@pivotkit/model";
import { errorAt, holdsNothing, NO_MODEL, ParseError, suggestion, unsupported } from "../parse-error.js";
import { LpBounds } from "./bounds.js";
import { Expression } from "./expression.js";
import { isWord, type Keyword, keywordAt } from "./keywords.js";
import { LpRows, readLabel } from "./rows.js";
import { LpSource } from "./source.js";

const SENSE = /^(max|min)(imi[sz]e|imum)?$/i;
const NAME_COMMENT = /^\s*\\ ?Problem name: *([^\r\n]*)/;

function readSense({ lexer, builder }: LpSource): void {
  if (!isWord(lexer, SENSE)) {
    const hint = lexer.is("end") ? NO_MODEL : suggestion(lexer.word(), ["maximize", "minimize"]);
    throw lexer.error('"maximize" or "minimize"', hint);
  }
  builder.sense = /^max/i.test(lexer.word()) ? "max" : "min";
  lexer.advance();
  if (lexer.is(":")) lexer.advance();
}

/** Reads the objective's label, which may also be written `z =`. Returns where it starts in that case. */
function readObjectiveName(source: LpSource): number | undefined {
  const { lexer, builder } = source;
  const { start } = lexer;
  if (lexer.is("name") && lexer.peek().is("=") && keywordAt(lexer) === undefined) {
    builder.objectiveName = lexer.word();
    lexer.advance();
    lexer.advance();
    return start;
  }
  builder.objectiveName = readLabel(source) ?? builder.objectiveName;
  return undefined;
}

/** Reads the objective's terms, and "subject to" if it follows. */
function readObjective(source: LpSource): void {
  const { lexer, builder } = source;
  const addCost = (column: number, coefficient: Quantity): void => {
    builder.cost[column] = quantities.add(builder.cost[column], coefficient);
  };
  builder.offset = new Expression(source, "objective", addCost).read().constant;
  const isClosed = lexer.is(";");
  if (isClosed) lexer.advance();
  const keyword = keywordAt(lexer);
  if (keyword?.section === "constraints") {
    lexer.advance(keyword.end);
    if (lexer.is(":")) lexer.advance();
  } else if (keyword === undefined && !isClosed && !lexer.is("end") && !lexer.isLabel()) {
    throw source.unexpected('+, - or "subject to"');
  }
}

function readSections(source: LpSource): void {
  const { lexer, builder } = source;
  const bounds = new LpBounds(source);
  const rows = new LpRows(source, bounds);
  let current: Omit<Keyword, "end"> = { section: "constraints" };
  while (!lexer.is("end") && current.section !== "end") {
    const keyword = source.sectionKeyword();
    if (keyword !== undefined) {
      if (keyword.section !== "end" && source.isKnownVariable()) {
        builder.warn(`"${lexer.word()}" is read as a section's keyword, not as the variable.`, lexer.line);
      }
      current = keyword;
      lexer.advance(keyword.end);
      if (lexer.is(":")) lexer.advance();
    } else if (lexer.is(";") || (lexer.is(",") && !lexer.startsLine)) lexer.advance();
    else if (current.feature !== undefined)
      throw lexer.error("an empty section", unsupported(current.feature));
    else if (current.section === "constraints") rows.readStatement();
    else if (current.section === "bounds") bounds.readBound(false);
    else bounds.readInteger(current.section === "binary");
  }
  if (lexer.is(";")) lexer.advance();
  if (!lexer.is("end")) builder.warn("The text after End is ignored.", lexer.line);
  bounds.finish();
  rows.finish();
}

function readModel(source: LpSource): Model {
  const { lexer, builder } = source;
  const { text } = lexer;
  builder.name = NAME_COMMENT.exec(text)?.[1].trim() ?? "";
  readSense(source);
  const equationStart = readObjectiveName(source);
  readObjective(source);
  readSections(source);
  if (holdsNothing(builder)) throw lexer.error("a variable", NO_MODEL);
  if (equationStart !== undefined && builder.findVariable(builder.objectiveName) !== undefined) {
    const end = equationStart + builder.objectiveName.length;
    throw errorAt(text, equationStart, end, "a name for the objective that no variable has");
  }
  return builder.build();
}

export function readLp(text: string): Model {
  const source = new LpSource(text);
  try {
    return readModel(source);
  } catch (error) {
    // Summing repeated terms has a limit, and knows nothing of the text.
    if (error instanceof ParseError || !(error instanceof InputError)) throw error;
    throw source.lexer.error("numbers within the limits up to here", error.message);
  }
}
