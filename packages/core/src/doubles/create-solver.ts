import { clearVector, createVector, type SparseVector } from "@pivotkit/linalg";
import { doubleArithmetic, doubles, type Problem } from "@pivotkit/model";
import type { NumberSystem } from "../simplex/number-system.js";
import { openSolver, type Rescale } from "../solver.js";
import type { Solver, SolverSetup } from "../solver-types.js";
import type { ReadonlyVector } from "../tableau.js";
import { crash } from "./crash.js";
import { cleanFarkas, tidy } from "./noise.js";
import {
  computeReducedCosts,
  computeValues,
  type DoubleKernel,
  exceeds,
  objective,
  perturbCosts,
  place,
  refine,
} from "./point.js";
import { checkSolution } from "./proof.js";
import { createBreakpoints, ratioTest, stepLength } from "./ratio.js";
import { createRowMatrix, price } from "./row-matrix.js";
import {
  followPivot,
  listGains,
  listViolations,
  makePlannedFlips,
  rateGain,
  subtractMultiple,
} from "./updates.js";

const doubleSystem: NumberSystem<number> = {
  arithmetic: doubleArithmetic,
  check: checkSolution,
  provesInfeasible: cleanFarkas,
  equip(kernel: DoubleKernel): void {
    const { matrix } = kernel;
    kernel.basicLower = doubles(matrix.rows);
    kernel.basicUpper = doubles(matrix.rows);
    kernel.rowMatrix = createRowMatrix(matrix);
    kernel.breakpoints = createBreakpoints(matrix.columns);
  },
  crash,
  place,
  computeValues,
  computeReducedCosts,
  objective,
  refine,
  tidy,
  emptyVector(length: number, old: SparseVector | undefined): SparseVector {
    if (old) clearVector(old);
    return old ?? createVector(length);
  },
  price,
  subtractMultiple,
  toDoubles: (vector: SparseVector): SparseVector => vector,
  fromDoubles({ count, index, value }: ReadonlyVector, target: SparseVector): void {
    const { index: targetIndex, value: targetValue } = target;
    for (let k = 0; k < count; k++) {
      const i = index[k];
      targetIndex[k] = i;
      targetValue[i] = value[i];
    }
    target.count = count;
  },
  rateGain,
  listGains,
  listViolations,
  followPivot,
  ratioTest,
  stepLength,
  makePlannedFlips,
  perturbCosts,
  exceeds,
};

/** Opens a solver in doubles that pivots on another problem, whose units the caller hides. */
export function createRescaledSolver(problem: Problem, setup: SolverSetup, rescale: Rescale<number>): Solver {
  return openSolver(doubleSystem, problem, setup, rescale);
}

/** Opens a solver in doubles, at the slack basis. */
export function createSolver(problem: Problem, setup: SolverSetup): Solver {
  return openSolver(doubleSystem, problem, setup);
}
