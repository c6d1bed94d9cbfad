// A solver put together from the packages, without the facade. A bundler keeps only the parts named here.
//   node examples/plugins/assembled-solver.mjs examples/two-products.lp
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { createSolver, nameSolution } from "@pivotkit/core";
import { parse } from "@pivotkit/formats";
import { sparseBackend } from "@pivotkit/linalg";
import { toInstance } from "@pivotkit/model";
import { composite } from "@pivotkit/phase1";
import { devex } from "@pivotkit/rules";

/** Solves a continuous model in MPS, LP or JSON text by the primal method with Devex pricing. */
export function solveText(text) {
  const model = parse(text);
  if (model.integer.includes(1)) throw new Error("This solver takes no integer variables.");
  const instance = toInstance(model);
  const solver = createSolver(instance.problem, {
    backend: sparseBackend,
    rule: devex,
    phase1: composite,
    antiCycling: "perturbation",
    ratioTest: "stable",
  });
  return nameSolution(instance, solver.solve());
}

const [, script = "", file = 0] = process.argv;
if (import.meta.url === pathToFileURL(script).href) {
  const { status, objective, values } = solveText(readFileSync(file, "utf8"));
  console.log(JSON.stringify({ status, objective, values }, null, 2));
}
