import { clearVector, type SparseVector, type WorkingMatrix } from "@pivotkit/linalg";
import { doubleArithmetic } from "@pivotkit/model";
import type { Heading } from "../state/heading.js";
import type { Memory } from "../state/memory.js";
import type { NumberSystem } from "../state/number-system.js";
import type { Parts } from "../state/parts.js";
import type { ReadonlyVector } from "../tableau.js";
import { DoubleBreakpoints } from "./breakpoints.js";
import { listGains, listViolations, rateGain, updateGains, updateViolations } from "./candidates.js";
import { crash } from "./crash.js";
import { cleanFarkas, cleanRay, tidy } from "./noise.js";
import {
  computeReducedCosts,
  computeValues,
  exceeds,
  objective,
  perturbCosts,
  place,
  refine,
} from "./point.js";
import { checkSolution } from "./proof.js";
import { RowMatrix } from "./row-matrix.js";
import { flipBounds, subtractMultiple } from "./updates.js";

function clearedVector(used: SparseVector): SparseVector {
  clearVector(used);
  return used;
}

function copyVector({ count, index, value }: ReadonlyVector, target: SparseVector): void {
  const { index: targetIndex, value: targetValue } = target;
  for (let k = 0; k < count; k++) {
    const i = index[k];
    targetIndex[k] = i;
    targetValue[i] = value[i];
  }
  target.count = count;
}

/** The work on each nonzero in doubles. */
export const doubleSystem: NumberSystem<number> = {
  arithmetic: doubleArithmetic,
  clearedVector,
  copyVector,
  createRowPricer: (matrix: WorkingMatrix, heading: Heading, memory: Memory<number>): RowMatrix =>
    new RowMatrix(matrix, heading, memory),
  createBreakpoints: (parts: Parts<number>): DoubleBreakpoints => new DoubleBreakpoints(parts),
  toDoubles: (vector: SparseVector): SparseVector => vector,
  fromDoubles: (vector: ReadonlyVector): ReadonlyVector => vector,
  crash,
  place,
  computeValues,
  computeReducedCosts,
  refine,
  objective,
  exceeds,
  subtractMultiple,
  flipBounds,
  perturbCosts,
  rateGain,
  listGains,
  updateGains,
  listViolations,
  updateViolations,
  check: checkSolution,
  provesInfeasible: cleanFarkas,
  cleanRay,
  tidy,
};
