import { createModel, quantityAt, toText } from "@pivotkit/model";
import { randomProblem } from "@pivotkit/testing";
import { expect } from "vitest";
import { ParseError, parse } from "../src/index.js";

/** A model in short, with exact numbers: each row as [terms, lower, upper], each variable as [lower, upper]. */
export function summary(model) {
  const at = (field, index) => {
    const value = quantityAt(model, field, index);
    return typeof value === "number" ? value : toText(value);
  };
  const { start, index } = model.matrix;
  const terms = model.constraintNames.map(() => []);
  for (const [j, name] of model.variableNames.entries()) {
    for (let k = start[j]; k < start[j + 1]; k++) terms[index[k]].push([name, at("matrix", k)]);
  }
  const byName = (names, value) => Object.fromEntries(names.map((name, k) => [name, value(k)]));
  return {
    sense: model.sense,
    offset: at("offset", 0),
    variables: model.variableNames,
    constraints: model.constraintNames,
    cost: byName(model.variableNames, (j) => at("cost", j)),
    rows: byName(model.constraintNames, (i) => [
      Object.fromEntries(terms[i]),
      at("rowLower", i),
      at("rowUpper", i),
    ]),
    bounds: byName(model.variableNames, (j) => [at("lower", j), at("upper", j)]),
    integers: model.variableNames.filter((_, j) => model.integer[j]),
  };
}

export const read = (text, options) => summary(parse(text, options));

export function refusal(text, options) {
  try {
    parse(text, options);
  } catch (error) {
    expect(error).toBeInstanceOf(ParseError);
    return error;
  }
  throw new Error("The text was accepted.");
}

export const warnings = (text) => parse(text).warnings.map(({ line, message }) => `${line}: ${message}`);

export function randomModel(seed) {
  const problem = randomProblem(seed);
  const { matrix, cost, ...bounds } = problem;
  return createModel({
    sense: seed % 2 ? "min" : "max",
    offset: (seed % 5) - 2,
    objective: cost,
    matrix: { start: matrix.start, index: matrix.index, value: matrix.value },
    integer: Array.from(cost, (_, j) => (seed + j) % 3 === 0),
    ...bounds,
  });
}
