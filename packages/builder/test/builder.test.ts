import { InputError, parse, solve, verify, write } from "pivotkit";
import { model, sum } from "pivotkit/builder";
import { describe, expect, test } from "vitest";

function twoProducts() {
  const m = model();
  const make = m.variables("make", ["chairs", "tables"]);
  const uses = { wood: { chairs: 2, tables: 1, stock: 4 }, labour: { chairs: 2, tables: 3, stock: 6 } };
  const stock = m.constraints("stock", ["wood", "labour"], (r) =>
    make.sum((p) => uses[r][p]).atMost(uses[r].stock),
  );
  const profit = make.at("chairs").times(3).plus(make.at("tables").times(2));
  m.maximize(profit);
  return { m, make, stock, profit };
}

describe("a small model", () => {
  test("gives the textbook's answer, by family", () => {
    const { m, make, stock, profit } = twoProducts();
    const plan = m.solve();
    expect(plan.value(profit)).toBe(6.5);
    expect(plan.rows(make)).toEqual([
      { key: "chairs", value: 1.5 },
      { key: "tables", value: 1 },
    ]);
    expect(plan.duals(stock, "price")).toEqual([
      { key: "wood", price: 1.25 },
      { key: "labour", price: 0.25 },
    ]);
    expect(verify(m.build(), plan.result).proves).toBe("optimal");
  });

  test("is an ordinary model with readable names, in every format", () => {
    const built = twoProducts().m.build();
    expect(built.variableNames).toEqual(["make(chairs)", "make(tables)"]);
    expect(built.constraintNames).toEqual(["stock(wood)", "stock(labour)"]);
    for (const format of ["lp", "mps", "json"])
      expect(solve(parse(write(built, format).text)).objective).toBe(6.5);
  });

  test("can be added to after a solve, which leaves the earlier plan as it was", () => {
    const { m, make, profit } = twoProducts();
    const before = m.solve();
    m.constraint("few", make.at("chairs").atMost(0));
    expect(m.solve().value(profit)).toBe(4);
    expect(before.value(profit)).toBe(6.5);
    expect(before.value(m.max([make.at("chairs"), 1]).times(2))).toBe(3);
    expect(() => before.value(m.variable("late"))).toThrow(/"late", which was made after the solve/);
  });
});

describe("expressions", () => {
  test("keep exact numbers", () => {
    const m = model();
    const x = m.variable("x");
    m.constraint("c", x.times(0.1).times(3).plus(x.dividedBy(3)).atMost(x.times("1/30").plus(0.1, 0.2)));
    m.maximize(x);
    // (3/10 + 1/3 − 1/30) x ≤ 3/10
    const plan = m.solve({ exact: true });
    expect(plan.value(x).toFraction()).toBe("1/2");
    expect(plan.value(x.dividedBy(7).plus(0.1)).toFraction()).toBe("6/35");
  });

  test("may be chained without limit, and may share their parts", () => {
    const m = model();
    const x = m.variable("x");
    let chain = sum([]);
    for (let k = 0; k < 100_000; k++) chain = chain.plus(x);
    expect(chain.toString()).toBe("100000 x");
    let [before, now] = [x, x];
    for (let k = 2; k < 100; k++) [before, now] = [now, now.plus(before)];
    // The hundredth Fibonacci number.
    expect(now.toString()).toBe("354224848179261915075 x");
  });

  test("print as they would be written", () => {
    const m = model();
    const [x, y] = [m.variable("x"), m.variable("y")];
    expect(`${x.times(3).minus(y, 2)}`).toBe("3 x - y - 2");
    expect(`${x.minus(x)}`).toBe("0");
  });
});

describe("families", () => {
  const nurses = [{ name: "ann" }, { name: "bob" }];
  const days = ["mon", "tue", "wed"];
  const lanes = [
    { from: "A", to: "X", cost: 1 },
    { from: "A", to: "Y", cost: 2 },
    { from: "B", to: "X", cost: 3 },
  ];
  const key = (lane) => [lane.from, lane.to];

  test("a grid is summed by any of its axes, and its records are found by their copies", () => {
    const works = model().binaries("works", { nurse: nurses, day: days }, { where: (k) => k.day !== "wed" });
    expect(`${works.sum({ day: "tue" })}`).toBe("works(ann,tue) + works(bob,tue)");
    expect(`${works.sum({ nurse: { name: "bob" } }, (k) => (k.day === "mon" ? 2 : 0))}`).toBe(
      "2 works(bob,mon)",
    );
    expect(`${works.sum({ day: "wed" })}`).toBe("0");
    expect(works.at({ nurse: nurses[0], day: "mon", shift: "night" }).name).toBe("works(ann,mon)");
    expect(works.has({ nurse: nurses[0], day: "wed" })).toBe(false);
  });

  test("records are summed by their fields, and come back with their values", () => {
    const m = model();
    const ship = m.variables("ship", lanes, { key, max: (lane) => 10 * lane.cost });
    expect(`${ship.sum({ to: "X" })}`).toBe("ship(A,X) + ship(B,X)");
    expect(`${ship.sum({ from: "B", to: "Y" })}`).toBe("0");
    expect(`${ship.sumOrZero({ to: "A" })}`).toBe("0");
    expect(m.maximize(ship.sum()).solve().rows(ship)).toEqual(
      lanes.map((l) => ({ ...l, value: 10 * l.cost })),
    );
  });

  test("a sum by partial key reads the family only the first time", () => {
    let reads = 0;
    const records = Array.from({ length: 1000 }, (_, id) => ({
      id,
      get group() {
        reads++;
        return id % 100;
      },
    }));
    const x = model().variables("x", records);
    for (let group = 0; group < 100; group++) x.sum({ group });
    expect(reads).toBe(1000);
  });

  const m = model();
  const works = m.binaries("works", { nurse: nurses, day: days });
  const ship = m.variables("ship", lanes, { key });
  const x = m.variable("x");
  test.each([
    [() => works.at({ nurse: nurses[0], day: "mno" }), 'works has no key (ann,mno). Did you mean "ann,mon"?'],
    [() => works.at({ nurse: nurses[0] }), "In works: Expected a value for day, found nothing."],
    [() => works.sum({ day: "thu" }), "works has no key whose day is thu."],
    [() => works.sum({ day: undefined }), "In works: Expected a value for day, found nothing."],
    [() => works.sum(undefined), "In works: Expected a partial key, found nothing."],
    [() => works.sum({ dya: "mon" }), 'The keys of works have no field "dya". Did you mean "day"?'],
    [() => ship.sum({ to: "Paris" }), "ship has no key whose to is Paris."],
    [() => ship.sumOrZero({ to: Number.NaN }), "In ship: Expected a value for to, found NaN."],
    [
      () => ship.sum((lane) => lane.price),
      "In ship(A,X): Expected a finite number for weight, found nothing.",
    ],
    [() => m.variables("y", lanes), "A record needs an id or a name, or the option key."],
    [() => m.variables("y", ["a", "a"]), "In y: The key (a) is repeated."],
    [() => m.variables("y", { day: "mon" }), 'In y: Expected a list for the axis day, found "mon".'],
    [
      () => m.variables("y", lanes, { key, max: (lane) => lane.cap }),
      "In y(A,X): Expected a finite number for max",
    ],
    [() => m.variable("y", { min: undefined }), "In y: Expected a finite number for min, found nothing."],
    [() => m.variable("y", { mx: 1 }), 'Did you mean "max"?'],
    [() => m.variable("y", { max: -1 }), "give min: null"],
    [() => m.variable("x"), 'The variable name "x" is repeated.'],
    [
      () => m.constraints("c", days, () => x.atMost(0 / 0)),
      "In c(mon): Expected a finite number for term, found NaN.",
    ],
    [() => m.constraints("c", days, () => undefined), "In c(mon): Expected a relation"],
    [() => m.constraint("c", x), "In c: Expected a relation"],
    [() => x.times(x), "is not linear"],
    [() => x.dividedBy(0), "a divisor other than 0"],
    [() => x <= 5, "Use plus, minus, times or atMost."],
    [
      () =>
        m.piecewise(x, [
          [0, 0],
          [0, 5],
        ]),
      "must rise",
    ],
    [() => model().minimize(x).build(), 'The variable "x" is of another model.'],
    [() => model().thenMinimize(1), "call minimize or maximize"],
  ])("mistake %# is refused with its place and cause", (mistake, message) => {
    expect(mistake).toThrow(InputError);
    expect(mistake).toThrow(message);
    expect(m.build().variableNames).toHaveLength(10);
    expect(m.build().constraintNames).toEqual([]);
  });

  test("names that collide across families are refused", () => {
    const clash = model();
    clash.variables("a", [1]);
    clash.variable("a(1)");
    expect(() => clash.build()).toThrow('The variable name "a(1)" is repeated.');
  });

  test("a record's own field is never overwritten", () => {
    const knapsack = model();
    const take = knapsack.binaries("take", [{ id: 1, value: 7 }]);
    const plan = knapsack.maximize(take.sum((item) => item.value)).solve();
    expect(() => plan.rows(take)).toThrow('have a field "value" of their own');
    expect(plan.rows(take, "taken")).toEqual([{ id: 1, value: 7, taken: 1 }]);
    expect(plan.chosen(take)).toEqual([{ id: 1, value: 7 }]);
  });
});

describe("an infeasible plan", () => {
  function stockModel() {
    const m = model();
    const weeks = [1, 2, 3];
    const wanted = { 1: 5, 2: 500, 3: 5 };
    const make = m.variables("make", weeks, { max: 10 });
    const sell = m.variables("sell", weeks);
    const stock = m.variables("stock", weeks);
    const carried = (week) => (week > 1 ? stock.at(week - 1) : 0);
    m.constraints("balance", weeks, (w) =>
      make
        .at(w)
        .plus(carried(w))
        .equals(sell.at(w).plus(stock.at(w))),
    );
    const demand = m.constraints("demand", weeks, (w) => sell.at(w).atLeast(wanted[w]));
    return { m, make, demand };
  }

  test("names its conflict by family, and has no values", () => {
    const { m, make, demand } = stockModel();
    const plan = m.solve({ conflict: true });
    expect(plan.conflict.of(demand)).toContain(2);
    expect(plan.hasPoint).toBe(false);
    expect(() => plan.rows(make)).toThrow('its status is "infeasible"');
  });

  test("gives way only where the weights allow", () => {
    const { m, demand } = stockModel();
    const plan = m.solve({
      relaxation: {
        weights: [
          [demand, 2],
          [demand.at(2), 1],
        ],
      },
    });
    // Two weeks make 20, of which the first sells 5.
    expect(plan.relaxation.of(demand)).toEqual([{ key: 2, value: -485 }]);
  });
});

test("objectives are met in order of priority, each within its allowance", () => {
  const m = model();
  const [x, y, z] = ["x", "y", "z"].map((name) => m.variable(name, { max: 8 }));
  m.constraint("all", sum([x, y, z]).atMost(12));
  m.maximize(x).thenMaximize(y.plus(4), { absolute: 1 }).thenMaximize(z, { relative: 0.5 });
  // x gives 1 of its 8, so y + 4 can reach 9. Half of that is given up, which leaves y = 0.5.
  expect(m.solve().objectives).toEqual([7, 4.5, 4.5]);
  expect(m.solve({ exact: true }).objectives.map((value) => value.toFraction())).toEqual(["7", "9/2", "9/2"]);
});

test("soft constraints that nothing counts are pointed out", () => {
  const m = model();
  const x = m.variable("x");
  const short = m.softConstraints("need", [3, 5], (need) => x.atLeast(need));
  expect(m.minimize(x).solve().result.warnings[0].message).toContain('"need" have no effect');
  const plan = m.minimize(x.times(3).plus(short.sum().times(2))).solve();
  expect(plan.rows(short)).toEqual([
    { key: 3, value: 0 },
    { key: 5, value: 2 },
  ]);
  expect(plan.result.warnings).toBeUndefined();
});

test("a family may be made over another's keys, and names them alike", () => {
  const m = model();
  const works = m.binaries("works", { nurse: ["ann", "bob"], day: [1] });
  const ship = m.variables("ship", [{ from: "a", to: "b" }], { key: ({ from, to }) => [from, to] });
  m.constraints("off", works.keys, (key) => works.at(key).equals(0), { where: (key) => key.nurse === "bob" });
  m.constraints("cap", ship.keys, (lane) => ship.at(lane).atMost(3));
  expect(m.build().constraintNames).toEqual(["off(bob,1)", "cap(a,b)"]);
});
