import type { MethodContext, MethodRun, Pivot, PivotMethod, Proposal } from "@pivotkit/core";
import type { Model } from "@pivotkit/model";
import { checkWhole } from "../checks.js";
import { commonTests } from "./paths.js";
import { type Conformance, type ConformanceOptions, ensure, runTests, type Test } from "./report.js";
import { type AnyOptions, checkAnswers, onEach, sampleModels, solveSample } from "./samples.js";

/**
 * In doubles the core finishes for a method that cycles or gives a false verdict, so a right answer proves little.
 * The samples are well conditioned, and so rounding is no excuse there.
 */
function needsNoHelp(model: Model, method: PivotMethod, options: AnyOptions): void {
  let last: Proposal<unknown>["kind"] | undefined;
  function start<N>(context: MethodContext<N>): MethodRun<N> {
    const run = method.start(context);
    return {
      beforePivot: (pivot: Pivot): void => run.beforePivot?.(pivot),
      next(): Proposal<N> {
        const proposal = run.next();
        last = proposal?.kind;
        return proposal;
      },
    };
  }
  const { status, counts } = solveSample(model, { ...options, method: { name: method.name, start } });
  if (last === undefined || last === "hand-over") return;
  const moved = last === "pivot" || last === "flip";
  ensure(!moved, "It came to no verdict: it cycled, or proposed a pivot that cannot be made.");
  ensure(last === status, `It ended "${last}", and the model is ${status}.`);
  ensure(!counts.substituted, `It ended "${last}" before it had a proof, and the core had to finish.`);
}

/** Where the dual method ends for the opposite objective, the basis has other variables in it and at other bounds. */
function startsAnywhere(model: Model, options: AnyOptions): void {
  const opposite: Model = { ...model, sense: model.sense === "min" ? "max" : "min" };
  const { basis } = solveSample(opposite, { rule: "dantzig", method: "dual" });
  checkAnswers([model], { ...options, basis });
}

function checkShape(method: PivotMethod): void {
  const isNamed = typeof method?.name === "string" && method.name !== "";
  ensure(
    isNamed && typeof method.start === "function",
    "A method is an object with a name and a function start.",
  );
}

/** Tries a whole method against its interface's contract. It reports faults and does not throw. */
export function checkMethod(method: PivotMethod, { seed = 1 }: ConformanceOptions = {}): Conformance {
  checkWhole("The seed", seed);
  return runTests(["has the shape of a method", (): void => checkShape(method)], (): Test[] => {
    const models = sampleModels(seed);
    const options = { method, seed };
    return [
      ...commonTests(models, options, [{ scaling: true }, { presolve: true }, { backend: "dense" }], ""),
      [
        "needs no help that it does not ask for",
        (): void => onEach(models, (model: Model): void => needsNoHelp(model, method, options)),
      ],
      [
        "starts from any basis",
        (): void => onEach(models, (model: Model): void => startsAnywhere(model, options)),
      ],
    ];
  });
}
