// Seeded models of kinds that Netlib lacks. `size` multiplies the number of nonzeros.
import { createRandom } from "@pivotkit/core";
import { createModel, type Model } from "pivotkit";

/** Collects a minimisation column by column. */
class Columns {
  private readonly start: number[] = [0];
  private readonly index: number[] = [];
  private readonly value: number[] = [];
  private readonly objective: number[] = [];
  private readonly lower: number[] = [];
  private readonly upper: number[] = [];
  private readonly rowLower: number[] = [];
  private readonly rowUpper: number[] = [];
  private readonly random: () => number = createRandom(7);

  whole(low: number, high: number): number {
    return low + Math.floor(this.random() * (high - low + 1));
  }

  row(lower: number, upper: number): number {
    this.rowLower.push(lower);
    return this.rowUpper.push(upper) - 1;
  }

  column(
    cost: number,
    entries: readonly (readonly [number, number])[],
    lower: number = 0,
    upper: number = Infinity,
  ): void {
    for (const [row, entry] of entries) {
      this.index.push(row);
      this.value.push(entry);
    }
    this.start.push(this.index.length);
    this.objective.push(cost);
    this.lower.push(lower);
    this.upper.push(upper);
  }

  model(): Model {
    const { start, index, value, objective, lower, upper, rowLower, rowUpper } = this;
    return createModel({
      sense: "min",
      objective,
      matrix: { start, index, value },
      lower,
      upper,
      rowLower,
      rowUpper,
    });
  }
}

function times<T>(count: number, make: (k: number) => T): T[] {
  return Array.from({ length: Math.round(count) }, (_, k: number): T => make(k));
}

/** Twice as many customers as depots, with 10% more supply than demand. Size 1 has 5,000 variables. */
export function transport(size: number): Model {
  const lp = new Columns();
  const depots = times(50 * Math.sqrt(size), () => lp.row(-Infinity, lp.whole(170, 270)));
  const customers = times(100 * Math.sqrt(size), () => lp.row(lp.whole(50, 150), Infinity));
  for (const depot of depots)
    for (const customer of customers)
      lp.column(lp.whole(1, 1000), [
        [depot, 1],
        [customer, 1],
      ]);
  return lp.model();
}

/** Twenty products share three machines over many periods, with stock carried forward and overtime at a price. */
function planning(size: number): Model {
  const lp = new Columns();
  const capacity = times(50 * size, () => times(3, () => lp.row(-Infinity, lp.whole(2400, 3600))));
  for (let product = 0; product < 20; product++) {
    const hours = times(3, () => lp.whole(1, 5));
    const balance = capacity.map(() => lp.whole(0, 100)).map((demand: number) => lp.row(demand, demand));
    balance.forEach((row: number, period: number): void => {
      lp.column(lp.whole(10, 20), [
        [row, 1],
        ...capacity[period].map((machine: number, k: number) => [machine, hours[k]] as const),
      ]);
      if (period + 1 < balance.length)
        lp.column(
          lp.whole(1, 3),
          [
            [row, -1],
            [balance[period + 1], 1],
          ],
          0,
          300,
        );
    });
  }
  for (const machine of capacity.flat()) lp.column(lp.whole(8, 12), [[machine, -1]]);
  return lp.model();
}

/** The linear fit of twenty features with the least sum of absolute errors. */
function l1Regression(size: number): Model {
  const lp = new Columns();
  const weights = times(20, () => lp.whole(-5, 5));
  const samples = times(300 * size, () => weights.map(() => lp.whole(-1000, 1000) / 100));
  for (const sample of samples) {
    const exact = sample.reduce((sum: number, feature: number, k: number) => sum + feature * weights[k], 0);
    const observed = Math.round(100 * exact + lp.whole(-1000, 1000)) / 100;
    const row = lp.row(observed, observed);
    for (const sign of [1, -1]) lp.column(1, [[row, sign]]);
  }
  for (let k = 0; k < weights.length; k++)
    lp.column(
      0,
      samples.map((sample: number[], row: number) => [row, sample[k]]),
      -Infinity,
    );
  return lp.model();
}

/** The relaxation of covering each element by sets of up to eight, with five sets per element. */
function setCover(size: number): Model {
  const lp = new Columns();
  const elements = times(200 * size, () => lp.row(1, Infinity));
  for (let set = 0; set < 5 * elements.length; set++) {
    const members = new Set([
      set % elements.length,
      ...times(lp.whole(2, 7), () => lp.whole(0, elements.length - 1)),
    ]);
    lp.column(
      lp.whole(1, 100),
      [...members].map((row: number) => [row, 1]),
      0,
      1,
    );
  }
  return lp.model();
}

/** The relaxation of a knapsack that holds about half of its items. */
export function denseRow(variables: number): Model {
  const lp = new Columns();
  const capacity = lp.row(-Infinity, 250 * variables);
  for (let j = 0; j < variables; j++) lp.column(-lp.whole(1, 1000), [[capacity, lp.whole(1, 1000)]], 0, 1);
  return lp.model();
}

/** Each variable exceeds the one before by 1, and the last has a bound that is too low by 1. */
export function infeasibleChain(variables: number): Model {
  const lp = new Columns();
  const links = times(variables - 1, () => lp.row(1, Infinity));
  for (let j = 0; j < variables; j++) {
    const entries: [number, number][] = [];
    if (j > 0) entries.push([links[j - 1], 1]);
    if (j < links.length) entries.push([links[j], -1]);
    lp.column(1, entries, 0, j < links.length ? Infinity : links.length - 1);
  }
  return lp.model();
}

export function generatedModels(): { name: string; model: Model }[] {
  const families = { transport, planning, "l1-regression": l1Regression, "set-cover": setCover };
  return Object.entries(families).flatMap(([name, make]) =>
    [1, 10].map((size: number) => ({ name: `${name}-${size}x`, model: make(size) })),
  );
}
