// Each function against enumeration. The variables are whole, so every point can be tried, and each random
// expression comes with a plain JavaScript function that works it out apart from the builder.
import { seededRandom } from "@pivotkit/testing";
import { model, sum } from "pivotkit/builder";
import { expect, test } from "vitest";

const REACH = 3;
const VALUES = Array.from({ length: 2 * REACH + 1 }, (_, k) => k - REACH);
const POINTS = VALUES.flatMap((a) => VALUES.flatMap((b) => [0, 1].map((c) => [a, b, c])));

function randomModel(seed, hasBounds) {
  const random = seededRandom(seed);
  const whole = (low, high) => low + Math.floor(random() * (high - low + 1));
  const m = model();
  const range = hasBounds ? { min: -REACH, max: REACH } : { min: null };
  const x = [
    m.variable("a", { ...range, integer: true }),
    m.variable("b", { ...range, integer: true }),
    m.binary("c"),
  ];
  if (!hasBounds) {
    // Only the two implications together bound a variable, so no row gives the solver a big M.
    for (const [k, side] of [x[2], x[2].not()].entries()) {
      m.constraints(`box${k}`, [0, 1], (j) => side.implies(x[j].between(-REACH, REACH)));
    }
  }

  function linear() {
    const factors = x.map(() => whole(-2, 2));
    const constant = whole(-2, 2);
    return [
      sum(x, (v, j) => v.times(factors[j])).plus(constant),
      (p) => p.reduce((s, v, j) => s + v * factors[j], constant),
    ];
  }

  function piecewise() {
    const [argument, at] = linear();
    const points = [-12, -3, 0, 1, 5, 12].map((px) => [px, whole(-6, 6)]);
    if (random() < 0.5) for (const point of points) point[1] = (point[0] - 1) ** 2 * (seed % 2 ? 1 : -1);
    // The argument reaches at most 16 either way, so three quarters of it is within the points.
    const through = (p) => {
      const t = 0.75 * at(p);
      const k = Math.max(
        1,
        points.findIndex(([px]) => px >= t),
      );
      const [[x0, y0], [x1, y1]] = [points[k - 1], points[k]];
      return y0 + ((y1 - y0) * (t - x0)) / (x1 - x0);
    };
    return [m.piecewise(argument.times(0.75), points), through];
  }

  function expression(depth) {
    if (depth === 0) return linear();
    const kind = whole(0, 5);
    if (kind === 0) return piecewise();
    const parts = Array.from({ length: whole(2, 3) }, () => expression(whole(0, depth - 1)));
    const [[e, f], [e2, f2]] = parts;
    if (kind === 1)
      return [m.max(parts.map(([each]) => each)), (p) => Math.max(...parts.map(([, g]) => g(p)))];
    if (kind === 2)
      return [m.min(parts.map(([each]) => each)), (p) => Math.min(...parts.map(([, g]) => g(p)))];
    if (kind === 3) return [m.abs(e), (p) => Math.abs(f(p))];
    if (kind === 4) return [m.violation(e.between(-1, 2)), (p) => Math.max(0, -1 - f(p), f(p) - 2)];
    return [e.minus(e2.times(2)), (p) => f(p) - 2 * f2(p)];
  }

  const [limited, limitedAt] = expression(2);
  // No value of an expression falls on these limits, so rounding cannot decide a point.
  const low = whole(-4, 2) + 0.0137;
  const [min, max] = [
    [low, Infinity],
    [-Infinity, low + 3],
    [low, low + 3],
  ][whole(0, 2)];
  const isConditional = random() < 0.3;
  const relation = limited.between(min, max);
  m.constraint("limit", isConditional ? x[2].implies(relation) : relation);
  const [objective, objectiveAt] = expression(2);
  const sign = random() < 0.5 ? 1 : -1;
  m[sign > 0 ? "minimize" : "maximize"](objective);
  const holds = (p) => (isConditional && p[2] === 0) || (limitedAt(p) >= min && limitedAt(p) <= max);
  const best = sign * Math.min(...POINTS.filter(holds).map((p) => sign * objectiveAt(p)));
  return { m, x, objective, objectiveAt, holds, best };
}

test.each([
  ["with bounds", true, false, 60],
  ["with no bounds", false, false, 60],
  ["with no bounds, in fractions", false, true, 35],
])("nested functions agree with enumeration %s", (_, hasBounds, exact, count) => {
  for (let seed = 1; seed <= count * Number(process.env.PIVOTKIT_ROUNDS ?? 1); seed++) {
    const { m, x, objective, objectiveAt, holds, best } = randomModel(seed, hasBounds);
    const plan = m.solve({ exact });
    expect(plan.status, `seed ${seed}`).toBe(Number.isFinite(best) ? "optimal" : "infeasible");
    if (!plan.hasPoint) continue;
    const point = x.map((variable) => Number(plan.value(variable)));
    expect(holds(point), `seed ${seed}`).toBe(true);
    for (const found of [objectiveAt(point), plan.value(objective), plan.result.objective]) {
      expect(Number(found), `seed ${seed}`).toBeCloseTo(best, 5);
    }
  }
});

const CONVEX = [
  [0, 0],
  [1, 1],
  [2, 4],
];
const CONCAVE = [
  [0, 0],
  [1, 3],
  [2, 4],
];

test.each([
  ["a maximum that is minimised", 0, (m, x, y) => m.minimize(m.max([x, y]))],
  ["a minimum that is maximised", 0, (m, x, y) => m.maximize(m.min([x, y, 3]))],
  [
    "a limit on the larger of two distances",
    0,
    (m, x, y) => m.constraint("c", m.max([m.abs(x), m.abs(y)]).atMost(1)),
  ],
  ["a convex cost", 0, (m, x) => m.minimize(m.piecewise(x, CONVEX))],
  ["a concave revenue", 0, (m, x) => m.maximize(m.piecewise(x, CONCAVE))],
  [
    "a straight line, either way",
    0,
    (m, x) =>
      m.constraint(
        "c",
        m
          .piecewise(x, [
            [0, 0],
            [1, 2],
            [2, 4],
          ])
          .equals(1),
      ),
  ],
  ["the absolute value of what cannot be negative", 0, (m) => m.maximize(m.abs(m.variable("z")))],
  ["a function that only a report uses", 0, (m, x, y) => m.min([x, y])],
  ["an absolute value that is maximised", 1, (m, x) => m.maximize(m.abs(x))],
  ["a concave cost", 1, (m, x) => m.minimize(m.piecewise(x, CONCAVE))],
])("%s adds %i integers", (_, count, use) => {
  const m = model();
  use(m, m.variable("x", { min: null }), m.variable("y", { min: null }));
  expect(m.build().integer.filter(Boolean)).toHaveLength(count);
});

test("a function that is held only from above is still read at its true value", () => {
  const m = model();
  const x = m.variable("x", { min: -2, max: 9 });
  const distance = m.abs(x);
  m.constraint("near", distance.atMost(7));
  expect(m.minimize(x).solve().value(distance)).toBe(2);
});

test("a piecewise function keeps its argument within its points", () => {
  const m = model();
  const x = m.variable("x");
  expect(
    m
      .maximize(x.times(10).minus(m.piecewise(x, CONVEX)))
      .solve()
      .value(x),
  ).toBe(2);
});

test("an absolute value with no bound is unbounded", () => {
  const m = model();
  expect(m.maximize(m.abs(m.variable("x", { min: null, max: 5 }))).solve().status).toBe("unbounded");
});
