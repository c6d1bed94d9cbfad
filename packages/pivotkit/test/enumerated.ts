// Seeded small integer models whose answers are found by trying every whole point.
import { seededRandom } from "@pivotkit/testing";
import Fraction from "fraction.js";
import { createModel } from "pivotkit";

/**
 * Up to four integers, which may be negative, have fractional bounds, or be free and held only by a row, and at most one
 * continuous variable. That is `y`, so a whole point leaves it an interval.
 */
export function smallModel(seed) {
  const random = seededRandom(seed);
  const whole = (low, high) => low + Math.floor(random() * (high - low + 1));
  const divisor = [1, 1, 3, 10][whole(0, 3)];
  const number = (size) => new Fraction(whole(-size, size), random() < 0.5 ? divisor : 1);
  const names = Array.from({ length: whole(1, 4) }, (_, j) => `x${j}`);
  const rows = [];
  const bounds = {};
  const ranges = names.map((name, j) => {
    const lower = whole(-3, 1);
    const upper = lower + whole(0, 4);
    if (random() < 0.75) {
      bounds[name] = [new Fraction(2 * lower - whole(0, 1), 2), new Fraction(upper)];
      return [lower, upper];
    }
    bounds[name] = [undefined, undefined];
    const leans = j > 0 && bounds.x0[0] !== undefined;
    const terms = { [name]: new Fraction(8), ...(leans && { x0: new Fraction(1) }) };
    rows.push({ terms, lower: new Fraction(8 * lower - 3), upper: new Fraction(8 * upper + 2) });
    return [lower - 1, upper + 1];
  });
  const all = random() < 0.6 ? [...names, "y"] : names;
  const terms = (size) =>
    Object.fromEntries(all.filter(() => random() < 0.8).map((name) => [name, number(size)]));
  const sense = random() < 0.5 ? "min" : "max";
  const objective = { ...Object.fromEntries(all.map((name) => [name, new Fraction(0)])), ...terms(9) };
  if (all.includes("y")) {
    // The objective presses `y` against a bound or a row, so the model is never unbounded.
    const pressesDown = objective.y.s > 0 === (sense === "min");
    const limit = new Fraction(pressesDown ? -7 : 13, 2);
    const pressed = pressesDown ? [limit, undefined] : [undefined, limit];
    bounds.y = random() < 0.5 ? pressed : [undefined, undefined];
    rows.push({ terms: { y: new Fraction(1), x0: number(1) }, lower: pressed[0], upper: pressed[1] });
  }
  for (let count = whole(1, 4); count > 0; count--) {
    const side = number(10);
    const sides = [
      [side, side],
      [side, side.add(whole(1, 6))],
      ...Array(3).fill([side.sub(4)]),
      ...Array(3).fill([undefined, side.add(4)]),
    ];
    const [lower, upper] = sides[whole(0, 7)];
    rows.push({ terms: terms(7), lower, upper });
  }
  const offset = number(20);
  const model = createModel({
    sense,
    objective,
    offset,
    constraints: Object.fromEntries(
      rows.map((row, i) => [`r${i}`, { terms: row.terms, min: row.lower, max: row.upper }]),
    ),
    variables: Object.fromEntries(
      all.map((name) => [
        name,
        { min: bounds[name][0] ?? -Infinity, max: bounds[name][1] ?? Infinity, integer: name !== "y" },
      ]),
    ),
  });
  const boundRows = all.map((name) => ({
    terms: { [name]: new Fraction(1) },
    lower: bounds[name][0],
    upper: bounds[name][1],
  }));
  return {
    model,
    objectives: () => enumerate(names, ranges, [...rows, ...boundRows], sense, objective, offset),
  };
}

function wholePart(terms, point) {
  return Object.entries(point).reduce(
    (sum, [name, value]) => sum.add(terms[name]?.mul(value) ?? 0),
    new Fraction(0),
  );
}

/** The interval that the rows leave for `y` at a whole point, or undefined if that is empty. */
function intervalAt(rows, point) {
  let [low, high] = [];
  for (const { terms, lower, upper } of rows) {
    const rest = wholePart(terms, point);
    if (!terms.y || terms.y.equals(0)) {
      if (lower?.gt(rest) || upper?.lt(rest)) return undefined;
      continue;
    }
    const ends = [lower, upper].map((side) => side?.sub(rest).div(terms.y));
    const [from, to] = terms.y.s > 0 ? ends : ends.reverse();
    if (from && !low?.gt(from)) low = from;
    if (to && !high?.lt(to)) high = to;
  }
  return low && high?.lt(low) ? undefined : [low, high];
}

/** The best objective at each feasible whole point, the best first. */
function enumerate(names, ranges, rows, sense, objective, offset) {
  let points = [{}];
  names.forEach((name, j) => {
    const values = Array.from({ length: ranges[j][1] - ranges[j][0] + 1 }, (_, k) => ranges[j][0] + k);
    points = points.flatMap((point) => values.map((value) => ({ ...point, [name]: value })));
  });
  const found = points.flatMap((point) => {
    const interval = intervalAt(rows, point);
    if (!interval) return [];
    const price = objective.y ?? new Fraction(0);
    const y = price.equals(0) ? 0 : interval[price.s > 0 === (sense === "min") ? 0 : 1];
    return [wholePart(objective, point).add(price.mul(y)).add(offset)];
  });
  return found.sort((a, b) => (sense === "min" ? a.compare(b) : b.compare(a)));
}
