import { expect, it } from "vitest";
import { pivotkit, pivotkitJson, refusal, scratch, twoProducts } from "./run.js";

const { file } = scratch();
const rule = (body) =>
  `export default {\n  name: "mine",\n  startPrimal: (view) => ({ chooseEntering() { ${body} } }),\n};`;

it("loads a rule by a path relative to the working directory", () => {
  expect(
    pivotkitJson(["solve", twoProducts, "--rule", "./examples/rules/least-recently-entered.mjs"]).objective,
  ).toBe(6.5);
});

it("keeps what a rule prints out of the result, and does not wait for its timers", () => {
  const source = `setInterval(() => {}, 1000);\n${rule('console.log("thinking"); return view.candidates()[0];')}`;
  const { status, stdout, stderr } = pivotkit([
    "solve",
    twoProducts,
    "--json",
    "--rule",
    file("noisy #1.mjs", source),
  ]);
  expect([status, JSON.parse(stdout).objective, stderr]).toEqual([0, 6.5, "thinking\nthinking\n"]);
});

it.each([
  ["--rule", "missing.mjs", undefined, /Cannot load the rule .*missing\.mjs: no such file/],
  ["--rule", "syntax.mjs", "export default {", /syntax\.mjs: syntax error/],
  ["--rule", "named.mjs", "export const rule = {};", /no default export/],
  ["--rule", "throws.mjs", rule('throw new Error("oops");'), /"mine" threw: oops \(.*throws\.mjs:3\)/],
  ["--rule", "ineligible.mjs", rule("return 99;"), /"mine"/],
  ["--rule", "exits.mjs", rule("process.exit(0);"), /plug-in ended the solve/],
  ["--phase1", "shape.mjs", 'export default { name: "mine" };', /not a Phase I driver.* run/],
  ["--backend", "hollow.mjs", 'export default { name: "mine", create: () => ({}) };', /hollow\.mjs|"mine"/],
])("refuses %s %s", (flag, name, source, cause) => {
  expect(refusal(["solve", twoProducts, "--no-presolve", flag, file(name, source)])).toMatch(cause);
});
