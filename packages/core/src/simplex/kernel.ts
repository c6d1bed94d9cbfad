// The kernel is a basis with its basic solution. A change marks what it makes stale, and the next `refresh`
// recomputes that and no more.
import type { Factorization, SparseVector, WorkingMatrix } from "@pivotkit/linalg";
import { type Arithmetic, bytes, integers, type Numbers } from "@pivotkit/model";
import { AT_LOWER, AT_UPPER, AT_ZERO, BASIC } from "../basis.js";
import { copyInto, copyOf, part } from "../numbers.js";
import type { Tolerances } from "../solution.js";
import { type Candidates, createCandidates } from "./candidates.js";
import type { WorkingForm } from "./form.js";
import type { NumberSystem } from "./number-system.js";

/** The `direction` of a nonbasic variable that may move either way. */
export const EITHER_WAY = 2;

export type Loop = "primal" | "dual";

export interface Kernel<N> {
  readonly system: NumberSystem<N>;
  readonly arithmetic: Arithmetic<N>;
  readonly form: WorkingForm<N>;
  readonly matrix: WorkingMatrix<N>;
  readonly factorization: Factorization<N>;
  /** The basic variable at each position, and each variable's position or -1. */
  readonly variables: Int32Array;
  readonly position: Int32Array;
  readonly status: Uint8Array;
  /** Which way a nonbasic variable may move: 1, -1 or `EITHER_WAY`. 0 if it is fixed or basic. */
  readonly direction: Int32Array;
  /** The form's costs and bounds, with the shifts that absorb rounding errors and break ties. */
  readonly cost: Numbers<N>;
  readonly lower: Numbers<N>;
  readonly upper: Numbers<N>;
  /** Each nonbasic variable's value, and 0 for basic ones. */
  readonly resting: Numbers<N>;
  readonly reducedCosts: Numbers<N>;
  /** By position, so that the loops over a column read memory in order. */
  readonly basicValue: Numbers<N>;
  /** The candidates of the primal loop and of the dual. */
  readonly gains: Candidates;
  readonly violations: Candidates;
  /** Columns and rows of the tableau, and whose the pivot's are. */
  readonly vectors: SparseVector<N>[];
  loadedVariable: number;
  loadedPosition: number;
  /** The tolerances, which are zero in exact numbers. */
  feasibility: number;
  optimality: number;
  /** Changes whenever the set of basic variables does. */
  version: number;
  factored: boolean;
  valuesKnown: boolean;
  dualsKnown: boolean;
  costsShifted: boolean;
  boundsShifted: boolean;
  /** The loop whose candidates are up to date. */
  tracking: Loop | undefined;
  /** Rounded basis changes since the factorisation, and rounded iterations since the solution was computed. */
  updates: number;
  drift: number;
  /** How often the basis was found singular or a pivot inaccurate. */
  accidents: number;
  /** The objective with shifted costs, followed through a loop in doubles. */
  shiftedObjective: number;
  /** After a verdict that needs one: the ray by column, or the multipliers by row. */
  proof: Numbers<N> | undefined;
}

/** The caller must fill in `variables` and call `setBasis`. */
export function createKernel<N>(
  system: NumberSystem<N>,
  form: WorkingForm<N>,
  factorization: Factorization<N>,
): Kernel<N> {
  const { arithmetic } = system;
  const { matrix } = form;
  const { rows, columns } = matrix;
  const kernel: Kernel<N> = {
    system,
    arithmetic,
    form,
    matrix,
    factorization,
    variables: integers(rows),
    position: integers(columns),
    status: bytes(columns),
    direction: integers(columns),
    cost: copyOf<N>(arithmetic, form.cost),
    lower: copyOf<N>(arithmetic, form.lower),
    upper: copyOf<N>(arithmetic, form.upper),
    resting: arithmetic.array(columns),
    reducedCosts: arithmetic.array(columns),
    basicValue: arithmetic.array(rows),
    gains: createCandidates(columns),
    violations: createCandidates(rows),
    vectors: [],
    loadedVariable: -1,
    loadedPosition: -1,
    feasibility: 0,
    optimality: 0,
    version: 0,
    updates: 0,
    drift: 0,
    accidents: 0,
    shiftedObjective: 0,
    factored: false,
    valuesKnown: false,
    dualsKnown: false,
    costsShifted: false,
    boundsShifted: false,
    tracking: undefined,
    proof: undefined,
  };
  system.equip?.(kernel);
  return kernel;
}

export function setTolerances<N>(kernel: Kernel<N>, { feasibility, optimality }: Tolerances): void {
  if (kernel.arithmetic.exact) return;
  if (feasibility < kernel.feasibility) distrust(kernel);
  kernel.feasibility = feasibility;
  kernel.optimality = optimality;
  kernel.tracking = undefined;
}

/** Gives a variable the status that its position and bounds allow, and the direction that goes with it. */
export function settle<N>(
  { position, status, direction }: Kernel<N>,
  variable: number,
  hasLower: boolean,
  hasUpper: boolean,
  isFixed: boolean,
): number {
  const isBasic = position[variable] >= 0;
  const atUpper = hasUpper && (status[variable] === AT_UPPER || !hasLower);
  direction[variable] = isBasic || isFixed ? 0 : atUpper ? -1 : hasLower ? 1 : EITHER_WAY;
  status[variable] = isBasic ? BASIC : atUpper ? AT_UPPER : hasLower ? AT_LOWER : AT_ZERO;
  return status[variable];
}

export function findPositions<N>({ variables, position }: Kernel<N>): void {
  position.fill(-1);
  for (let p = 0; p < variables.length; p++) position[variables[p]] = p;
}

/** Follows a change of any of the basic variables, statuses and bounds. */
export function placeAll<N>(kernel: Kernel<N>): void {
  findPositions(kernel);
  for (let j = 0; j < kernel.status.length; j++) kernel.system.place(kernel, j);
  kernel.valuesKnown = false;
}

/** Variables that stay basic keep their positions. */
export function setBasis<N>(kernel: Kernel<N>, wanted: Uint8Array): void {
  const { variables, position, status } = kernel;
  const someBasic = wanted.indexOf(BASIC);
  let next = 0;
  status.set(wanted);
  for (let p = 0; p < variables.length; p++) {
    if (status[variables[p]] === BASIC && position[variables[p]] === p) continue;
    while (next < status.length && (status[next] !== BASIC || position[next] >= 0)) next++;
    // With too few, one is repeated. It is then dependent, so the factorisation replaces it by a logical that fits.
    variables[p] =
      next < status.length ? next++ : someBasic >= 0 ? someBasic : kernel.matrix.firstLogical + p;
    kernel.factored = kernel.dualsKnown = false;
    kernel.version++;
  }
  placeAll(kernel);
}

/** Follows a change of one variable's cost, bounds or status. */
export function revise<N>(kernel: Kernel<N>, variable: number): void {
  const before = kernel.resting[variable];
  kernel.system.place(kernel, variable);
  if (kernel.resting[variable] !== before) kernel.valuesKnown = false;
  // A Phase I driver changes the variable that has just left, which must not cost a whole new list.
  if (kernel.tracking === "primal" && kernel.position[variable] < 0) kernel.system.rateGain(kernel, variable);
  else kernel.tracking = undefined;
}

export function setBounds<N>(kernel: Kernel<N>, variable: number, lower: N, upper: N): void {
  kernel.form.lower[variable] = kernel.lower[variable] = lower;
  kernel.form.upper[variable] = kernel.upper[variable] = upper;
  revise(kernel, variable);
}

export function setCost<N>(kernel: Kernel<N>, variable: number, cost: N): void {
  const { arithmetic, reducedCosts } = kernel;
  if (kernel.position[variable] >= 0) kernel.dualsKnown = false;
  else
    reducedCosts[variable] = arithmetic.add(
      reducedCosts[variable],
      arithmetic.subtract(cost, kernel.cost[variable]),
    );
  kernel.form.cost[variable] = kernel.cost[variable] = cost;
  revise(kernel, variable);
}

/** Factorises the basis if need be, which repairs it. */
export function factorised<N>(kernel: Kernel<N>): Kernel<N> {
  if (kernel.factored) return kernel;
  const repaired = kernel.factorization.factor(kernel.matrix, kernel.variables) > 0;
  if (repaired) {
    placeAll(kernel);
    kernel.version++;
    kernel.accidents++;
  }
  if (repaired || kernel.updates > 0) kernel.valuesKnown = kernel.dualsKnown = false;
  kernel.loadedVariable = kernel.loadedPosition = -1;
  kernel.factored = true;
  kernel.updates = 0;
  return kernel;
}

export function refreshDuals<N>(kernel: Kernel<N>): void {
  if (factorised(kernel).dualsKnown) return;
  if (!kernel.valuesKnown) kernel.drift = 0;
  kernel.system.computeReducedCosts(kernel);
  kernel.dualsKnown = true;
  kernel.tracking = undefined;
}

/** Brings the factorisation, the reduced costs and the values up to date. */
export function refresh<N>(kernel: Kernel<N>): Kernel<N> {
  refreshDuals(kernel);
  if (kernel.valuesKnown) return kernel;
  kernel.system.computeValues(kernel);
  kernel.valuesKnown = true;
  kernel.tracking = undefined;
  return kernel;
}

/** Plans a new factorisation, and says whether that can help. */
export function distrust<N>(kernel: Kernel<N>): boolean {
  if (kernel.updates > 0) kernel.factored = false;
  return kernel.updates > 0;
}

/** Makes the values and duals as accurate as the factorisation allows. */
export function polish<N>(kernel: Kernel<N>): void {
  if (kernel.drift > 0) kernel.valuesKnown = kernel.dualsKnown = false;
  refresh(kernel).tracking = undefined;
  kernel.system.refine?.(kernel);
}

export function currentValue<N>({ position, basicValue, resting }: Kernel<N>, variable: number): N {
  return position[variable] >= 0 ? basicValue[position[variable]] : resting[variable];
}

/** Copies the values of the first `target.length` variables. */
export function readValues<N>({ variables, basicValue, resting }: Kernel<N>, target: Numbers<N>): Numbers<N> {
  copyInto<N>(target, part<N>(resting, 0, target.length));
  for (let p = 0; p < variables.length; p++)
    if (variables[p] < target.length) target[variables[p]] = basicValue[p];
  return target;
}
