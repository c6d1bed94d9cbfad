import { exactInstance, fraction } from "@pivotkit/exact";
import { parse } from "@pivotkit/formats";
import { createModel, InputError, toInstance } from "@pivotkit/model";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createTree, renderTree } from "../src/index.js";

const treeOf = (text: string, options = {}) => createTree(exactInstance(parse(text)), options);

function finished(text: string, options = {}) {
  const tree = treeOf(text, options);
  while (tree.step());
  return tree.view;
}

const FURNITURE = "max z: 8 x + 5 y st a: x + y <= 6; b: 9 x + 5 y <= 45 general x y";
const KNAPSACK = "max z: 8 a + 11 b + 6 c + 4 d st w: 5 a + 7 b + 4 c + 3 d <= 14 binary a b c d";

describe("automatic steps", () => {
  it("give each node's bounds, relaxation and state", () => {
    const { nodes, steps, best, bound, status } = finished(FURNITURE);
    expect(nodes.map((node) => [node.parent, node.label, node.relaxation.objective, node.state])).toEqual([
      [undefined, "", "165/4", "branched"],
      [0, "x ≤ 3", "39", "whole"],
      [0, "x ≥ 4", "41", "branched"],
      [2, "y ≤ 1", "365/9", "branched"],
      [2, "y ≥ 2", undefined, "infeasible"],
      [3, "x ≤ 4", "37", "whole"],
      [3, "x ≥ 5", "40", "whole"],
    ]);
    expect(nodes[3].bounds).toEqual([
      { variable: 0, side: "lower", value: "4" },
      { variable: 1, side: "upper", value: "1" },
    ]);
    expect(nodes[4].tableau.status).toBe("infeasible");
    expect(steps.map((step) => [step.best, step.bound])).toEqual([
      [undefined, "165/4"],
      [1, "41"],
      [1, "365/9"],
      [6, "40"],
    ]);
    expect({ best, bound, status }).toEqual({
      best: { node: 6, objective: "40", values: ["5", "0"] },
      bound: "40",
      status: "optimal",
    });
  });

  it.each(["best-bound", "depth-first"])("solve a knapsack by %s, as plain data", (nodeSelection) => {
    const view = finished(KNAPSACK, { nodeSelection });
    expect(view.best).toMatchObject({ objective: "21", values: ["0", "1", "1", "1"] });
    expect(JSON.parse(JSON.stringify(view))).toEqual(view);
  });

  it.each([
    ["infeasible", "max x + y st a: 3 x + 3 y >= 4; b: 3 x + 3 y <= 5 general x y"],
    ["infeasible", "max x st a: x <= 9 bounds 0.2 <= x <= 0.8 general x"],
    ["infeasible", "max x st a: x <= 9 bounds 2 <= x <= 1 general x"],
    ["unbounded", "max x + y st a: 2 x - 2 y <= 3; b: -x + y <= 2 general x y"],
    ["infeasible", "max y st a: 2 x = 1; b: y >= 0 general x"],
    ["node-limit", "max x st a: 2 x - 2 y = 1 general x y"],
  ])("end as %s on %s", (status, text) => {
    const view = finished(text, { nodeLimit: 20 });
    expect([view.status, view.bound]).toEqual([status, undefined]);
    expect(view.nodes.length).toBeLessThanOrEqual(20);
  });
});

describe("a cut", () => {
  it("is the fractional one on a pure integer model, and the dual method takes it in", () => {
    const tree = treeOf(FURNITURE);
    tree.move({ kind: "cut", node: 0, variable: "x" });
    expect(tree.view.nodes[1].cuts).toEqual([
      {
        name: "cut1",
        kind: "fractional",
        coefficients: ["3", "2"],
        upper: "15",
        inTableau: "3/4 a + 1/4 b ≥ 3/4",
      },
    ]);
    const [first, last] = tree.tableaus(1);
    expect(first.rows.find(({ variable }) => variable === first.leaving).value).toBe("-3/4");
    expect(first.pivot.method).toBe("dual");
    expect(last).toEqual(tree.view.nodes[1].tableau);
    expect(tree.view.best.objective).toBe("40");
  });

  it("is the mixed-integer one where a continuous variable moves", () => {
    // The hull of x − y ≤ 3/2 with x whole and y ≥ 0 has the facet through (1, 0) and (2, 1/2).
    const { nodes } = finished("max x - 3 y st a: x - y <= 1.5 general x", { cuts: 1 });
    expect(nodes[1].label).toBe("cut1: x - 2 y ≤ 1");
    expect(nodes[1].cuts[0].kind).toBe("mixed-integer");
  });

  it("takes a name that is free", () => {
    expect(finished("max x st cut1: 2 x <= 3 general x", { cuts: 1 }).nodes[1].label).toBe("cut1': x ≤ 1");
  });

  it.each([
    ["max x st a: x <= 9 bounds x <= 2.5 general x", /x rests on a bound/],
    ["max 2 x + y st a: 2 x + y <= 3 bounds y free general x", /free variable y/],
    [`max x - 3 y st a: x - 1.${"0".repeat(30)}1 y <= 1.5 general x`, /over 30 digits/],
  ])("is refused on %s", (text, words) => {
    expect(treeOf(text).whyNot({ kind: "cut", node: 0, variable: "x" })).toMatch(words);
  });
});

describe("moves by hand", () => {
  it("are refused with the cause, and change nothing", () => {
    const tree = treeOf("max 2 x + y + u st a: 2 x <= 3; b: y <= 1; c: 2 u <= 1 general x y");
    const before = tree.view;
    const branch = (node, variable) => tree.whyNot({ kind: "branch", node, variable });
    expect(branch(0, "y")).toBe("y is whole already in node 0. Choose x.");
    expect(branch(0, "u")).toBe("u does not have to be whole. Choose x.");
    expect(branch(0, "v")).toBe('There is no variable "v".');
    expect(branch(1, "x")).toBe("There is no node 1.");
    expect(() => tree.move({ kind: "split", node: 0, variable: "x" })).toThrow(InputError);
    expect(tree.view).toBe(before);
    tree.move({ kind: "branch", node: 0, variable: 0 });
    expect(branch(0, "x")).toMatch(/^The search has ended\. Optimal/);
  });

  it("can be taken back and made again", () => {
    const tree = treeOf(FURNITURE);
    const root = structuredClone(tree.view);
    tree.move({ kind: "branch", node: 0, variable: "y" });
    expect(tree.whyNot({ kind: "branch", node: 0, variable: "x" })).toMatch(/^Node 0 is not open/);
    const branched = tree.view;
    expect([tree.undo(), tree.undo()]).toEqual([true, false]);
    expect(tree.view).toEqual(root);
    expect([tree.redo(), tree.redo()]).toEqual([true, false]);
    expect(tree.view).toEqual(branched);
    tree.undo();
    tree.step();
    expect(tree.redo()).toBe(false);
    expect(tree.view.nodes[1].label).toBe("x ≤ 3");
  });
});

it("refuses doubles, a large model and bad options", () => {
  expect(() => createTree(toInstance(parse(FURNITURE)))).toThrow(/exactInstance/);
  const sum = Array.from({ length: 60 }, (_, j) => `x${j}`).join(" + ");
  expect(() => treeOf(`max ${sum} st a: ${sum} <= 1`)).toThrow(/limited to 60 .* has 61/);
  expect(() => treeOf(FURNITURE, { nodeSelection: "best" })).toThrow(/best-bound, depth-first/);
  expect(() => treeOf(FURNITURE, { cuts: -1 })).toThrow(InputError);
  expect(() => treeOf(FURNITURE, { nodeLimit: 5001 })).toThrow(/1 to 5000/);
});

describe("the text", () => {
  it("has the steps, the nodes and the best point", () => {
    const text = renderTree(finished(FURNITURE), { numbers: "decimals" });
    expect(text).toContain("Node 2 (x ≥ 4): z = 41 at x = 4, y = 1.8");
    expect(text).toMatch(/^ +4 +2 \| y ≥ 2 \| +\| infeasible$/m);
    expect(text).toMatch(/Best point: z = 40 at x = 5, y = 0$/);
    expect(renderTree(finished(FURNITURE), { tableaus: true }).match(/End of Phase II/g)).toHaveLength(7);
  });

  it("keeps names as text", () => {
    const name = "<b>_$";
    const model = createModel({
      sense: "max",
      objective: { [name]: 1 },
      variables: { [name]: { integer: true } },
      constraints: { a: { terms: { [name]: 2 }, max: 3 } },
    });
    const tree = createTree(exactInstance(model), { cuts: 1 });
    tree.step();
    expect(renderTree(tree.view, { format: "markdown" })).not.toMatch(/<b>|[^\\][_$]/);
    const latex = renderTree(tree.view, { format: "latex" });
    expect(latex).toContain("cut1: \\textless{}b\\textgreater{}\\_\\$ $\\le$ $1$");
    expect(latex).not.toMatch(/[<≤≥]/);
  });
});

describe("against enumeration", () => {
  const exact = (value: string) => fraction(...value.split("/").map(BigInt));
  const halves = (count: number) => fraction(BigInt(count), 2n);
  const dot = (a, b) => a.reduce((sum, entry, j) => sum.add(entry.mul(b[j])), halves(0));

  // Every number counts halves. The last of the three variables may be continuous.
  const whole = (min, max) => fc.integer({ min, max }).map((value) => 2 * value);
  const number = (min, max) =>
    fc.oneof(
      { weight: 5, arbitrary: whole(min, max) },
      whole(min, max).map((v) => v + 1),
    );
  const three = (entry) => fc.array(entry, { minLength: 3, maxLength: 3 });
  const models = fc.record({
    max: fc.boolean(),
    mixed: fc.boolean(),
    cost: three(number(-9, 9)),
    bounds: three(fc.tuple(number(-2, 0), number(1, 3))),
    rows: fc.array(
      fc.record({
        terms: three(number(-7, 7)),
        middle: number(-6, 6),
        sides: fc.constantFrom([null, 3], [null, 8], [-4, null], [-7, null], [-6, 4], [0, 0]),
      }),
      { minLength: 1, maxLength: 3 },
    ),
  });
  const NAMES = ["x", "y", "u"];
  const named = (values) => Object.fromEntries(values.map((value, j) => [NAMES[j], value]));
  const sidesOf = ({ middle, sides }) => sides.map((side) => (side === null ? undefined : middle + side));

  function build({ max, mixed, cost, bounds, rows }) {
    const terms = (counts) => named(counts.map((count) => count / 2));
    const range = ([min, max]) => ({ min: min && min / 2, max: max && max / 2 });
    return createModel({
      sense: max ? "max" : "min",
      objective: terms(cost),
      variables: named(bounds.map((each, j) => ({ ...range(each), integer: j < 2 || !mixed }))),
      constraints: Object.fromEntries(
        rows.map((row, i) => [`r${i}`, { terms: terms(row.terms), ...range(sidesOf(row)) }]),
      ),
    });
  }

  /** The whole points. With a continuous variable, the ends of each segment of them are among these. */
  function enumerate({ mixed, bounds, rows }) {
    const within = (value, [min, max]) =>
      (min === undefined || value.gte(halves(min))) && (max === undefined || value.lte(halves(max)));
    const grid = [-4, -2, 0, 2, 4, 6].map(halves);
    const ends = (x, y) =>
      rows.flatMap((row) =>
        sidesOf(row)
          .filter((side) => side !== undefined && row.terms[2] !== 0)
          .map((side) =>
            halves(side)
              .sub(dot([x, y], row.terms.map(halves)))
              .div(halves(row.terms[2])),
          ),
      );
    const lasts = (x, y) => (mixed ? [...bounds[2].map(halves), ...ends(x, y)] : grid);
    return grid
      .flatMap((x) => grid.flatMap((y) => lasts(x, y).map((u) => [x, y, u])))
      .filter((point) => point.every((value, j) => within(value, bounds[j])))
      .filter((point) => rows.every((row) => within(dot(point, row.terms.map(halves)), sidesOf(row))));
  }

  const meetsBounds = (node, point) =>
    node.bounds.every(({ variable, side, value }) =>
      point[variable][side === "lower" ? "gte" : "lte"](exact(value)),
    );
  const meetsCut = ({ coefficients, upper }, point) => dot(point, coefficients.map(exact)).lte(exact(upper));

  it("any mix of branches and cuts keeps every whole point and ends at the optimum", () => {
    const seen = new Set();
    const moves = fc.array(fc.tuple(fc.constantFrom("cut", "cut", "branch", "step"), fc.nat(9), fc.nat(9)), {
      minLength: 6,
      maxLength: 12,
    });
    const selections = fc.constantFrom("best-bound", "depth-first");
    const property = fc.property(models, moves, selections, (data, script, nodeSelection) => {
      const tree = createTree(exactInstance(build(data)), { nodeSelection });
      for (const [kind, which, variable] of script) {
        const open = tree.view.nodes.filter(({ state }) => state === "open");
        const { id, fractional } = open[which % open.length] ?? { fractional: [] };
        const move = { kind, node: id, variable: fractional[variable % fractional.length] };
        if (tree.whyNot(move) === undefined) tree.move(move);
        else tree.step();
      }
      while (tree.step());

      const { nodes, steps, best, status } = tree.view;
      const points = enumerate(data);
      const objective = (point) => dot(point, data.cost.map(halves));
      const beats = (a, b) => (data.max ? a.gt(b) : a.lt(b));
      const optimum = points
        .map(objective)
        .reduce((a, b) => (a === undefined || beats(b, a) ? b : a), undefined);
      expect([status, best?.objective]).toEqual([optimum ? "optimal" : "infeasible", optimum?.toFraction()]);
      if (best) expect(points.map((point) => point.map((v) => v.toFraction()))).toContainEqual(best.values);
      for (const step of steps) if (optimum) expect(beats(optimum, exact(step.bound))).toBe(false);
      for (const node of nodes) {
        const own = points.filter((point) => meetsBounds(node, point));
        expect(own.every((point) => node.cuts.every((cut) => meetsCut(cut, point)))).toBe(true);
        if (node.state === "infeasible") expect(own).toEqual([]);
        else
          expect(own.some((point) => beats(objective(point), exact(node.relaxation.objective)))).toBe(false);
        if (node.state === "pruned") expect(beats(exact(node.relaxation.objective), optimum)).toBe(false);
        seen.add(node.state);
        const parent = nodes[node.parent];
        if (parent?.state !== "cut") continue;
        expect(meetsCut(node.cuts.at(-1), parent.relaxation.values.map(exact))).toBe(false);
        seen.add(node.cuts.at(-1).kind);
      }
    });
    fc.assert(property, { seed: 20, numRuns: 300 });
    expect([...seen].sort().join()).toBe("branched,cut,fractional,infeasible,mixed-integer,pruned,whole");
  });
});
