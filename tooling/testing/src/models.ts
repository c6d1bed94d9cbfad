import type { Solution } from "@pivotkit/core";
import { createModel, type Model, type Problem, toProblem } from "@pivotkit/model";
import { proofFault } from "./proof.js";
import { seededRandom } from "./random-problems.js";

/** A model that minimises the problem, with default names. */
export function modelOf({ matrix, cost, lower, upper, rowLower, rowUpper }: Problem): Model {
  const { start, index, value } = matrix;
  return createModel({
    sense: "min",
    objective: cost,
    matrix: { start, index, value },
    lower,
    upper,
    rowLower,
    rowUpper,
  });
}

function shuffledIndices(count: number, random: () => number): number[] {
  const order = Array.from({ length: count }, (_, k: number): number => k);
  for (let k = count - 1; k > 0; k--) {
    const other = Math.floor(random() * (k + 1));
    [order[k], order[other]] = [order[other], order[k]];
  }
  return order;
}

/**
 * The same continuous model with its rows and columns in another order, and each in units of its own
 * that are up to 10^`decades` times larger or smaller.
 */
export function disguise(model: Model, seed: number, decades: number = 0): Model {
  const random = seededRandom(seed);
  const { rows, columns, start, index, value } = model.matrix;
  const rowOrder = shuffledIndices(rows, random);
  const columnOrder = shuffledIndices(columns, random);
  const unit = (): number => 10 ** Math.round(decades * (2 * random() - 1));
  const rowUnit = rowOrder.map(unit);
  const columnUnit = columnOrder.map(unit);
  const newRow: number[] = [];
  for (const [place, i] of rowOrder.entries()) newRow[i] = place;
  const matrix = { start: [0], index: [] as number[], value: [] as number[] };
  for (const j of columnOrder) {
    for (let k = start[j]; k < start[j + 1]; k++) {
      matrix.index.push(newRow[index[k]]);
      matrix.value.push(value[k] * rowUnit[index[k]] * columnUnit[j]);
    }
    matrix.start.push(matrix.index.length);
  }
  return createModel({
    sense: model.sense,
    offset: model.offset,
    matrix,
    objective: columnOrder.map((j: number): number => model.cost[j] * columnUnit[j]),
    lower: columnOrder.map((j: number): number => model.lower[j] / columnUnit[j]),
    upper: columnOrder.map((j: number): number => model.upper[j] / columnUnit[j]),
    rowLower: rowOrder.map((i: number): number => model.rowLower[i] * rowUnit[i]),
    rowUpper: rowOrder.map((i: number): number => model.rowUpper[i] * rowUnit[i]),
    variableNames: columnOrder.map((j: number): string => model.variableNames[j]),
    constraintNames: rowOrder.map((i: number): string => model.constraintNames[i]),
  });
}

type Named = Readonly<Record<string, unknown>> | undefined;

interface NamedProof {
  readonly status: string;
  readonly values?: Named;
  readonly duals?: Named;
  readonly farkas?: Named;
  readonly ray?: Named;
  readonly crossed?: { readonly variable: string } | { readonly constraint: string };
}

/** `proofFault` for a result by name, in doubles or in fractions. */
export function resultFault(model: Model, result: NamedProof, tolerance?: number): string | undefined {
  const { variableNames, constraintNames } = model;
  const list = (names: readonly string[], record: Named, sign: number = 1): Float64Array | undefined =>
    record && Float64Array.from(names, (name: string): number => sign * Number(record[name]));
  const { crossed } = result;
  const solution = {
    status: result.status as Solution["status"],
    values: list(variableNames, result.values),
    duals: list(constraintNames, result.duals, model.sense === "max" ? -1 : 1),
    farkas: list(constraintNames, result.farkas),
    ray: list(variableNames, result.ray),
    crossed:
      crossed &&
      ("variable" in crossed
        ? variableNames.indexOf(crossed.variable)
        : variableNames.length + constraintNames.indexOf(crossed.constraint)),
  };
  return proofFault(toProblem(model), solution, tolerance);
}
