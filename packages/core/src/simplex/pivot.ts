// The parts of an iteration that touch only a few numbers, and so serve both number types.
import { type Numbers, signed } from "@pivotkit/model";
import { AT_LOWER, AT_UPPER } from "../basis.js";
import { approximate, tabulate } from "../numbers.js";
import { EITHER_WAY, type Kernel } from "./kernel.js";
import { AGREEMENT, FRESH_AGREEMENT } from "./tolerances.js";
import { columnOf, inverseRowOf, rowOf } from "./vectors.js";

/** How fast the objective falls as a variable moves the way that it may. */
export function gainOf(direction: number, reducedCost: number): number {
  return direction === EITHER_WAY ? Math.abs(reducedCost) : -direction * reducedCost;
}

/** 1 if the entering variable is to rise (primal), or the leaving one to fall (dual). Otherwise -1. */
export function signOf<N>(kernel: Kernel<N>, primal: boolean, choice: number): number {
  const { arithmetic } = kernel;
  if (primal) return -arithmetic.sign(kernel.reducedCosts[choice]);
  return arithmetic.compare(kernel.basicValue[choice], kernel.upper[kernel.variables[choice]]) > 0 ? 1 : -1;
}

/** How far a basic value can fall or rise before it meets its bound (primal), or a reduced cost zero (dual). */
export function roomOf<N>(kernel: Kernel<N>, primal: boolean, item: number, falls: boolean): N {
  const { arithmetic } = kernel;
  if (!primal) return signed(arithmetic, falls ? 1 : -1, kernel.reducedCosts[item]);
  const bound = (falls ? kernel.lower : kernel.upper)[kernel.variables[item]];
  if (!arithmetic.isFinite(bound)) return arithmetic.infinity;
  return signed(arithmetic, falls ? 1 : -1, arithmetic.subtract(kernel.basicValue[item], bound));
}

/** The distance between a variable's bounds. */
export function rangeOf<N>({ arithmetic, lower, upper }: Kernel<N>, variable: number): N {
  const isBoxed = arithmetic.isFinite(lower[variable]) && arithmetic.isFinite(upper[variable]);
  return isBoxed ? arithmetic.subtract(upper[variable], lower[variable]) : arithmetic.infinity;
}

/** Where nothing blocks the choice: keeps and returns its ray (primal) or its Farkas multipliers (dual). */
export function recordProof<N>(kernel: Kernel<N>, primal: boolean, choice: number): Numbers<N> {
  const { arithmetic, position, matrix } = kernel;
  const sign = signOf(kernel, primal, choice);
  const { value } = primal ? columnOf(kernel, choice) : inverseRowOf(kernel, choice);
  const rateOf = (j: number): N => {
    if (position[j] >= 0) return signed(arithmetic, -sign, value[position[j]]);
    return j === choice ? signed(arithmetic, sign, arithmetic.one) : arithmetic.zero;
  };
  kernel.proof = primal
    ? tabulate(arithmetic, matrix.firstLogical, rateOf)
    : tabulate(arithmetic, matrix.rows, (i: number): N => signed(arithmetic, sign, value[i]));
  return kernel.proof;
}

/** Moves a nonbasic variable to its other bound, and returns the change. The basic values are left behind. */
export function flip<N>(kernel: Kernel<N>, variable: number): N {
  const before = kernel.resting[variable];
  kernel.status[variable] = kernel.direction[variable] > 0 ? AT_UPPER : AT_LOWER;
  kernel.system.place(kernel, variable);
  return kernel.arithmetic.subtract(kernel.resting[variable], before);
}

/** Loads the pivot's column and row, and returns its element, or 0 if the two disagree. */
export function loadPivot<N>(kernel: Kernel<N>, entering: number, position: number): number {
  const { arithmetic, updates } = kernel;
  const byColumn = approximate(arithmetic, columnOf(kernel, entering, true).value[position]);
  const byRow = approximate(arithmetic, rowOf(kernel, position, true).value[entering]);
  if (Math.abs(1 - byRow / byColumn) < (updates === 0 ? FRESH_AGREEMENT : AGREEMENT)) return byColumn;
  if (updates < 10) {
    kernel.accidents++;
    kernel.factorization.raiseAccuracy?.();
  }
  return 0;
}

/** Makes the loaded pivot. */
export function exchange<N>(
  kernel: Kernel<N>,
  entering: number,
  position: number,
  leavingStatus: number,
): void {
  const { system, arithmetic, variables, resting, basicValue, reducedCosts, tracking } = kernel;
  const column = columnOf(kernel, entering);
  const row = rowOf(kernel, position);
  const leaving = variables[position];
  const enteringValue = resting[entering];
  variables[position] = entering;
  kernel.position[entering] = position;
  kernel.position[leaving] = -1;
  kernel.status[leaving] = leavingStatus;
  kernel.version++;
  system.place(kernel, entering);
  system.place(kernel, leaving);

  const primalStep = arithmetic.divide(
    arithmetic.subtract(basicValue[position], resting[leaving]),
    column.value[position],
  );
  const dualStep = arithmetic.divide(reducedCosts[entering], row.value[entering]);
  if (!arithmetic.exact) {
    kernel.shiftedObjective += (reducedCosts[entering] as number) * (primalStep as number);
    kernel.updates++;
    kernel.drift++;
  }
  system.subtractMultiple(basicValue, primalStep, column);
  system.subtractMultiple(reducedCosts, dualStep, row);
  basicValue[position] = arithmetic.add(enteringValue, primalStep);
  reducedCosts[entering] = arithmetic.zero;
  reducedCosts[leaving] = arithmetic.negate(dualStep);
  if (tracking) system.followPivot(kernel, tracking === "primal", leaving);

  kernel.loadedVariable = kernel.loadedPosition = -1;
  kernel.factored = kernel.factorization.update(position, column);
}
