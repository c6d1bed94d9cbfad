// Each rule is held to its definition, by an observer that reads the tableau in fractions before each iteration.
import { AT_LOWER, AT_UPPER, BASIC } from "@pivotkit/core";
import { generate } from "@pivotkit/lab";
import { corpus, hasCorpus, modelOf, randomProblem } from "@pivotkit/testing";
import { createModel, openWalk, solve } from "pivotkit";
import { describe, expect, it } from "vitest";

const RULES = ["zadeh", "cunningham", "shadow-vertex", "random-facet", "positive-edge"];
const range = (count) => Array.from({ length: count }, (_, k) => k);
const seeded = range(60).map((seed) => modelOf(randomProblem(seed, 9)));
const degenerate = range(8).map((seed) => generate("degenerate", 7, { seed }));

const isFixed = (t, j) => t.arithmetic.compare(t.lower(j), t.upper(j)) === 0;
const isAt = (t, j, bound) => t.arithmetic.compare(t.value(j), bound) === 0;

function candidatesOf(t, method) {
  const { compare, sign } = t.arithmetic;
  const improves = (j) => {
    const way = -sign(t.reducedCost(j));
    return (
      t.status(j) !== BASIC && !isFixed(t, j) && way !== 0 && t.status(j) !== (way > 0 ? AT_UPPER : AT_LOWER)
    );
  };
  const violates = (j) => compare(t.value(j), t.lower(j)) < 0 || compare(t.value(j), t.upper(j)) > 0;
  return range(t.variableCount).filter(method === "primal" ? improves : violates);
}

/** Calls what `start` returns with each variable that the rule chose and its rivals, and counts the real choices. */
function watch(models, options, start) {
  let choices = 0;
  for (const model of models) {
    const hear = start();
    const beforeIteration = ({ method, entering, leaving, chooser }, tableau) => {
      if (method !== options.method || chooser !== "rule" || tableau.shifts().length > 0) return;
      const candidates = candidatesOf(tableau, method);
      choices += Number(candidates.length > 1);
      hear(method === "primal" ? entering : leaving, candidates, tableau);
    };
    solve(model, { ...options, exact: true, observer: { beforeIteration } });
  }
  expect(choices).toBeGreaterThan(40);
}

describe.each(["primal", "dual"])("in the %s method", (method) => {
  const models = [...seeded, ...degenerate];

  it("zadeh takes the candidate that was chosen least often", () => {
    watch(models, { rule: "zadeh", method }, () => {
      const times = {};
      return (chosen, candidates) => {
        expect(chosen).toBe(candidates.toSorted((a, b) => (times[a] ?? 0) - (times[b] ?? 0))[0]);
        times[chosen] = (times[chosen] ?? 0) + 1;
      };
    });
  });

  it("cunningham takes the next candidate in the cycle", () => {
    watch(models, { rule: "cunningham", method }, () => {
      let last = -1;
      return (chosen, candidates, { variableCount }) => {
        const distance = (j) => (j - last - 1 + variableCount) % variableCount;
        expect(chosen).toBe(candidates.toSorted((a, b) => distance(a) - distance(b))[0]);
        last = chosen;
      };
    });
  });

  it("positive-edge takes a compatible candidate wherever there is one", () => {
    let mattered = 0;
    const isCompatible = (t, j) => {
      const isZero = (value) => t.arithmetic.sign(value) === 0;
      if (method === "primal") {
        const stuck = (k) => isAt(t, k, t.lower(k)) || isAt(t, k, t.upper(k));
        return range(t.rowCount).every((p) => isZero(t.column(j).value[p]) || !stuck(t.basicVariable(p)));
      }
      const stuck = (k) => t.status(k) !== BASIC && !isFixed(t, k) && isZero(t.reducedCost(k));
      return range(t.variableCount).every((k) => !stuck(k) || isZero(t.row(t.position(j)).value[k]));
    };
    const more = range(150).map((seed) => modelOf(randomProblem(100 + seed, 12)));
    watch(more, { rule: "positive-edge", method }, () => (chosen, candidates, tableau) => {
      const compatible = candidates.filter((j) => isCompatible(tableau, j));
      if (compatible.length > 0) expect(compatible).toContain(chosen);
      mattered += Number(compatible.length > 0 && compatible.length < candidates.length);
    });
    expect(mattered).toBeGreaterThan(10);
  });

  it.each(RULES)("%s goes back to a snapshot without starting again", (rule) => {
    let iterations = 0;
    const onIteration = () => void iterations++;
    const walk = openWalk(generate("random", 12), { rule, method, onIteration });
    const rest = () => range(200).flatMap(() => walk.step()?.entering ?? []);
    walk.step();
    walk.step();
    const saved = walk.snapshot();
    const first = rest();
    walk.restore(saved);
    expect(rest()).toEqual(first);
    expect(first.length).toBeGreaterThan(3);
    expect(iterations).toBe(2 + 2 * first.length);
  });
});

describe("random-facet", () => {
  /** The recursion as it is defined, on the Klee-Minty cube: the chance of each number of pivots and vertex. */
  function expectedPivots(size) {
    // A vertex is a set of bits. Bit i improves if the bits from i up have an even number of ones, seen from the optimum.
    const improves = (vertex, i) =>
      range(size - i).reduce((odd, k) => odd ^ ((vertex >> (i + k)) & 1), 0) === 0;
    const sinkOf = (free, vertex) => {
      const i = free.findLast((bit) => improves(vertex, bit));
      return i === undefined ? vertex : sinkOf(free, vertex ^ (1 << i));
    };
    const mean = (free, vertex) =>
      free.reduce((sum, held) => {
        const others = free.filter((bit) => bit !== held);
        const sink = sinkOf(others, vertex);
        const after = improves(sink, held) ? 1 + mean(free, sink ^ (1 << held)) : 0;
        return sum + (mean(others, vertex) + after) / free.length;
      }, 0);
    return mean(range(size), 0);
  }

  it("takes as many pivots on average as its recursion does", () => {
    const cube = generate("klee-minty", 4);
    const counts = range(2000).map((seed) => solve(cube, { rule: "random-facet", seed }).iterations);
    const mean = counts.reduce((sum, count) => sum + count) / counts.length;
    // The standard error is about 0.07.
    expect(Math.abs(mean - expectedPivots(4))).toBeLessThan(0.25);
  });
});

describe("shadow-vertex", () => {
  it("passes the optimum of w + λc for every λ, in order", () => {
    for (const seed of range(6)) {
      const model = generate("random", 5, { seed });
      const w = range(5).map((j) => -1 - ((seed + 3 * j) % 7) / 8);
      const shadow = Object.fromEntries(model.variableNames.map((name, j) => [name, w[j]]));
      const { steps } = solve(model, { rule: "shadow-vertex", shadow, steps: true });
      const visited = [0, ...steps.map(({ objective }) => objective)];
      const places = range(40).map((k) => {
        const cost = model.cost.map((c, j) => w[j] + 0.1 * 1.2 ** k * c);
        const { values } = solve(createModel({ ...model, cost }));
        const objective = model.variableNames.reduce((sum, name, j) => sum + model.cost[j] * values[name], 0);
        return visited.findIndex((each) => Math.abs(each - objective) < 1e-7);
      });
      expect(places).not.toContain(-1);
      expect(places).toEqual(places.toSorted((a, b) => a - b));
    }
  });

  it("tells apart thresholds that doubles cannot", () => {
    const model = "max x + y st r: x + y <= 1";
    const shadow = { x: "-1.00000000000000000001", y: -1 };
    expect(solve(model, { rule: "shadow-vertex", shadow, exact: true, steps: true }).steps[0].entering).toBe(
      "y",
    );
  });

  it.each([
    [{ shadow: { x: 1 } }, /does not maximise w/],
    [{ shadow: { z: -1 } }, /shadow names "z"/],
    [{ shadow: { x: -1 }, rule: "bland" }, /shadow-vertex/],
    [{ shadow: { x: -1 }, scaling: true }, /as written/],
    [{ shadow: { x: -1 }, method: "dual" }, /primal/],
  ])("refuses %j", (options, message) => {
    expect(() => solve("max x + y st r: x + y <= 1", { rule: "shadow-vertex", ...options })).toThrow(message);
  });
});

it.skipIf(!hasCorpus).each(RULES)("%s solves the smallest Netlib models", (rule) => {
  for (const sample of corpus("netlib").slice(0, 12)) {
    const { objective } = solve(sample.text(), { rule, presolve: true, scaling: true, ratioTest: "harris" });
    expect(Math.abs(objective / sample.objective - 1), sample.name).toBeLessThan(1e-7);
  }
});
