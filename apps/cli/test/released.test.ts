// What users stored with a release opens whole. The demo's own tests open its links.
import { readdirSync, readFileSync } from "node:fs";
import { generate } from "@pivotkit/lab";
import { parse, solve, verify, write } from "pivotkit";
import { describe, expect, test } from "vitest";
import { fixture, pivotkit, pivotkitJson, scratch } from "./run.js";

const { file } = scratch();

describe("files stored by 21e844a", () => {
  const path = (name) => fixture(`released/21e844a/${name}`);
  const text = (name) => readFileSync(path(name), "utf8");
  const stored = (name) => JSON.parse(text(name));
  const names = readdirSync(path(""));
  const results = [
    ["plan.result.json", "plan.json"],
    ["plan.exact.json", "plan.json"],
    ["plan-integer.result.json", "plan-integer.json"],
    ["infeasible.result.json", "infeasible.lp"],
    ["unbounded.result.json", "unbounded.lp"],
  ];
  const generated = names.filter((name) => name.startsWith("generated-"));

  test("each file is tried below", () => {
    const tried = [...results.flat(), ...generated, "study.jsonl", "demo-link.txt"];
    expect(names.filter((name) => !tried.includes(name))).toEqual([]);
  });

  test.each([...generated, "plan.json", "plan-integer.json"])("%s loses nothing on being read", (name) => {
    const model = parse(text(name));
    expect(model.warnings).toEqual([]);
    expect(JSON.parse(write(model, "json").text)).toEqual(stored(name));
    expect(verify(model, solve(model)).valid).toBe(true);
  });

  test.each(results)("%s still verifies, and is still the answer", (name, modelName) => {
    const result = stored(name);
    expect(verify(text(modelName), result).valid).toBe(true);
    expect(pivotkit(["verify", path(modelName), path(name)]).status).toBe(0);
    expect(solve(text(modelName)).status).toBe(result.status);
  });

  test("the exact result is given again, digit for digit", () => {
    const { status, objective, values, duals, reducedCosts, basis } = stored("plan.exact.json");
    const again = pivotkitJson(["solve", path("plan.json"), "--exact"]);
    expect(again).toMatchObject({ status, objective, values, duals, reducedCosts, basis });
  });

  test.each(["plan.result.json", "plan.exact.json"])("the basis of %s starts at the optimum", (name) => {
    const again = pivotkitJson(["solve", path("plan.json"), "--basis", path(name)]);
    expect(again).toMatchObject({ status: "optimal", iterations: 0 });
  });

  const runs = text("study.jsonl")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => JSON.parse(line));

  test("the study opens, and goes on without repeating a run", () => {
    expect(pivotkitJson(["compare", "--merge", path("study.jsonl")]).runs).toMatchObject(runs);
    const study = ["--family", "random", "--sizes", "4..7", "--rules", "dantzig,bland", "--seeds", "2"];
    const grown = pivotkitJson(["compare", ...study, "--save", file("study.jsonl", text("study.jsonl"))]);
    expect(grown.runs).toHaveLength(16);
    expect(grown.runs.slice(0, 12)).toMatchObject(runs);
  });

  test.each(runs)("$rule still takes $iterations pivots on $model with seed $seed", (run) => {
    const { rule, seed, size, status, iterations, counts } = run;
    expect(solve(generate("random", size, { seed }), { rule, seed })).toMatchObject({
      status,
      iterations,
      counts,
    });
  });
});
