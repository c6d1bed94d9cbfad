// A model with logical constraints is a union of ordinary models, one for each way in which its choices can fall.
// A point settles the choices, and must then be feasible in the ordinary model that they leave.
import { type Model, type OrderedSet, withBounds } from "@pivotkit/model";
import type { Audit } from "./audit.js";

/** Whether each variable is other than 0 at the point, or anywhere along the ray from it. */
function findNonzeros<T>({ scalars, tolerances }: Audit<T>, values: T[], ray: T[] | undefined): boolean[] {
  return values.map(
    (value: T, j: number): boolean =>
      !scalars.within(value, tolerances.feasibility) || (ray !== undefined && scalars.sign(ray[j]) !== 0),
  );
}

function checkSet<T>(audit: Audit<T>, { name, type, columns }: OrderedSet, isNonzero: boolean[]): void {
  const first = columns.findIndex((j: number): boolean => isNonzero[j]);
  const last = columns.findLastIndex((j: number): boolean => isNonzero[j]);
  if (last - first < type) return;
  const pair = `${audit.label(columns[first])} and ${audit.label(columns[last])}`;
  const rule = type === 1 ? "allows only one" : "allows only two neighbours";
  audit.findings.refuse("constraint", name, `${pair} are both other than 0, but the set "${name}" ${rule}`);
}

/** Checks the ordered sets, and returns the ordinary model in which the point, and any ray from it, must lie. */
export function settleLogic<T>(audit: Audit<T>, values: T[], ray?: T[]): Model {
  const { model } = audit;
  const { indicators = [], sets = [], orZero = [] } = model.logic ?? {};
  const isNonzero = findNonzeros(audit, values, ray);
  for (const set of sets) checkSet(audit, set, isNonzero);
  return withBounds(model, ({ lower, upper, rowLower, rowUpper }): void => {
    for (const { row, column, value } of indicators) {
      if (Math.round(audit.scalars.toNumber(values[column])) === value) continue;
      rowLower[row] = -Infinity;
      rowUpper[row] = Infinity;
    }
    for (const column of orZero.filter((j: number): boolean => !isNonzero[j])) {
      lower[column] = Math.min(lower[column], 0);
      upper[column] = Math.max(upper[column], 0);
    }
  });
}
