// Proofs of "infeasible" and "unbounded". Any positive multiple of one is as good, so every test is relative.
import { type Audit, type Sums, sideName } from "./audit.js";
import { type Fields, isRecord, readList, show } from "./read.js";
import type { Check } from "./report.js";
import { floor, type Quotient, quotients, subtract } from "./scalars.js";
import { CANCELLED } from "./tolerances.js";

/** A margin must be this many times the errors that were let pass, or they alone could have made it. */
const MARGIN_FACTOR = 10;

/** The share of a sum's terms within which not even its sign is known. */
const LAST_DIGITS = 4e-15;

/** Products below this lose their digits. */
const UNDERFLOW = 1e-290;

/** Checks a sum that has to cancel, and returns the share of its terms' sizes that was let pass. */
function expectCancelled<T>(
  audit: Audit<T>,
  check: Check,
  { value, size }: Sums<T>,
  item: number,
  describe: () => string,
): number {
  const passed = audit.expectZero(check, item, value[item], CANCELLED * size[item], describe);
  return passed ? audit.scalars.size(value[item]) / size[item] : 0;
}

function isClearlyPositive<T>({ scalars }: Audit<T>, margin: T, size: number, letPass: number): boolean {
  const doubt = (LAST_DIGITS + MARGIN_FACTOR * letPass) * size + UNDERFLOW;
  return scalars.sign(margin) > 0 && !scalars.within(margin, doubt);
}

/**
 * With weights w = (−Aᵀy, y), the sum Σ w·level is zero at every point. The multipliers y prove the model
 * infeasible if the bounds keep that sum above zero.
 */
export function checkFarkas<T>(audit: Audit<T>, result: Fields): void {
  const { scalars, findings } = audit;
  const multipliers = readList(audit, result, "farkas");
  if (multipliers === undefined) return;
  const weights = audit.prices(new Array<T>(audit.columns).fill(scalars.zero), multipliers);
  let margin = scalars.zero;
  let size = 0;
  let letPass = 0;
  weights.value.forEach((weight: T, item: number): void => {
    const side = -scalars.sign(weight);
    if (side === 0) return;
    const bound = audit.bound(item, side);
    if (bound !== undefined && !scalars.within(weight, LAST_DIGITS * weights.size[item])) {
      margin = scalars.add(margin, scalars.multiply(weight, bound));
      size += weights.size[item] * scalars.size(bound);
      return;
    }
    const describe = (): string =>
      item < audit.columns
        ? `${audit.label(item)} has the coefficient ${scalars.format(scalars.negate(weight))} in the ` +
          `weighted sum of the constraints, and no ${sideName(side)} bound`
        : `${audit.label(item)} has the multiplier ${scalars.format(weight)}, and no ${sideName(side)} bound`;
    letPass = Math.max(letPass, expectCancelled(audit, "farkas", weights, item, describe));
  });
  if (isClearlyPositive(audit, margin, size, letPass)) return;
  const describe = (): string =>
    scalars.sign(margin) > 0
      ? `the weighted sum of the constraints is missed by only ${scalars.format(margin)}, which may be rounding`
      : "a point within the variables' bounds meets the weighted sum of the constraints";
  findings.record("farkas", undefined, scalars.toNumber(margin), describe);
}

/** Checks that no bound stops the ray, and that the objective improves along it. */
export function checkRay<T>(audit: Audit<T>, result: Fields): void {
  const { scalars, model, findings } = audit;
  const ray = readList(audit, result, "ray");
  if (ray === undefined) return;
  const rates = audit.levels(ray);
  let letPass = 0;
  rates.value.forEach((rate: T, item: number): void => {
    const side = scalars.sign(rate);
    if (side === 0 || audit.bound(item, side) === undefined) return;
    const describe = (): string =>
      `along the ray, ${audit.label(item)} changes at the rate ${scalars.format(rate)} ` +
      `and runs into its ${sideName(side)} bound`;
    letPass = Math.max(letPass, expectCancelled(audit, "ray", rates, item, describe));
  });
  const { value, size } = audit.costOf(rates.value);
  if (isClearlyPositive(audit, model.sense === "max" ? value : scalars.negate(value), size, letPass)) return;
  const describe = (): string =>
    `the objective does not improve along the ray: it changes at the rate ${scalars.format(value)}`;
  findings.record("ray", undefined, scalars.toNumber(value), describe);
}

/** Checks that the named item's own bounds leave it no value. */
export function checkCrossed(audit: Audit<Quotient>, crossed: unknown, integral: boolean): void {
  const { model, findings } = audit;
  const { variable, constraint } = isRecord(crossed) ? crossed : ({} as Fields);
  const name = variable ?? constraint;
  const item =
    variable === undefined
      ? audit.names.indexOf(constraint as string, audit.columns)
      : model.variableNames.indexOf(variable as string);
  if (item < 0) {
    const fault = name === undefined ? "no variable or constraint" : `${show(name)}, which the model lacks`;
    findings.refuse("form", typeof name === "string" ? name : undefined, `"crossed" names ${fault}`);
    return;
  }
  if (audit.hasUnreachableBound(item)) return;
  const [lower, upper] = [audit.lower[item], audit.upper[item]];
  if (lower !== undefined && upper !== undefined) {
    const highest = integral && model.integer[item] ? { num: floor(upper), den: 1n } : upper;
    if (quotients.sign(subtract(quotients, lower, highest)) > 0) return;
  }
  findings.refuse("crossed", audit.names[item], `the bounds of ${audit.label(item)} do not cross`);
}
