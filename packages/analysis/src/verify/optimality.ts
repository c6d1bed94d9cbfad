// Weak duality. With prices p = (cost − Aᵀy, y), the objective is Σ p·level at every point. So no feasible
// point beats this one by more than the gap: the sum of each price times its item's way to the better bound.
import { numberToRational } from "@pivotkit/model";
import { type Audit, type Sums, sideName } from "./audit.js";
import { cancelledPrice, improving, withoutNoise } from "./noise.js";
import type { Point } from "./point.js";
import { type Fields, readList } from "./read.js";
import { absolute, doubles, type Quotient, quotients, subtract } from "./scalars.js";
import { CANCELLED, LEEWAY, ROUNDING } from "./tolerances.js";

/** The gap gathers the errors of many items, so it gets this many times the tolerance of one. */
const GAP_FACTOR = 10;

/** However large the duals, no more than this share of the largest cost or the objective passes as rounding. */
const MOST_ROUNDING = 1e-3;

interface Prices<T> extends Sums<T> {
  /** By item, the size up to which a price counts as zero. */
  readonly allowed: number[];
  /** The gap that counts as zero. */
  readonly allowedGap: number;
}

/** For doubles whose huge terms cancel, and would swallow the small ones on the way. */
function unroundedReducedCost<T>({ model, scalars }: Audit<T>, duals: T[], j: number): T {
  const { start, index, value } = model.matrix;
  let sum: Quotient = numberToRational(model.cost[j]);
  for (let k = start[j]; k < start[j + 1]; k++) {
    const dual = numberToRational(scalars.toNumber(duals[index[k]]));
    sum = subtract(quotients, sum, quotients.multiply(numberToRational(value[k]), dual));
  }
  return scalars.fromModel(quotients.toNumber(sum), undefined);
}

function allowedGap<T>(
  { scalars, tolerances, costUnit }: Audit<T>,
  point: Point<T>,
  prices: Sums<T>,
): number {
  const terms = prices.size.reduce(
    (sum: number, size: number, item: number) => sum + size * point.levels.size[item],
    0,
  );
  const rounding = Math.min(ROUNDING * terms, MOST_ROUNDING * Math.max(costUnit, point.cost.size));
  const tolerance = GAP_FACTOR * Math.max(tolerances.feasibility, tolerances.optimality);
  return tolerance * Math.max(costUnit, scalars.size(point.cost.value)) + rounding;
}

function pricesOf<T>(audit: Audit<T>, point: Point<T>, duals: T[]): Prices<T> {
  const { model, columns, costUnit, tolerances } = audit;
  const { start, index, value } = model.matrix;
  const sums = audit.prices(audit.cost, duals);
  const mostRounding =
    MOST_ROUNDING * Math.max(costUnit, audit.largestCost, audit.scalars.size(point.cost.value));
  const allowed = sums.size.map(() => tolerances.optimality * costUnit);
  for (let j = 0; j < columns; j++) {
    const rounding = Math.min(ROUNDING * sums.size[j], mostRounding);
    if (rounding === mostRounding) sums.value[j] = unroundedReducedCost(audit, duals, j);
    allowed[j] = tolerances.optimality * Math.max(costUnit, Math.abs(model.cost[j])) + rounding;
    // A small dual on a row of huge coefficients is not small in what it does to the reduced costs.
    for (let k = start[j]; k < start[j + 1]; k++) {
      const row = columns + index[k];
      allowed[row] = Math.min(allowed[row], (LEEWAY * allowed[j]) / Math.abs(value[k]));
    }
  }
  return { ...sums, allowed, allowedGap: allowedGap(audit, point, sums) };
}

function checkReducedCosts<T>(audit: Audit<T>, prices: Prices<T>, reported: T[]): void {
  const { scalars } = audit;
  reported.forEach((reducedCost: T, j: number): void => {
    const describe = (): string =>
      `the reduced cost of ${audit.label(j)} is given as ${scalars.format(reducedCost)}, ` +
      `but the duals make it ${scalars.format(prices.value[j])}`;
    const error = subtract(scalars, reducedCost, prices.value[j]);
    const allowed =
      CANCELLED * Math.max(audit.costUnit, scalars.size(reducedCost)) + ROUNDING * prices.size[j];
    audit.expectZero("reduced-cost", j, error, allowed, describe);
  });
}

function priceText<T>(audit: Audit<T>, item: number, price: T): string {
  const kind = item < audit.columns ? "reduced cost" : "dual";
  return `${audit.label(item)} has the ${kind} ${audit.scalars.format(price)}`;
}

/** How far an item's level is from its bound in a direction, in doubles. */
function room<T>(audit: Audit<T>, point: Point<T>, item: number, direction: number): number {
  const { scalars } = audit;
  const bound = audit.bound(item, direction);
  if (bound === undefined) return Infinity;
  return Math.max(0, direction * scalars.toNumber(subtract(scalars, bound, point.levels.value[item])));
}

/** What the objective gains when a variable that has no bound ahead moves alone until a row stops it. */
function gainAlone<T>(audit: Audit<T>, point: Point<T>, j: number, direction: number): number {
  if (improving(audit, audit.cost[j]) !== direction) return 0;
  const { start, index, value } = audit.model.matrix;
  let step = Infinity;
  for (let k = start[j]; k < start[j + 1]; k++) {
    const ahead = room(audit, point, audit.columns + index[k], direction * Math.sign(value[k]));
    step = Math.min(step, ahead / Math.abs(value[k]));
  }
  return step * Math.abs(audit.model.cost[j]);
}

function negligibleGain<T>({ scalars, tolerances, costUnit }: Audit<T>, point: Point<T>): number {
  return LEEWAY * tolerances.optimality * Math.max(costUnit, scalars.size(point.cost.value));
}

/** A price within the tolerance still matters if it is no mere cancellation and acts over a long enough way. */
function checkSmallPrice<T>(audit: Audit<T>, point: Point<T>, prices: Prices<T>, item: number): void {
  const { scalars } = audit;
  const price = prices.value[item];
  if (scalars.within(price, CANCELLED * prices.size[item])) return;
  const direction = improving(audit, price);
  let gain = scalars.size(price) * room(audit, point, item, direction);
  if (gain === Infinity) gain = item < audit.columns ? gainAlone(audit, point, item, direction) : 0;
  if (gain <= negligibleGain(audit, point)) return;
  const describe = (): string =>
    `${priceText(audit, item, price)}, which is small, but it can move so far that the objective ` +
    `may improve ${gain === Infinity ? "without limit" : `by ${doubles.format(gain)}`}`;
  audit.findings.record("duality-gap", audit.names[item], gain, describe);
}

/** Checks that an item sits at the bound that its price points to, and returns its share of the gap. */
function checkPrice<T>(audit: Audit<T>, point: Point<T>, prices: Prices<T>, item: number): T {
  const { scalars } = audit;
  const price = prices.value[item];
  const direction = improving(audit, price);
  const bound = audit.bound(item, direction);
  const small = scalars.within(price, prices.allowed[item]);
  if (small) checkSmallPrice(audit, point, prices, item);
  if (bound === undefined) {
    const describe = (): string =>
      `${priceText(audit, item, price)}, a sign that needs ${direction > 0 ? "an" : "a"} ` +
      `${sideName(direction)} bound, and it has none`;
    // With no bound ahead, any price that is no mere cancellation could make the objective run away.
    const ofTerms = cancelledPrice(audit, prices.size[item]);
    audit.expectZero("dual-feasibility", item, price, Math.min(prices.allowed[item], ofTerms), describe);
  }
  if (small || bound === undefined) return scalars.zero;
  const isBlurred =
    item >= audit.columns && ROUNDING * point.levels.size[item] * scalars.size(price) > prices.allowedGap;
  const slack = isBlurred
    ? point.unroundedSlack(item, bound)
    : subtract(scalars, bound, point.levels.value[item]);
  if (scalars.sign(slack) === direction) {
    const describe = (): string =>
      `${priceText(audit, item, price)}, but is ${scalars.format(absolute(scalars, slack))} away from ` +
      `its ${sideName(direction)} bound ${scalars.format(bound)}`;
    const allowed = Math.max(point.allowed(item, bound), prices.allowedGap / scalars.size(price));
    audit.expectZero("complementary-slackness", item, slack, allowed, describe);
  }
  return scalars.multiply(price, slack);
}

/** Checks that the duals prove the point optimal, and that the reduced costs are theirs. */
export function checkOptimality<T>(audit: Audit<T>, result: Fields, point: Point<T> | undefined): void {
  const { scalars } = audit;
  const duals = readList(audit, result, "duals");
  const reported = result.reducedCosts === undefined ? undefined : readList(audit, result, "reducedCosts");
  if (duals === undefined || point === undefined) return;
  if (reported !== undefined) checkReducedCosts(audit, pricesOf(audit, point, duals), reported);
  const isFar = (item: number, price: T): boolean =>
    scalars.size(price) * room(audit, point, item, improving(audit, price)) > negligibleGain(audit, point);
  const prices = pricesOf(audit, point, withoutNoise(audit, duals, isFar));

  let gap = scalars.zero;
  prices.value.forEach((price: T, item: number): void => {
    if (scalars.sign(price) !== 0) gap = scalars.add(gap, checkPrice(audit, point, prices, item));
  });
  const describe = (): string =>
    `the objective and the bound that the duals give differ by ${scalars.format(absolute(scalars, gap))}`;
  audit.expectZero("duality-gap", undefined, gap, prices.allowedGap, describe);
}
