import { createSolver } from "@pivotkit/core";
import { sparseBackend } from "@pivotkit/linalg";
import type { Model, Problem } from "@pivotkit/model";
import { composite } from "@pivotkit/phase1";
import { dantzig } from "@pivotkit/rules";
import { randomProblem } from "@pivotkit/testing";

export const openSolver = (problem: Problem) =>
  createSolver(problem, { backend: sparseBackend, rule: dantzig, phase1: composite });

/** Odd seeds maximise. */
export function randomModel(seed: number, largest?: number): Model {
  const problem = randomProblem(seed, largest);
  const { rows, columns } = problem.matrix;
  return {
    ...problem,
    kind: "pivotkit-model",
    name: "",
    sense: seed % 2 ? "max" : "min",
    objectiveName: "objective",
    variableNames: Array.from({ length: columns }, (_, j) => `x${j}`),
    constraintNames: Array.from({ length: rows }, (_, i) => `r${i}`),
    offset: seed % 3,
    integer: new Uint8Array(columns),
    exact: {},
    warnings: [],
  };
}

/** The infeasible models that take too long for a quick test. */
export const isLarge = (name: string) => ["bgindy", "gosh", "greenbea"].includes(name);
