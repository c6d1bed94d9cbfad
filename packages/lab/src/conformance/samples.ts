import { createModel, type Model } from "@pivotkit/model";
import { type Fraction, type Options, parse, type Result, solve, verify } from "pivotkit";
import { messageOf } from "../checks.js";
import { createDraw, type Draw } from "../generators/draw.js";
import { generate } from "../generators/generate.js";
import { ensure, ModelFault } from "./report.js";

export type AnyOptions = Options<number | Fraction>;

/** Far more than any path through the samples can take, unless it goes round for ever. */
export const ITERATION_LIMIT = 20_000;
const MIXED_MODELS = 30;

/** Dantzig's rule cycles on this one (Beale, 1955). */
const BEALE = `minimize -0.75 a + 20 b - 0.5 c + 6 d subject to
  0.25 a - 8 b - c + 9 d <= 0
  0.5 a - 12 b - 0.5 c + 3 d <= 0
  c <= 1`;

type Bounds = readonly [lower: number | null, upper: number | null];

/** Bounds around a value: one-sided, boxed, fixed or none. Many of them are tight. */
function boundsAround(value: number, draw: Draw): Bounds {
  const [lower, upper] = [value - draw(0, 2), value + draw(0, 2)];
  const kinds: Bounds[] = [
    [lower, null],
    [lower, null],
    [null, upper],
    [lower, upper],
    [lower, upper + 3],
    [value, value],
    [null, null],
  ];
  return kinds[draw(0, kinds.length - 1)];
}

/** A small model with every kind of bound. It is built around a point, which `shift` moves its rows away from. */
function mixedModel(draw: Draw, shift: number): Model {
  const point = Array.from({ length: draw(1, 9) }, (): number => draw(-3, 3));
  const matrix = Array.from({ length: draw(1, 9) }, (): number[] =>
    point.map((): number => (draw(0, 2) === 0 ? 0 : draw(-4, 4))),
  );
  const columns = point.map((value: number): Bounds => boundsAround(value, draw));
  const rows = matrix.map(
    (row: number[]): Bounds =>
      boundsAround(
        row.reduce(
          (sum: number, entry: number, j: number): number => sum + entry * point[j],
          draw(-shift, shift),
        ),
        draw,
      ),
  );
  const side = (list: Bounds[], k: 0 | 1): (number | null)[] =>
    list.map((bounds: Bounds): number | null => bounds[k]);
  return createModel({
    sense: draw(0, 1) === 0 ? "min" : "max",
    objective: point.map((): number => draw(-5, 5)),
    matrix,
    lower: side(columns, 0),
    upper: side(columns, 1),
    rowLower: side(rows, 0),
    rowUpper: side(rows, 1),
  });
}

/** Small models of all three verdicts, with bound flips, ties, a cycle, a redundant row and no rows at all. */
export function sampleModels(seed: number): Model[] {
  const draw = createDraw(seed, 0);
  return [
    generate("klee-minty", 4),
    parse(BEALE),
    createModel({ sense: "max", objective: { x: 1, y: 2 }, variables: { x: { max: 1 }, y: { max: 1 } } }),
    ...Array.from(
      { length: MIXED_MODELS },
      (_: unknown, k: number): Model => mixedModel(draw, k % 3 === 2 ? 12 : 0),
    ),
    generate("transport", 4, { seed }),
    generate("assignment", 4, { seed }),
    generate("degenerate", 6, { seed }),
    generate("random", 8, { seed }),
  ];
}

/** Runs a test on each model, and blames the first one on which it throws. */
export function onEach(models: readonly Model[], test: (model: Model) => void, setting: string = ""): void {
  for (const model of models) {
    try {
      test(model);
    } catch (error) {
      throw new ModelFault(`${setting && `With ${setting}: `}${messageOf(error)}`, model);
    }
  }
}

export function solveSample(model: Model, options: AnyOptions): Result<number | Fraction> {
  return solve(model, { ...options, iterationLimit: ITERATION_LIMIT });
}

/** An answer is judged by its proof, so the kit needs no answers of its own. */
export function checkAnswers(models: readonly Model[], options: AnyOptions, setting?: string): void {
  const test = (model: Model): void => {
    const result = solveSample(model, options);
    const { status } = result;
    ensure(["optimal", "infeasible", "unbounded"].includes(status), `The solve ended as "${status}".`);
    ensure(verify(model, result).valid, `The proof of the verdict "${status}" does not hold.`);
  };
  onEach(models, test, setting);
}
