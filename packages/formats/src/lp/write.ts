// Writes CPLEX's LP format. The model must have names that the format can hold.
import {
  compare,
  type Model,
  type OrderedSet,
  type Quantity,
  quantityAt,
  uniqueNames,
} from "@pivotkit/model";
import type { Output } from "../writing/output.js";
import { objectiveTerms, RowView } from "../writing/row-view.js";
import { RANGE_COMMENT } from "./split-range.js";
import { conditionText, termTexts } from "./terms.js";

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

function writeObjective(output: Output, model: Model): void {
  const pieces = termTexts(objectiveTerms(model), model.variableNames, output.decimal);
  if (model.offset !== 0) {
    const offset = output.decimal(quantityAt(model, "offset", 0));
    pieces.push(model.offset < 0 ? `- ${offset.slice(1)}` : `+ ${offset}`);
  }
  output.line(model.sense === "max" ? "Maximize" : "Minimize");
  output.line(` ${model.objectiveName}:${wrap(pieces)}`);
}

/** A side of a row or a bound of a variable. An infinite upper one is never written. */
function sideText(output: Output, value: Quantity): string {
  return value === -Infinity ? "-inf" : output.decimal(value);
}

function writeRows(output: Output, model: Model): void {
  const { constraintNames: rows, variableNames: variables } = model;
  const view = new RowView(model);
  const freshName = uniqueNames(rows);
  output.line("Subject To");
  for (const [row, name] of rows.entries()) {
    const terms = view.terms(row);
    // Some readers need a term in every row.
    if (terms.length === 0 && variables.length > 0) terms.push([0, 0]);
    const pieces = termTexts(terms, variables, output.decimal);
    if (pieces.length > 0) pieces[0] = conditionText(view.indicator(row), variables) + pieces[0];
    const sum = wrap(pieces);
    const lower = quantityAt(model, "rowLower", row);
    const upper = quantityAt(model, "rowUpper", row);
    if (upper === Infinity) output.line(` ${name}:${sum} >= ${sideText(output, lower)}`);
    else if (lower === -Infinity) output.line(` ${name}:${sum} <= ${sideText(output, upper)}`);
    else if (compare(lower, upper) === 0) output.line(` ${name}:${sum} = ${sideText(output, upper)}`);
    else {
      output.line(` ${name}:${sum} >= ${sideText(output, lower)}`);
      // GLPK refuses a comment after a row, on its line.
      output.line(` ${RANGE_COMMENT}`);
      output.line(` ${freshName(`${name}_upper`)}:${sum} <= ${sideText(output, upper)}`);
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
  if (upper === Infinity)
    return lower === 0
      ? []
      : [lower === -Infinity ? ` ${name} free` : ` ${name} >= ${sideText(output, lower)}`];
  if (compare(lower, upper) === 0) return [` ${name} = ${sideText(output, upper)}`];
  return [` ${sideText(output, lower)} <= ${name} <= ${sideText(output, upper)}`];
}

function setLine({ name, type, columns, weights }: OrderedSet, variables: readonly string[]): string {
  const members = columns.map((column: number, k: number): string => `${variables[column]}:${weights[k]}`);
  return ` ${name}: S${type}::${wrap(members)}`;
}

export function writeLp(model: Model, output: Output): void {
  const variables = model.variableNames;
  writeObjective(output, model);
  writeRows(output, model);
  output.section(
    "Bounds",
    variables.flatMap((name: string, j: number): string[] => boundLine(output, model, j, name)),
  );
  output.section(
    "General",
    variables.flatMap((name: string, j: number): string[] => (model.integer[j] ? [` ${name}`] : [])),
  );
  const { orZero = [], sets = [] } = model.logic ?? {};
  output.section(
    "Semi-Continuous",
    orZero.map((column: number): string => ` ${variables[column]}`),
  );
  output.section(
    "SOS",
    sets.map((set: OrderedSet): string => setLine(set, variables)),
  );
  output.line("End");
}
