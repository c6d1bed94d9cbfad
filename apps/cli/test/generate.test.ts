import { execFileSync } from "node:child_process";
import { repositoryRoot } from "@pivotkit/testing";
import { describe, expect, it } from "vitest";
import { pivotkit, pivotkitJson, refusal, scratch } from "./run.js";

const generate = (...args) => pivotkit(["generate", ...args]);

describe("generate", () => {
  it("prints LP text that solve reads", () => {
    const { status, stdout, stderr } = generate("klee-minty", "6");
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    expect(pivotkitJson(["solve", "-", "--format", "lp", "--rule", "dantzig"], stdout)).toMatchObject({
      iterations: 63,
      objective: 5 ** 6,
    });
  });

  it("follows the seed and the number of rows", () => {
    const [a, b] = ["1", "2"].map((seed) => generate("random", "4", "--rows", "2", "--seed", seed).stdout);
    expect(a).not.toBe(b);
    expect(a.match(/<=/g)).toHaveLength(2);
  });

  it("says when text cannot hold a number, and keeps it in JSON", () => {
    expect(refusal(["generate", "klee-minty", "43"])).toContain("--format json");
    expect(generate("klee-minty", "43", "--format", "json").stdout).toContain(String(5n ** 43n).slice(1));
    expect(generate("perturbed-cube", "2", "--epsilon", "1/3").stderr).toContain("rounded");
  });

  it.each([
    ["klee-mnty 3", 'Did you mean "klee-minty"'],
    ["random 1001", "from 1 to 1000"],
    ["perturbed-cube 3 --epsilon 0.5", "below 1/2"],
  ])("refuses %s", (args, message) => expect(refusal(["generate", ...args.split(" ")])).toContain(message));
});

describe("a family in a module", () => {
  const { file } = scratch();
  const family = (bound) =>
    file(
      "family.mjs",
      `export default { name: "line", generate(size, { seed }) { console.log("chatter"); return "max x st r: x <= " + (${bound}); } };`,
    );

  it("is printed without what it logs", () => {
    const { stdout, stderr } = generate(family("size + seed"), "3", "--seed", "4");
    expect(pivotkitJson(["solve", "-"], stdout).objective).toBe(7);
    expect(stderr).toContain("chatter");
  });

  it("is studied, and not mixed with the runs of other code", () => {
    const study = (path) => ["compare", "--family", path, "--sizes", "2,3", "--save", file("line.jsonl")];
    expect(pivotkitJson([...study(family("size")), "--rules", "bland"]).runs).toMatchObject([
      { model: "line-2", family: "line", size: 2, objective: 2 },
      { model: "line-3", objective: 3 },
    ]);
    expect(refusal(study(family("2 * size")))).toContain('the model "line-2" is not the same');
    expect(refusal(study(family("missing")))).toContain('Family "line" gave no model of size 2');
  });
});

describe("the example plug-ins", () => {
  const transport = () => generate("transport", "4").stdout;

  it.each([
    ["--backend", "product-form-backend"],
    ["--phase1", "one-at-a-time-phase1"],
    ["--rule", "sparse-row-dual-rule"],
  ])("%s takes %s", (flag, name) => {
    const model = transport();
    const { objective } = pivotkitJson(["solve", "-", flag, `./examples/plugins/${name}.mjs`], model);
    expect(objective).toBeCloseTo(Number(pivotkitJson(["solve", "-", "--exact"], model).objective), 6);
  });

  it("the smallest gain walks the whole perturbed cube", () => {
    const args = ["solve", "-", "--rule", "./examples/plugins/smallest-gain-rule.mjs"];
    expect(pivotkitJson(args, generate("perturbed-cube", "7").stdout).counts.phase2).toBe(127);
  });

  it("the assembled solver runs as a script", () => {
    const args = ["examples/plugins/assembled-solver.mjs", "examples/two-products.lp"];
    const { objective } = JSON.parse(
      execFileSync(process.execPath, args, { cwd: repositoryRoot, encoding: "utf8" }),
    );
    expect(objective).toBeCloseTo(6.5, 9);
  });
});
