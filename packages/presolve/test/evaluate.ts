import type { Problem } from "@pivotkit/model";

export function objectiveOf({ cost }: Problem, values: ArrayLike<number>): number {
  return cost.reduce((sum, entry, j) => sum + entry * values[j], 0);
}

export function activitiesOf({ matrix }: Problem, values: ArrayLike<number>): Float64Array {
  const activities = new Float64Array(matrix.rows);
  for (let j = 0; j < matrix.columns; j++) {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      activities[matrix.index[k]] += matrix.value[k] * values[j];
    }
  }
  return activities;
}
