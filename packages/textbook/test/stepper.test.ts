import { stateless } from "@pivotkit/core";
import { parse } from "@pivotkit/formats";
import { auxiliary, composite } from "@pivotkit/phase1";
import { dantzig, random, steepestEdge } from "@pivotkit/rules";
import { seededRandom } from "@pivotkit/testing";
import { describe, expect, it } from "vitest";
import { createStepper, renderView } from "../src/index.js";
import { engines, fractions, KINDS, randomModel, seeds, textbook, toDouble } from "./support.js";

const isPivot = ({ entering, leaving }) => entering !== undefined && leaving !== undefined;

const drivers = engines.flatMap((engine) => ["walk", "solve"].map((driver) => ({ ...engine, driver })));

describe.each(drivers)("in $name, on a $driver", ({ instanceOf, solve, walk, record, driver }) => {
  const open = (model, setup = {}) => {
    const instance = instanceOf(model);
    const rule = setup.rule ?? dantzig;
    if (driver === "walk") {
      return createStepper(instance, KINDS, {
        rule: rule.name,
        walk: (observer) => walk(instance, setup, { observer }),
      });
    }
    return createStepper(instance, KINDS, {
      rule,
      solve: (rule, observer) => solve(instance, { ...setup, rule }, { observer }),
    });
  };
  const objective = (stepper) => toDouble(stepper.frame.tableau.objective.value);

  it("follows a path chosen by hand, and takes it back", () => {
    const { model, pivots } = textbook("three-edges");
    const stepper = open(model);
    const first = stepper.frame;
    for (const [entering, leaving] of pivots.bland) stepper.pivot({ entering, leaving });
    expect([stepper.status, objective(stepper), stepper.history.length]).toEqual(["optimal", -22, 3]);
    expect(stepper.step()).toBe(false);
    expect(stepper.whyNot({ entering: "r2" })).toBe("The solve has ended: optimal.");
    expect([stepper.undo(), stepper.undo(), stepper.undo(), stepper.undo()]).toEqual([
      true,
      true,
      true,
      false,
    ]);
    expect(stepper.frame).toEqual(first);
    expect([stepper.redo(), stepper.redo(), stepper.redo(), stepper.redo()]).toEqual([
      true,
      true,
      true,
      false,
    ]);
    expect([stepper.status, objective(stepper), stepper.history.length]).toEqual(["optimal", -22, 3]);
    stepper.undo();
    stepper.undo();
    stepper.step();
    expect(stepper.redo()).toBe(false);
  });

  it("says what was chosen by hand", () => {
    const stepper = open(textbook("beale").model);
    stepper.pivot({ entering: "x1", leaving: "r2" });
    expect(stepper.history[0].tableau.reason).toMatch(
      /it was chosen by hand\..*The tie was broken by hand\./,
    );
  });

  it("says why a pivot is not allowed", () => {
    const stepper = open(
      parse("max x + y - z st a: x + z <= 1\nb: x + y <= 5\nc: y - x <= 3\nbounds\nf = 0"),
    );
    const why = (entering, leaving?) => stepper.whyNot({ entering, leaving });
    expect(why("x", "a")).toBeUndefined();
    expect(why("z")).toBe(
      "Raising z would not improve obj. Choose x or y.".replace(
        "obj",
        stepper.frame?.tableau.objective.name ?? "",
      ),
    );
    expect(why("a")).toContain("a is basic already");
    expect(why("f")).toContain("f is fixed");
    expect(why("x", "y")).toContain("y is not basic");
    expect(why("y", "a")).toContain("The entry of y in the row of a is zero");
    expect(why("x", "c")).toContain("c meets no bound as x moves");
    expect(why("x", "b")).toContain("so long a step would take a out of bounds");
    expect(why("q")).toBe('There is no variable or slack "q".');
    expect(why(undefined, "a")).toContain("starts with the entering variable");
    expect(() => stepper.pivot({ entering: "x", leaving: "b" })).toThrow(
      "b does not have the smallest ratio",
    );
    expect(stepper.history).toEqual([]);
  });

  it("says why a dual pivot is not allowed", () => {
    const stepper = open(parse("min x + 2 y + z st a: x + y - z >= 2\nb: x <= 5"), { method: "dual" });
    const why = (leaving, entering?) => stepper.whyNot({ entering, leaving });
    expect(why("a", "x")).toBeUndefined();
    expect(why("b")).toBe("b is within its bounds, so it need not leave. Choose a.");
    expect(why("a", "z")).toBe("Moving z would take a further out of bounds.");
    expect(why("a", "y")).toContain("the reduced cost of x would get the wrong sign");
  });

  it("ends on a column that nothing limits, and can go back from there", () => {
    const stepper = open(parse("max 5 x + y + z st a: x <= 1"));
    stepper.pivot({ entering: "z" });
    expect(stepper.frame?.tableau).toMatchObject({ status: "unbounded", entering: 2 });
    expect([stepper.undo(), stepper.status]).toEqual([true, undefined]);
  });

  it.each([dantzig, random, steepestEdge])("steps as a solve with $name does", (rule) => {
    for (const name of ["beale", "mixed-rows", "heptagon", "one-vertex-two-bases"]) {
      const { model } = textbook(name);
      const stepper = open(model, { rule });
      while (stepper.step());
      const { frames } = record(model, { rule });
      const solved = frames.filter(({ tableau }) => tableau.pivot || tableau.status);
      const write = ({ tableau }) => renderView(tableau);
      expect([...stepper.history, stepper.frame].map(write)).toEqual(solved.map(write));
    }
  });

  it.each([{}, { phase1: auxiliary }, { phase1: composite }, { method: "dual" }, { method: "geometric" }])(
    "allows just its choices, and any of them lead to the verdict: $method $phase1.name",
    (setup) => {
      for (const seed of seeds(driver === "walk" ? 20 : 8)) {
        const model = randomModel(seed, 4);
        const next = seededRandom(seed);
        const stepper = open(model, setup);
        while (stepper.status === undefined) {
          const choices = stepper.choices();
          const places = [...(stepper.frame?.tableau.variables.keys() ?? [])];
          const allowed = places.flatMap((entering) =>
            places.map((leaving) => ({ entering, leaving })).filter((request) => !stepper.whyNot(request)),
          );
          expect(new Set(allowed), `seed ${seed}`).toEqual(new Set(choices.filter(isPivot)));
          const choice = choices[Math.floor(next() * choices.length)];
          stepper.pivot(choice);
          if (isPivot(choice)) expect(stepper.history.at(-1)?.tableau).toMatchObject(choice);
        }
        const last = record(model).frames.at(-1)?.tableau;
        expect(stepper.status, `seed ${seed}`).toBe(last?.status);
        if (stepper.status === "optimal")
          expect(objective(stepper)).toBeCloseTo(toDouble(last?.objective.value), 8);
      }
    },
  );
});

it("makes one iteration for each of the rule's moves on a walk, two for one by hand, and none to undo", () => {
  const instance = fractions.instanceOf(textbook("klee-minty-10").model);
  let iterations = 0;
  // A repeated step would not reach an observer, so the count is the rule's.
  const startPrimal = (view) => stateless({ ...dantzig.startPrimal(view), beforePivot: () => iterations++ });
  const stepper = createStepper(instance, ["tableau"], {
    walk: (observer) => fractions.walk(instance, { rule: { name: "counting", startPrimal } }, { observer }),
  });
  const cost = (move) => {
    const before = iterations;
    move();
    return iterations - before;
  };
  expect(seeds(40).map(() => cost(() => stepper.step()))).toEqual(seeds(40).map(() => 1));
  expect([cost(() => stepper.undo()), cost(() => stepper.redo()), cost(() => stepper.undo())]).toEqual([
    0, 0, 0,
  ]);
  expect(cost(() => stepper.pivot(stepper.choices()[0]))).toBe(2);
});

it("begins where the walk stands", () => {
  const instance = fractions.instanceOf(textbook("beale").model);
  const stepper = createStepper(instance, ["tableau"], {
    walk(observer) {
      const walk = fractions.walk(instance, {}, { observer });
      for (const _ of seeds(6)) walk.step();
      return walk;
    },
  });
  expect(stepper.frame.tableau.reason).toMatch(/^The basis has repeated: it is that of iteration 1/);
  expect([stepper.frame.tableau.iteration, stepper.undo(), stepper.history]).toEqual([6, false, []]);
});
