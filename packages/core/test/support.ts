import { createSolver } from "@pivotkit/core";
import { createExactSolver, exactInstance, sparseFractionBackend } from "@pivotkit/exact";
import { parse } from "@pivotkit/formats";
import { sparseBackend } from "@pivotkit/linalg";
import { toProblem } from "@pivotkit/model";
import { artificial } from "@pivotkit/phase1";
import { dantzig } from "@pivotkit/rules";
import { proofFault } from "@pivotkit/testing";

const modelFrom = (model) => (typeof model === "string" ? parse(model) : model);
const textbook = { rule: dantzig, phase1: artificial };

export const inDoubles = (model, setup = {}) =>
  createSolver(toProblem(modelFrom(model)), { backend: sparseBackend, ...textbook, ...setup });

export const inFractions = (model, setup = {}) =>
  createExactSolver(exactInstance(modelFrom(model)).problem, {
    backend: sparseFractionBackend,
    ...textbook,
    ...setup,
  });

export const numberTypes = [
  { name: "doubles", open: inDoubles },
  { name: "fractions", open: inFractions },
];

/** Solves, and keeps each iteration and each event. */
export function watch(solver, options = {}) {
  const iterations = [];
  const events = [];
  const observer = {
    afterIteration: (iteration) => iterations.push(iteration),
    onEvent: (event) => events.push({ ...event, after: iterations.length }),
  };
  return { solution: solver.solve({ ...options, observer }), iterations, events };
}

/** What the independent check finds wrong with a solution in either number type. */
export function faultOf(model, solution) {
  const rounded = { ...solution };
  for (const key of ["values", "duals", "farkas", "ray"])
    rounded[key] &&= Float64Array.from(solution[key], Number);
  return proofFault(toProblem(modelFrom(model)), rounded);
}

/** Beale's model, on which Dantzig's rule comes back to its first basis after six pivots. The optimum is -1/20. */
export const beale = `min -0.75 a + 150 b - 0.02 c + 6 d st
  0.25 a - 60 b - 0.04 c + 9 d <= 0
  0.5 a - 90 b - 0.02 c + 3 d <= 0
  c <= 1`;
