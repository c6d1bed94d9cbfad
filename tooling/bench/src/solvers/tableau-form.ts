import type { Model } from "pivotkit";

/** The model that yalps and javascript-lp-solver take: every variable is at least 0, and bounds are rows. */
export interface TableauForm {
  readonly constraints: Record<string, { min?: number; max?: number }>;
  /** Coefficients by row, and the cost under the key "objective". */
  readonly variables: Record<string, Record<string, number>>;
  /** What to add to their objective. */
  readonly offset: number;
}

export function toTableauForm(model: Model): TableauForm {
  const { start, index, value } = model.matrix;
  const constraints: TableauForm["constraints"] = {};
  const variables: TableauForm["variables"] = {};
  const shift = new Float64Array(model.matrix.rows);
  let { offset } = model;
  for (let j = 0; j < model.matrix.columns; j++) {
    const [lower, upper] = [model.lower[j], model.upper[j]];
    const origin = lower > -Infinity ? lower : upper < Infinity ? upper : 0;
    offset += origin * model.cost[j];
    for (let k = start[j]; k < start[j + 1]; k++) shift[index[k]] += origin * value[k];
    for (const sign of lower === upper ? [] : lower > -Infinity ? [1] : upper < Infinity ? [-1] : [1, -1]) {
      const column: Record<string, number> = { objective: sign * model.cost[j] };
      for (let k = start[j]; k < start[j + 1]; k++) column[`r${index[k]}`] = sign * value[k];
      if (upper - lower < Infinity) {
        column[`u${j}`] = 1;
        constraints[`u${j}`] = { max: upper - lower };
      }
      variables[`${sign > 0 ? "x" : "y"}${j}`] = column;
    }
  }
  for (let i = 0; i < shift.length; i++) {
    const [min, max] = [model.rowLower[i] - shift[i], model.rowUpper[i] - shift[i]];
    constraints[`r${i}`] = { ...(min > -Infinity && { min }), ...(max < Infinity && { max }) };
  }
  return { constraints, variables, offset };
}
