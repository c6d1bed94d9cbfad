import { checkNumbers } from "./check-model.js";
import type { Model } from "./model.js";

/** The model's rows and bounds as they are written, as if each of them always held. */
export function withoutLogic<M extends Model>(model: M): M {
  if (model.logic === undefined) return model;
  const { logic: _, ...rest } = model;
  return rest as M;
}

/** The model with other bounds, and no logical constraints. `change` gets copies of the bounds to write to. */
export function withBounds<M extends Model>(
  model: M,
  change: (bounds: Pick<Model, "lower" | "upper" | "rowLower" | "rowUpper">) => void,
): M {
  const bounds = {
    lower: model.lower.slice(),
    upper: model.upper.slice(),
    rowLower: model.rowLower.slice(),
    rowUpper: model.rowUpper.slice(),
  };
  change(bounds);
  // The check drops the exact values of the bounds that were changed.
  return checkNumbers({ ...withoutLogic(model), ...bounds });
}

/** A model with every point of this one: indicator rows are free, bounds take in any allowed 0, and sets are dropped. */
export function relaxLogic<M extends Model>(model: M): M {
  const { logic } = model;
  if (logic === undefined) return model;
  return withBounds(model, ({ lower, upper, rowLower, rowUpper }): void => {
    for (const { row } of logic.indicators) {
      rowLower[row] = -Infinity;
      rowUpper[row] = Infinity;
    }
    for (const column of logic.orZero) {
      lower[column] = Math.min(lower[column], 0);
      upper[column] = Math.max(upper[column], 0);
    }
  });
}
