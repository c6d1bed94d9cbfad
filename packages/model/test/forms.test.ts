import { fractionArithmetic } from "@pivotkit/exact";
import { parse, write } from "@pivotkit/formats";
import { corpus, fixtures, hasCorpus, openHighs, proofFault, randomProblem } from "@pivotkit/testing";
import { describe, expect, it } from "vitest";
import {
  byName,
  createModel,
  exactValue,
  toDual,
  toInequalityForm,
  toProblem,
  toStandardForm,
} from "../src/index.js";

const highs = await openHighs();
const FORMS = [toStandardForm, toInequalityForm, toDual];
const OPTIMAL = 7;

/** The optimum by HiGHS, or undefined if there is none. */
function optimum(model) {
  const { rows: numRows, columns: numCols, start, index, value } = model.matrix;
  const data = {
    numRows,
    numCols,
    sense: model.sense === "max" ? -1 : 1,
    offset: model.offset,
    colCost: model.cost,
    colLower: model.lower,
    colUpper: model.upper,
    rowLower: model.rowLower,
    rowUpper: model.rowUpper,
    integrality: [...model.integer],
    matrix: { format: "csc", numRows, numCols, starts: start, indices: index, values: value },
  };
  return highs.withModel(data, (solver) => {
    solver.options.set({ output_flag: false });
    solver.run();
    if (solver.getModelStatus() !== OPTIMAL) return undefined;
    const { colValue, rowDual } = solver.getSolution();
    return {
      objective: solver.getObjectiveValue(),
      values: byName(model.variableNames, (j) => colValue[j]),
      duals: byName(model.constraintNames, (i) => rowDual[i]),
    };
  });
}

function expectClose(actual, expected) {
  expect(Math.abs(actual - expected)).toBeLessThanOrEqual(1e-6 * (1 + Math.abs(expected)));
}

/** Returns whether the model had an optimum to compare. */
function expectSameOptimum(model, transform) {
  const form = transform(model);
  if (form.model.variableNames.length === 0) return false;
  const expected = optimum(model);
  const answer = optimum(form.model);
  expect(answer === undefined).toBe(expected === undefined);
  if (answer === undefined) return false;
  const { objective, values, duals } = form.restore(answer);
  expectClose(objective, expected.objective);
  const sign = model.sense === "max" ? -1 : 1;
  const solution = {
    status: "optimal",
    values: Float64Array.from(model.variableNames, (name) => values[name]),
    duals: Float64Array.from(model.constraintNames, (name) => sign * duals[name]),
  };
  expect(proofFault(toProblem(model), solution)).toBeUndefined();
  return true;
}

function randomModel(seed) {
  const { matrix, cost, ...bounds } = randomProblem(seed);
  const { start, index, value } = matrix;
  const sense = seed % 2 ? "min" : "max";
  return createModel({ sense, offset: 3, objective: cost, matrix: { start, index, value }, ...bounds });
}

describe.each(FORMS.map((transform) => [transform.name, transform]))("%s", (_, transform) => {
  it("keeps the optimum of random models, and maps back a proof of it", () => {
    let compared = 0;
    for (let seed = 0; seed < 250; seed++) if (expectSameOptimum(randomModel(seed), transform)) compared++;
    expect(compared).toBeGreaterThan(50);
  }, 60_000);

  it("keeps the optimum of the textbook models", () => {
    for (const sample of fixtures("textbook")) expectSameOptimum(parse(sample.text()), transform);
  });

  it.skipIf(!hasCorpus)(
    "keeps the optimum of small Netlib models",
    () => {
      for (const sample of corpus("netlib").slice(0, 15))
        expect(expectSameOptimum(parse(sample.text()), transform)).toBe(true);
    },
    60_000,
  );
});

describe("the standard form", () => {
  it("has equations, nonnegative variables and nonnegative right-hand sides", () => {
    for (let seed = 0; seed < 200; seed++) {
      const { model } = toStandardForm(randomModel(seed));
      expect(model.sense).toBe("min");
      expect(model.rowLower.every((side, i) => side >= 0 && side === model.rowUpper[i])).toBe(true);
      expect(model.lower.every((lower, j) => lower === 0 && model.upper[j] === Infinity)).toBe(true);
    }
  });

  it("says what it did, and takes no name that is in use", () => {
    const { changes } = toStandardForm(
      parse("max x + y + r_slack st r: x + y <= 1 bounds x free 2 <= y <= 5"),
    );
    expect(changes).toEqual([
      "Negated the objective, to minimise it.",
      "Split the free variable x: x = x_plus - x_minus.",
      "Shifted y by its lower bound: y = 2 + y_shifted.",
      "Added the slack r_slack_2 to r.",
      "Negated r, to make its right-hand side positive.",
      "Turned the upper bound of y into the row y_upper.",
      "Added the slack y_upper_slack to y_upper.",
    ]);
  });

  it("shifts exactly, and maps fractions back exactly", () => {
    const form = toStandardForm(parse("max x st r: 0.1 x <= 1 bounds x >= -100000000000000000001/3"));
    expect(exactValue(form.model, "rowUpper", 0)).toEqual({ num: 100000000000000000031n, den: 30n });
    const { one, zero } = fractionArithmetic;
    const back = form.restore(
      { objective: one, values: { x_shifted: one, r_slack: zero }, duals: { r: one } },
      fractionArithmetic,
    );
    expect([back.objective, back.values.x, back.duals.r].map((value) => value.toFraction())).toEqual([
      "-1",
      "-99999999999999999998/3",
      "-1",
    ]);
    expect(() => form.restore({ values: { x_shifted: one } })).toThrow("pass their arithmetic");
    expect(() => form.restore({ values: { x: 1 } })).toThrow('no "x_shifted"');
  });

  it("keeps integer variables whole when their bounds are not", () => {
    const form = toStandardForm(
      parse("min x - y + z bounds x >= 1/3 -inf <= y <= -2.5 z >= -7/3 general x y z"),
    );
    expect(form.restore(optimum(form.model))).toMatchObject({ objective: 2, values: { x: 1, y: -3, z: -2 } });
  });
});

it("the inequality form has free variables and only upper sides", () => {
  for (let seed = 0; seed < 200; seed++) {
    const { model } = toInequalityForm(randomModel(seed));
    expect(model.sense).toBe("max");
    expect([...model.rowLower, ...model.lower].every((lower) => lower === -Infinity)).toBe(true);
    expect(model.upper.every((upper) => upper === Infinity) && model.rowUpper.every(Number.isFinite)).toBe(
      true,
    );
  }
});

describe("the dual", () => {
  const primal = "Maximize\n z: 3 x + 2 y\nSubject To\n a: 2 x + y <= 4\n b: 2 x + 3 y <= 6\nEnd\n";

  it("is the textbook's, and its dual is the model", () => {
    const { model } = toDual(parse(primal));
    expect(write(model, "lp").text).toBe(
      "Minimize\n z: 4 a + 6 b\nSubject To\n x: 2 a + 2 b >= 3\n y: a + 3 b >= 2\nEnd\n",
    );
    expect(write(toDual(model).model, "lp").text).toBe(primal);
  });

  it("says that it drops integrality", () => {
    const { model } = toDual(parse("max x st r: x <= 1.5 general x"));
    expect(model.warnings[0].message).toContain("relaxation");
    expect(optimum(model).objective).toBe(1.5);
  });
});
