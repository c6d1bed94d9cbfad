// Every rule, method and family that the libraries have, through the demo's worker code.
import { families } from "@pivotkit/lab";
import { methods, parse, rules } from "pivotkit";
import { describe, expect, it } from "vitest";
import { EXAMPLES } from "../src/gallery.js";
import { FAMILY_NAMES } from "../src/race/families.js";
import { CHOICES, DEFAULT_SETTINGS, RIVALS } from "../src/settings.js";
import { race } from "../src/worker/race.js";
import { planSolve, solveTask } from "../src/worker/solve.js";

/** From the textbook fixtures, and for the gallery's own models from their vertices. */
const ANSWERS = {
  Workshop: "29",
  Heptagon: "24013/960",
  "Mixed rows": "45",
  "Cycling (Beale)": "-1/20",
  Infeasible: "infeasible",
  Unbounded: "unbounded",
};

const taskFor = (text, chosen) => ({
  text,
  settings: { ...DEFAULT_SETTINGS, ...chosen },
  moves: [],
  thorough: true,
});

function hear(text, chosen) {
  const heard = {};
  solveTask(planSolve(parse(text), taskFor(text, chosen), undefined), (report) =>
    Object.assign(heard, report),
  );
  return heard;
}

function pivotsBySize(family, runners) {
  const [{ text }] = EXAMPLES;
  const measures = [];
  race(
    parse(text),
    { task: taskFor(text), runners, family },
    undefined,
    ({ measure }) => measure && measures.push(measure),
  );
  return measures;
}

describe("the demo's choices", () => {
  it("are those of the libraries", () => {
    expect(Object.keys(RIVALS)).toEqual([...Object.keys(rules), ...Object.keys(methods)]);
    expect(Object.keys(FAMILY_NAMES)).toEqual(Object.keys(families));
  });

  const withRules = ["primal", "dual", "geometric"].flatMap((method) =>
    Object.keys(rules).map((rule) => ({ method, rule })),
  );
  it.each([...withRules, ...Object.keys(methods).map((method) => ({ method, rule: "auto" }))])(
    "solve the gallery, with a view for each step: $method, $rule",
    (chosen) => {
      expect(CHOICES.method).toHaveProperty(chosen.method);
      for (const [name, expected] of Object.entries(ANSWERS)) {
        const { answer, walk } = hear(EXAMPLES.find((example) => example.name === name).text, chosen);
        expect([name, answer.objective ?? answer.status]).toEqual([name, expected]);
        expect(
          walk.frames.map(({ revised: { iteration, phase, pivot } }) => [name, iteration, phase, !pivot]),
        ).toEqual(walk.stops.map(({ iteration, phase, endsPhase }) => [name, iteration, phase, endsPhase]));
      }
    },
  );

  it.each([
    ["klee-minty", "dantzig"],
    ["goldfarb", "shadow-vertex"],
    ["goldfarb-sit", "steepest-edge"],
  ])("take the 2ⁿ − 1 pivots that the page promises: %s, %s", (family, runner) => {
    const measures = pivotsBySize(family, [runner]);
    expect(measures.length).toBeGreaterThan(5);
    expect(measures.map(({ pivots }) => pivots)).toEqual(measures.map(({ size }) => 2 ** size - 1));
  });

  it("take Fibonacci's numbers of pivots on the cubes of Avis and Chvátal", () => {
    const pivots = pivotsBySize("avis-chvatal", ["bland"]).map((measure) => measure.pivots);
    expect(pivots).toEqual([3, 5, 9, 15, 25, 41, 67, 109, 177]);
  });

  it("solve a model with logical constraints, and walk its relaxation", () => {
    const variables = { x: { min: 3, max: 9, orZero: true } };
    const constraints = { a: { terms: { x: 1, y: 1 }, max: 2 } };
    const { outline, answer, walk } = hear(
      JSON.stringify({ sense: "max", objective: { x: 2, y: 1 }, variables, constraints }),
    );
    expect([answer.objective, walk.stops.at(-1).objective, outline.geometry.isRelaxed]).toEqual([2, 4, true]);
  });
});
