// Compiled by types.test.ts: what programs write against javascript-lp-solver's types.
import type * as Real from "javascript-lp-solver";
import type * as Ours from "../src/javascript-lp-solver.js";
import solver from "../src/javascript-lp-solver.js";

const model = { optimize: "p", opType: "max" as const, constraints: {}, variables: { x: { p: 1 } } };

export const casts = [
  solver.Solve(model) as { x: number },
  solver.Solve<"x">(model) as { x: number },
  solver.Solve(model) as Ours.Solution<"x">,
  solver.Solve(model as Ours.Model) as { x: number },
  solver.Solve(model, 1e-9, true) as { solutionSet: { x: number }; own: string },
];
export const result: Ours.SolveResult = solver.Solve(model);
export const objective: number = solver.Solve(model).result;
// @ts-expect-error Without a cast, the result keeps its type.
export const wrong: string = solver.Solve(model).feasible;

declare const real: [Real.Constraint, Real.Term, Real.Variable, Real.Numeral, Real.SolveResult];
export const ours: [Ours.Constraint, Ours.Term, Ours.Variable, Ours.Numeral, Ours.SolveResult] = real;
export type External = [Ours.ExternalSolvers, Ours.ExternalSolverModule];
