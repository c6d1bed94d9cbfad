import { compare, type Model, type Quantity, quantityAt, uniqueNames } from "@pivotkit/model";
import { Output, oneLine } from "../writing/output.js";
import { objectiveTerms, RowView } from "../writing/row-view.js";
import type { Written } from "../written.js";
import { lpName } from "./names.js";
import { RANGE_COMMENT } from "./split-range.js";
import { termTexts } from "./terms.js";

const LINE_WIDTH = 80;

function wrap(pieces: readonly string[]): string {
  let width = 0;
  const spaced = pieces.map((piece: string, k: number): string => {
    const breaks = k > 0 && width + piece.length > LINE_WIDTH;
    width = (breaks ? 0 : width) + piece.length + 1;
    return breaks ? `\n   ${piece}` : ` ${piece}`;
  });
  return spaced.join("");
}

function writeObjective(output: Output, model: Model, label: string, variables: readonly string[]): void {
  const pieces = termTexts(objectiveTerms(model), variables, output.decimal);
  if (model.offset !== 0) {
    const offset = output.decimal(quantityAt(model, "offset", 0));
    pieces.push(model.offset < 0 ? `- ${offset.slice(1)}` : `+ ${offset}`);
  }
  output.line(model.sense === "max" ? "Maximize" : "Minimize");
  output.line(` ${label}:${wrap(pieces)}`);
}

function writeRows(
  output: Output,
  model: Model,
  rows: readonly string[],
  variables: readonly string[],
): void {
  const view = new RowView(model);
  const freshName = uniqueNames(rows);
  output.line("Subject To");
  for (const [row, name] of rows.entries()) {
    const terms = view.terms(row);
    // Some readers need a term in every row.
    if (terms.length === 0 && variables.length > 0) terms.push([0, 0]);
    const sum = wrap(termTexts(terms, variables, output.decimal));
    const lower = quantityAt(model, "rowLower", row);
    const upper = quantityAt(model, "rowUpper", row);
    const side = (value: Quantity): string => (value === -Infinity ? "-inf" : output.bound(value, name));
    if (upper === Infinity) output.line(` ${name}:${sum} >= ${side(lower)}`);
    else if (lower === -Infinity) output.line(` ${name}:${sum} <= ${side(upper)}`);
    else if (compare(lower, upper) === 0) output.line(` ${name}:${sum} = ${side(upper)}`);
    else {
      output.line(` ${name}:${sum} >= ${side(lower)} ${RANGE_COMMENT}`);
      output.line(` ${freshName(`${name}_upper`)}:${sum} <= ${side(upper)}`);
      output.note(
        "Ranges were written as two rows each, which pivotkit joins again and other readers do not",
        name,
      );
    }
  }
}

function boundLine(output: Output, model: Model, column: number, name: string): string[] {
  const lower = quantityAt(model, "lower", column);
  const upper = quantityAt(model, "upper", column);
  const side = (value: Quantity): string => (value === -Infinity ? "-inf" : output.bound(value, name));
  if (upper === Infinity)
    return lower === 0 ? [] : [lower === -Infinity ? ` ${name} free` : ` ${name} >= ${side(lower)}`];
  if (compare(lower, upper) === 0) return [` ${name} = ${side(upper)}`];
  return [` ${side(lower)} <= ${name} <= ${side(upper)}`];
}

export function writeLp(model: Model): Written {
  const output = new Output("\\");
  if (oneLine(model.name) !== "") output.line(`\\ Problem name: ${oneLine(model.name)}`);
  const variables = output.names(model.variableNames, lpName);
  const rows = output.names(model.constraintNames, lpName);
  writeObjective(output, model, output.names([model.objectiveName], lpName)[0], variables);
  writeRows(output, model, rows, variables);
  output.section(
    "Bounds",
    variables.flatMap((name: string, j: number): string[] => boundLine(output, model, j, name)),
  );
  output.section(
    "General",
    variables.flatMap((name: string, j: number): string[] => (model.integer[j] ? [` ${name}`] : [])),
  );
  output.line("End");
  return output.finish();
}
