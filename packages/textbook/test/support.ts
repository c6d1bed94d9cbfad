import { createRationalSolver, createSolver, openWalk } from "@pivotkit/core";
import { exactInstance, fractionArithmetic, sparseFractionBackend } from "@pivotkit/exact";
import { parse } from "@pivotkit/formats";
import { sparseBackend } from "@pivotkit/linalg";
import { type Model, toInstance } from "@pivotkit/model";
import { artificial } from "@pivotkit/phase1";
import { dantzig } from "@pivotkit/rules";
import { fixtures, randomProblem } from "@pivotkit/testing";
import { openGeometric, recordViews, solveGeometric } from "../src/index.js";

export const KINDS = ["tableau", "dictionary", "revised", "geometric"] as const;

function engine(name: string, instanceOf, create, backend) {
  const open = (problem, setup = {}) =>
    create(problem, { backend, rule: dantzig, phase1: artificial, ...setup });
  const solve = (instance, { method, ...setup } = {}, options = {}) =>
    method === "geometric"
      ? solveGeometric(instance, { backend, rule: dantzig, ...setup }, options)
      : open(instance.problem, { method, ...setup }).solve(options);
  const walk = (instance, { method, ...setup } = {}, options = {}) => {
    if (method !== "geometric") return openWalk(() => open(instance.problem, { method, ...setup }), options);
    const geometric = openGeometric(instance, { backend, rule: dantzig, ...setup }, options);
    return openWalk(geometric.open, geometric.options);
  };
  const record = (model: Model, setup = {}, options = {}) => {
    const instance = instanceOf(model);
    const observer = recordViews(instance, KINDS, { rule: (setup.rule ?? dantzig).name, ...options });
    const solution = solve(instance, setup, { observer });
    return { ...observer.finish(solution), solution };
  };
  return { name, instanceOf, solve, walk, record };
}

const createExactSolver = (problem, setup) => createRationalSolver(fractionArithmetic, problem, setup);
export const doubles = engine("doubles", toInstance, createSolver, sparseBackend);
export const fractions = engine("fractions", exactInstance, createExactSolver, sparseFractionBackend);
export const engines = [doubles, fractions];

export function textbook(name: string) {
  const sample = fixtures("textbook").find((candidate) => candidate.name === name);
  return { ...sample, model: parse(sample?.text() ?? "") };
}

/** A seeded model in either sense, with a constant in its objective. */
export function randomModel(seed: number, largest?: number): Model {
  const problem = randomProblem(seed, largest);
  const names = (prefix: string, length: number) => Array.from({ length }, (_, k) => `${prefix}${k + 1}`);
  return {
    ...parse("min x st r: x >= 0"),
    ...problem,
    sense: seed % 2 ? "max" : "min",
    offset: seed % 3,
    variableNames: names("x", problem.matrix.columns),
    constraintNames: names("r", problem.matrix.rows),
    integer: new Uint8Array(problem.matrix.columns),
  };
}

export function denseRows({ matrix }: Model): number[][] {
  const rows = Array.from({ length: matrix.rows }, () => new Array(matrix.columns).fill(0));
  for (let j = 0; j < matrix.columns; j++) {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) rows[matrix.index[k]][j] = matrix.value[k];
  }
  return rows;
}

export const dot = (a: ArrayLike<number>, b: ArrayLike<number>) =>
  Array.from(a).reduce((sum, entry, k) => sum + entry * b[k], 0);

/** A double, a fraction or a view's value as a double. */
export function toDouble(value: unknown): number {
  if (typeof value !== "string") return Number(value);
  const [num, den = 1] = value.split("/").map(Number);
  return num / den;
}

export function inDoubles(solution) {
  const convert = (vector) => vector && Float64Array.from(vector, toDouble);
  const { values, duals, farkas, ray } = solution;
  return {
    ...solution,
    values: convert(values),
    duals: convert(duals),
    farkas: convert(farkas),
    ray: convert(ray),
  };
}

export const seeds = (count: number) => Array.from({ length: count }, (_, k) => k + 1);
