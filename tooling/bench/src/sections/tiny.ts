import { createRandom } from "@pivotkit/core";
import { createModel, type PlainModel, solve } from "pivotkit";
import { isClose } from "../race.js";
import { type Figure, printTable, ratio, rounded } from "../report.js";
import { outcomeOf } from "../solvers/pivotkit.js";
import { prepareCall } from "../solvers/tableau-calls.js";
import type { Outcome } from "../solvers/types.js";

const SIZE = 10;
const MODELS = 200;
const ROUNDS = 200;

/** A dense production problem: positive coefficients, and rows with an upper bound. */
export function tinyModel(seed: number): PlainModel {
  const random = createRandom(seed);
  const whole = (most: number): number => 1 + Math.floor(random() * most);
  const record = <T>(prefix: string, make: () => T): Record<string, T> =>
    Object.fromEntries(Array.from({ length: SIZE }, (_, k: number) => [`${prefix}${k}`, make()]));
  const terms = (): Record<string, number> => record("x", () => whole(20));
  return {
    sense: "max",
    objective: terms(),
    constraints: record("r", () => ({ terms: terms(), max: 100 + whole(100) })),
  };
}

/** Many small solves, each from the solver's own plain-object form to its named result. */
export function tiny(): Figure[] {
  const models = Array.from({ length: MODELS }, (_, seed: number): PlainModel => tinyModel(seed));
  const calls: Record<string, (() => Outcome)[]> = {
    pivotkit: models.map((model: PlainModel) => (): Outcome => outcomeOf(solve(model))),
    yalps: models.map((model: PlainModel) => prepareCall("yalps", createModel(model))),
    "javascript-lp-solver": models.map((model: PlainModel) =>
      prepareCall("javascript-lp-solver", createModel(model)),
    ),
  };
  if (
    !calls.pivotkit.every((call, k: number) =>
      isClose(call().objective, calls.yalps[k]().objective ?? Number.NaN),
    )
  ) {
    throw new Error("pivotkit and yalps disagree on a tiny model");
  }
  const microseconds: Record<string, number> = {};
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, batch] of Object.entries(calls)) {
      const began = performance.now();
      for (const call of batch) call();
      microseconds[name] = Math.min(
        microseconds[name] ?? Infinity,
        (1000 * (performance.now() - began)) / MODELS,
      );
    }
  }
  printTable("Tiny solves", [
    ["Solver", "Microseconds each"],
    ...Object.entries(microseconds).map(([name, time]) => [name, rounded(time)]),
  ]);
  return [
    {
      work: `Tiny solves (${SIZE} × ${SIZE})`,
      value: `${ratio(microseconds.pivotkit / microseconds.yalps)} yalps`,
    },
  ];
}
