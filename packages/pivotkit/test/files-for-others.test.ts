// Other solvers get the optimum from what we write, or a warning names them. In the portable mode they all get it.
import { corpus, hasCorpus } from "@pivotkit/testing";
import fc from "fast-check";
import { createModel, parse, write } from "pivotkit";
import { describe, expect, test } from "vitest";
import { agree, isInstalled, solvers, solveText, takesAll } from "./other-solvers.js";

/** Its optimum is -7.5, with 3 of the first variable and 1.5 of the second. */
const named = (first, second, row, name = "") =>
  createModel({
    name,
    sense: "min",
    objective: [-2, -1],
    matrix: [[1, 1]],
    rowLower: [1],
    rowUpper: [4.5],
    upper: [3, null],
    integer: [1, 0],
    variableNames: [first, second],
    constraintNames: [row],
  });

const AWKWARD = [
  ["a maximum", "max 3 x + 2 y st 2 x + y <= 4\n 2 x + 3 y <= 6", 6.5],
  ["a constant", "min x + 7 st x >= 1", 8],
  ["a maximum with a constant", "max x - 7 st 2 x <= 7 general x", -4],
  ["ranges", "min x - y st a: 2 <= x + y <= 5\n b: -3 <= x - 2 y <= -1", -4 / 3],
  ["a row with no bounds", "min x st r: x + y >= -inf\n s: x >= 2", 2],
  ["only a row with no bounds", "min x st r: x + y >= -inf", 0],
  ["no rows", "min -x bounds x <= 4", -4],
  ["no objective", "min st x >= 4", 0],
  ["no variables", '{"sense": "min", "objective": {}, "constraints": {"r": {"terms": {}, "max": 1}}}', 0],
  ["an empty row and unused variables", "min x st x >= 1\n 0 x <= 3 bounds y <= 3 z free general w", 1],
  ["negative upper bounds", "min -x + y st x + y >= -9 bounds -inf <= x <= -2\n -5 <= y <= -1", -3],
  ["integers with no upper bound", "min -x - y st 2 x <= 9\n 2 y <= 7 bounds y >= 2 general x y", -7],
  ["a free integer", "min x st 2 x >= -9 bounds x free general x", -4],
  [
    "integers with fractional bounds",
    "min x - y st x + y >= -9 bounds 0.5 <= x <= 3.5\n y <= 7/3 general x y",
    -1,
  ],
  ["a variable whose bounds cross", "min x st x + y >= 1 bounds 3 <= x <= 2", "infeasible"],
  ["a row whose bounds cross", "min x st r: 5 <= x + y <= 2", "infeasible"],
  ["thirds", "min 1/3 x st x >= 6", 2],
  ["doubles with every digit", "min -0.0000012345678901234567 x st 0.30000000000000004 x <= 3e6", -12.345679],
  ["a number of 40 digits", `min 0.${"3".repeat(40)} x st x >= 6`, 2],
  ["a number of 300 digits", `min 0.${"3".repeat(300)} x st x >= 6`, 2],
  ["tiny coefficients", "max x st 4e-13 x + 5e-13 y <= 2e-9", 5000],
  ["large coefficients", "max x st 1e16 x <= 1e17", 10],
  ["hyphens in brackets", named("ship(New-York)", "ship[a,b]", "need(San-Diego)"), -7.5],
  ["names outside ASCII", named("größe", "木", "材", "Café"), -7.5],
  ["names that no text holds", named("a\0b", "a\ud800", "a\nb\x7f", "a\0\ud800\nb"), -7.5],
  ["names that start a comment or a number", named("$a", ".b", "*c"), -7.5],
  ["names that are signs", named("+", "-", "="), -7.5],
  ["names that are keywords", named("free", "RHS", "objective"), -7.5],
  ["long names", named("a".repeat(200), "a".repeat(300), `${"r ".repeat(1000)}`, "n".repeat(1000)), -7.5],
];

const LOGICAL = [
  [
    "a semi-continuous variable",
    "min x + 5 y + w st x + y >= 1\n w + 9 y >= 0 bounds 3 <= x <= 9\n 2 <= w <= 4 semis x w",
    3,
  ],
  ["a semi-integer variable", "min x + 5 y st x + y >= 3.5 bounds 3 <= x <= 9 general x semis x", 4],
  ["a semi-continuous variable with no upper bound", "min x + 5 y st x + y >= 1 bounds x >= 3 semis x", 3],
  [
    "a special ordered set",
    "min -3 a - b - 2 c st a + b + c <= 9 bounds a, b, c <= 1 sos s: S2:: a:1 b:2 c:3",
    -4,
  ],
  ["indicators", "min 2 b - x st x <= 9\n b = 0 -> 1 <= x <= 4\n b = 1 -> x = 7 binary b", -5],
];

/** Checks both modes, in each format that the solver reads. */
function expectOptimum(solver, model, optimum) {
  for (const format of solver.formats) {
    const plain = write(model, format);
    const portable = write(model, format, { portable: true });
    const isNamed = ({ warnings }) => warnings.some(({ message }) => message.includes(solver.name));
    expect(isNamed(portable), `the portable ${format} needs a warning`).toBe(false);
    const isNegated = format === "mps" && model.sense === "max" && typeof optimum === "number";
    const answer = solveText(solver, portable.text, format);
    expect(agree(answer, isNegated ? -optimum : optimum), `portable ${format}: ${answer}`).toBe(true);
    if (plain.text === portable.text || isNamed(plain)) continue;
    const plainAnswer = solveText(solver, plain.text, format);
    expect(agree(plainAnswer, optimum), `${format}: ${plainAnswer}`).toBe(true);
  }
}

const netlib = corpus("netlib").filter(({ nonzeros }) => takesAll || nonzeros < 3000);
/** lp_solve is no quicker on the original files of these two. */
const canFinish = (solver, { name }) => solver.name !== "lp_solve" || !/^pilot(87)?$/.test(name);

for (const solver of solvers) {
  describe.skipIf(solver.program && !isInstalled(solver.program))(solver.name, () => {
    test.each(AWKWARD)("reads %s", (_, model, optimum) => {
      expectOptimum(solver, typeof model === "string" ? parse(model) : model, optimum);
    });

    test.each(LOGICAL)("reads %s, or is named", (_, text, optimum) => {
      for (const format of solver.formats) {
        const written = write(text, format);
        const isNamed = written.warnings.some(({ message }) => message.split(":")[0].includes(solver.name));
        const answer = isNamed ? undefined : solveText(solver, written.text, format);
        expect(isNamed || agree(answer, optimum), `${format}: ${answer}`).toBe(true);
      }
    });

    test("reads any names", () => {
      const name = fc.oneof(
        fc.string({ minLength: 1, maxLength: 14 }),
        fc.string({ minLength: 1, maxLength: 2 }),
        fc.string({ unit: "binary", minLength: 1, maxLength: 3 }),
      );
      const names = fc.uniqueArray(name, { minLength: 4, maxLength: 4 });
      fc.assert(
        fc.property(names, (chosen) => expectOptimum(solver, named(...chosen), -7.5)),
        { seed: 1, numRuns: takesAll ? 400 : 25 },
      );
    }, 600_000);

    describe.skipIf(!hasCorpus)("Netlib", () => {
      test.each(netlib.filter((sample) => canFinish(solver, sample)))(
        "$name",
        ({ text, objective }) => expectOptimum(solver, parse(text()), objective),
        600_000,
      );
    });
  });
}
