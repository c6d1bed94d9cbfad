import { bland } from "@pivotkit/rules";
import { describe, expect, test } from "vitest";
import { BasisHistory } from "../src/guard/history.js";
import { beale, faultOf, inDoubles, numberTypes, watch } from "./support.js";

describe.each(numberTypes)("on Beale's model in $name", ({ open }) => {
  test("with no cure, the solve ends when the first basis comes back", () => {
    const { solution, events } = watch(open(beale, { antiCycling: "none" }));
    expect([solution.status, solution.iterations]).toEqual(["cycled", 6]);
    expect(events).toEqual([{ kind: "repeated", cure: "none", after: 6 }]);
  });

  test.each(["bland", "lexicographic", "perturbation"])(
    "the cure %s begins only then, and ends it",
    (cure) => {
      const { solution, iterations, events } = watch(open(beale, { antiCycling: cure }));
      expect(events[0]).toEqual({ kind: "repeated", cure, after: 6 });
      expect(iterations.slice(0, 7).map(({ chosenBy }) => chosenBy)).toEqual([
        ...Array(6).fill("rule"),
        "anti-cycling",
      ]);
      expect(solution.status).toBe("optimal");
      expect(faultOf(beale, solution)).toBeUndefined();
    },
  );

  test("Bland's cure chooses in the rule's place until a step makes progress, and is counted", () => {
    const { solution, iterations } = watch(open(beale, { antiCycling: "bland" }));
    const progress = iterations.findIndex(({ degenerate }) => !degenerate);
    const expected = iterations.map((_, k) => (k >= 6 && k <= progress ? "bland" : "rule"));
    expect(iterations.map(({ chooser }) => chooser)).toEqual(expected);
    expect(solution.counts.substituted).toBe(progress - 5);
  });

  test("the lexicographic cure leaves the entering variable to the rule, and takes the ties", () => {
    const { solution, iterations } = watch(open(beale, { antiCycling: "lexicographic" }));
    expect(iterations[0]).toMatchObject({ ties: [4, 5], leaving: 4, tieBrokenBy: "smallest-index" });
    expect(iterations[6]).toMatchObject({
      ties: [4, 5],
      leaving: 5,
      tieBrokenBy: "lexicographic",
      chooser: "rule",
    });
    expect(solution.counts).not.toHaveProperty("substituted");
  });

  test("a rule that does not cycle is left alone", () => {
    expect(watch(open(beale, { rule: bland })).events).toEqual([]);
  });
});

test("a tiny tied pivot is passed over for the large one, unless no cure is allowed", () => {
  const model = "max x st a: 0.000001 x - y <= 0 \n b: x - z <= 0 bounds y <= 0 z <= 0";
  expect(watch(inDoubles(model)).iterations[0]).toMatchObject({
    leaving: 4,
    chosenBy: "stability",
    chooser: "rule",
  });
  expect(watch(inDoubles(model, { antiCycling: "none" })).iterations[0]).toMatchObject({
    leaving: 3,
    chosenBy: "rule",
  });
});

test("a pivot that is tiny and has no rival makes the run stable for good", () => {
  const model = "max x st 0.00000001 x <= 1";
  const { solution, events } = watch(inDoubles(model));
  expect(events[0].kind).toBe("stabilised");
  expect(solution.values[0]).toBeCloseTo(1e8, 4);
});

test("the same basic variables are another basis if a nonbasic one has changed bounds", () => {
  const [AT_LOWER, AT_UPPER] = [1, 2];
  const status = [AT_LOWER, 0];
  const history = new BasisHistory({
    arithmetic: { compare: (a, b) => a - b },
    heading: { status },
    shifted: { lower: [0, 0], upper: [1, 1] },
  });
  const pivot = (entering, leavingStatus) => {
    history.follow({ entering, leaving: 1 - entering, leavingStatus });
    [status[entering], status[1 - entering]] = [0, leavingStatus];
    return history.repeatsInStall();
  };
  expect([pivot(0, AT_LOWER), pivot(1, AT_UPPER), pivot(0, AT_UPPER), pivot(1, AT_LOWER)]).toEqual([
    false,
    false,
    false,
    true,
  ]);
});
