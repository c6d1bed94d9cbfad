// A solver's duals carry noise where the true ones are zero, and noise alone can give a variable a price that points
// at a bound which it lacks. No size tells such a price from a small real gain along a very long edge. So it is not
// forgiven. Instead the tiny duals behind it are set to zero, and the duals that remain must prove the point optimal.
// If they were noise, nothing is lost. If they were needed, the gain shows at another variable, at its full size.
import type { Audit } from "./audit.js";
import { ROUNDING } from "./tolerances.js";

/** A term below this share of the largest cost may be all that is left of a zero after a linear solve. */
const NOISE_PRICE = 1e-11;

/** Clearing the duals in one column can lay noise bare in another, but seldom more often than this. */
const MOST_PASSES = 30;

/** The direction, -1, 0 or 1, in which a price or a cost says that the objective improves. */
export function improving<T>({ model, scalars }: Audit<T>, price: T): number {
  return scalars.sign(price) * (model.sense === "max" ? 1 : -1);
}

/** The size up to which a price is what cancellation left of these terms. */
export function cancelledPrice<T>({ tolerances }: Audit<T>, termSizes: number): number {
  return (tolerances.optimality + ROUNDING) * termSizes;
}

/** The duals, without the tiny ones that make a price point at a bound that is missing or far. */
export function withoutNoise<T>(
  audit: Audit<T>,
  given: T[],
  isFar: (item: number, price: T) => boolean,
): T[] {
  const { scalars, columns } = audit;
  const { start, index, value } = audit.model.matrix;
  const noise = NOISE_PRICE * Math.max(audit.costUnit, audit.largestCost);
  const duals = given.map(
    (dual: T, row: number): T =>
      scalars.within(dual, noise) && isFar(columns + row, dual) ? scalars.zero : dual,
  );
  for (let pass = 0, changed = true; changed && pass < MOST_PASSES; pass++) {
    const prices = audit.prices(audit.cost, duals);
    changed = false;
    for (let j = 0; j < columns; j++) {
      const price = prices.value[j];
      if (scalars.within(price, cancelledPrice(audit, prices.size[j])) || !scalars.within(price, noise))
        continue;
      if (!isFar(j, price)) continue;
      for (let k = start[j]; k < start[j + 1]; k++) {
        const dual = duals[index[k]];
        if (scalars.sign(dual) === 0 || !scalars.within(dual, noise / Math.abs(value[k]))) continue;
        duals[index[k]] = scalars.zero;
        changed = true;
      }
    }
  }
  return duals;
}
