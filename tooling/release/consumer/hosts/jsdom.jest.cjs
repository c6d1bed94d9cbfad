const exercise = require("./exercise.cjs");

test("solveAsync runs under jsdom, which has neither Worker nor structuredClone", async () => {
  expect([typeof document, typeof Worker]).toEqual(["object", "undefined"]);
  expect(await exercise(require("pivotkit"), require("pivotkit/async"))).toBe("solved");
}, 90_000);
