import type { Iteration, RatioTest } from "@pivotkit/core";
import type { Model } from "@pivotkit/model";
import { parse } from "pivotkit";
import { checkWhole } from "../checks.js";
import { commonTests, simplexVariants } from "./paths.js";
import { type Conformance, type ConformanceOptions, ensure, runTests, type Test } from "./report.js";
import { type AnyOptions, onEach, sampleModels, solveSample } from "./samples.js";

type Side = "primal" | "dual";

/** Each gives a model whose first ratio test has two breakpoints, with these rates and these rooms. */
const TWO_BREAKPOINTS: Readonly<
  Record<Side, (rates: readonly string[], rooms: readonly string[]) => string>
> = {
  primal: ([first, second]: readonly string[], rooms: readonly string[]): string =>
    `maximize x subject to\n a: ${first} x <= ${rooms[0]}\n b: ${second} x <= ${rooms[1]}`,
  dual: ([first, second]: readonly string[], rooms: readonly string[]): string =>
    `minimize ${rooms[0]} a + ${rooms[1]} b subject to\n r: ${first} a + ${second} b >= 1`,
};

/** The two breakpoints in either order. */
function bothOrders(side: Side, rates: readonly string[], rooms: readonly string[]): Model[] {
  const build = TWO_BREAKPOINTS[side];
  return [parse(build(rates, rooms)), parse(build([...rates].reverse(), [...rooms].reverse()))];
}

/** The nearest doubles of the two ratios are equal. The right pivot is the only one, and the wrong one needs a second. */
function comparesExactly(side: Side, options: AnyOptions): void {
  onEach(bothOrders(side, ["1", "1"], ["1", "1.00000000000000000001"]), (model: Model): void =>
    ensure(
      solveSample(model, { ...options, exact: true }).iterations === 1,
      "In fractions it passed a breakpoint that doubles cannot tell from the next. Compare through breakpoints.exact.",
    ),
  );
}

/** The two ratios are tied at zero, and one pivot is ten million times the other. */
function avoidsSmallPivots(side: Side, options: AnyOptions): void {
  onEach(bothOrders(side, ["1", "1e-7"], ["0", "0"]), (model: Model): void => {
    const large = model.matrix.value.indexOf(1);
    const afterIteration = ({ number, entering, leaving }: Iteration): void => {
      const chosen = side === "primal" ? leaving - model.matrix.columns : entering;
      ensure(
        number > 1 || chosen === large,
        "It says that it is stable, and took a tied pivot of 1e-7 beside one of 1.",
      );
    };
    solveSample(model, { ...options, observer: { afterIteration } });
  });
}

function sideTests(ratioTest: RatioTest, method: Side, models: readonly Model[], seed: number): Test[] {
  const options = { ratioTest, rule: "dantzig", method, seed } as const;
  const tests: Test[] = [
    ...commonTests(models, options, simplexVariants(method), `${method}: `),
    [`${method}: compares exactly in fractions`, (): void => comparesExactly(method, options)],
  ];
  if (ratioTest.stable)
    tests.push([`${method}: avoids small pivots`, (): void => avoidsSmallPivots(method, options)]);
  return tests;
}

function checkShape(test: RatioTest): void {
  const isNamed = typeof test?.name === "string" && test.name !== "";
  ensure(
    isNamed && typeof test.start === "function",
    "A ratio test is an object with a name and a function start.",
  );
}

/** Tries a ratio test against its interface's contract, in both methods. It reports faults and does not throw. */
export function checkRatioTest(test: RatioTest, { seed = 1 }: ConformanceOptions = {}): Conformance {
  checkWhole("The seed", seed);
  return runTests(["has the shape of a ratio test", (): void => checkShape(test)], (): Test[] => {
    const models = sampleModels(seed);
    return [...sideTests(test, "primal", models, seed), ...sideTests(test, "dual", models, seed)];
  });
}
