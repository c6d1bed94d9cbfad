import {
  type Indicator,
  type Model,
  type Quantity,
  quantityAt,
  type SparseMatrix,
  transpose,
} from "@pivotkit/model";

export type Term = readonly [column: number, coefficient: Quantity];

/** A model's matrix by rows, with exact values. */
export class RowView {
  readonly #model: Model;
  /** Its values are positions in the model's own matrix. */
  readonly #byRows: SparseMatrix;
  readonly #indicators: Map<number, Indicator> = new Map();

  constructor(model: Model) {
    const { matrix } = model;
    this.#model = model;
    this.#byRows = transpose({ ...matrix, value: matrix.value.map((_: number, k: number): number => k) });
    for (const indicator of model.logic?.indicators ?? []) this.#indicators.set(indicator.row, indicator);
  }

  indicator(row: number): Indicator | undefined {
    return this.#indicators.get(row);
  }

  /** In the order of the variables. */
  terms(row: number): Term[] {
    const { start, index, value } = this.#byRows;
    const terms: Term[] = [];
    for (let k = start[row]; k < start[row + 1]; k++)
      terms.push([index[k], quantityAt(this.#model, "matrix", value[k])]);
    return terms;
  }
}

/** The objective's terms, with as many zeros as it takes for the variables to first appear in their order. */
export function objectiveTerms(model: Model): Term[] {
  const { start, index, columns, rows } = model.matrix;
  let count = columns;
  // An indicator names its variable before the terms of its row, so with any, every variable is listed.
  const fewest = model.logic?.indicators.length ? columns : 1;
  for (let nextFirstRow = rows - 1; count > fewest && model.cost[count - 1] === 0; count--) {
    let firstRow = rows;
    for (let k = start[count - 1]; k < start[count]; k++) firstRow = Math.min(firstRow, index[k]);
    if (firstRow > nextFirstRow) break;
    nextFirstRow = firstRow;
  }
  return Array.from({ length: count }, (_: unknown, j: number): Term => [j, quantityAt(model, "cost", j)]);
}
