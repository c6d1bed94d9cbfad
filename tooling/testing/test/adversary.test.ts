import { hardModel } from "@pivotkit/testing";
import { expect, test } from "vitest";
import { judge } from "../src/adversary/judge.js";

test.each(["lp", "integer"] as const)(
  "hard models of kind %s get the answers that fractions give",
  (kind) => {
    const faults = Array.from({ length: 360 }, (_, seed) => {
      const { judgement, detail } = judge(hardModel(seed, kind).text, {}, 12);
      return judgement === "right" ? [] : [`seed ${seed}: ${judgement}: ${detail}`];
    });
    expect(faults.flat()).toEqual([]);
  },
);

test("the judge notices a point that is not the best, and a search that gives up", () => {
  const text = "min - 5 a - 4 b - 3 c st 4 a + 3 b + 2 c <= 6 \n binary a b c \n end";
  const bare = { presolve: false, cuts: false, heuristics: false };
  expect(judge(text, { ...bare, gap: 0.9, start: { b: 1, c: 1 } }).judgement).toBe("worse");
  expect(judge(text, { nodeLimit: 0 }).judgement).toBe("gave-up");
});
