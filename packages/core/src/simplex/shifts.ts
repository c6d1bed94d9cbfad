// Small changes to the kernel's costs and bounds: they keep a loop's basis feasible, and break degenerate ties.
// Bounds only ever widen, so a proof of infeasibility with shifts holds without them too.
import type { Arithmetic } from "@pivotkit/model";
import { copyInto } from "../numbers.js";
import type { Candidates } from "./candidates.js";
import { EITHER_WAY, type Kernel, type Loop, placeAll, refresh, refreshDuals } from "./kernel.js";
import { flip, rangeOf, signOf } from "./pivot.js";
import { BOUND_PERTURBATION } from "./tolerances.js";

/** Gives a nonbasic variable this reduced cost. */
export function shiftReducedCost<N>(kernel: Kernel<N>, variable: number, reducedCost: N): void {
  const { arithmetic, cost, reducedCosts } = kernel;
  cost[variable] = arithmetic.add(cost[variable], arithmetic.subtract(reducedCost, reducedCosts[variable]));
  reducedCosts[variable] = reducedCost;
  kernel.costsShifted = true;
}

/** Moves a basic variable's upper (1) or lower (-1) bound. */
export function shiftBound<N>(kernel: Kernel<N>, variable: number, side: number, bound: N): void {
  (side > 0 ? kernel.upper : kernel.lower)[variable] = bound;
  kernel.system.place(kernel, variable);
  kernel.boundsShifted = true;
}

export function removeShifts<N>(kernel: Kernel<N>): void {
  if (kernel.costsShifted) {
    copyInto<N>(kernel.cost, kernel.form.cost);
    kernel.costsShifted = kernel.dualsKnown = false;
  }
  if (kernel.boundsShifted) {
    copyInto<N>(kernel.lower, kernel.form.lower);
    copyInto<N>(kernel.upper, kernel.form.upper);
    kernel.boundsShifted = false;
    placeAll(kernel);
  }
}

/** The number, moved by about this share of its size. An exact shift has few digits, to keep the numbers short. */
export function perturbed<N>(arithmetic: Arithmetic<N>, value: N, share: number): N {
  const shift = arithmetic.exact ? +share.toPrecision(5) : share * (1 + Math.abs(value as number));
  return arithmetic.isFinite(value) ? arithmetic.add(value, arithmetic.fromNumber(shift)) : value;
}

/** Widens the bounds of the basic variables. Fixed ones are left: once they leave, they never come back. */
export function perturbBounds<N>(kernel: Kernel<N>, random: () => number): void {
  const { arithmetic, lower, upper } = kernel;
  for (const variable of kernel.variables) {
    if (arithmetic.compare(lower[variable], upper[variable]) === 0) continue;
    const share = BOUND_PERTURBATION * (1 + random());
    shiftBound(kernel, variable, -1, perturbed(arithmetic, lower[variable], -share));
    shiftBound(kernel, variable, 1, perturbed(arithmetic, upper[variable], share));
  }
}

/** Lists a loop's candidates anew. They are also what makes the basis infeasible for the other loop. */
export function listCandidates<N>(kernel: Kernel<N>, primal: boolean): Candidates {
  if (primal) {
    refreshDuals(kernel);
    kernel.system.listGains(kernel);
  } else kernel.system.listViolations(refresh(kernel));
  return primal ? kernel.gains : kernel.violations;
}

/** Makes the basis feasible for a loop, and its candidates up to date. */
export function prepare<N>(kernel: Kernel<N>, loop: Loop): void {
  if (kernel.tracking === loop && kernel.factored && kernel.valuesKnown && kernel.dualsKnown) return;
  const { arithmetic, direction } = kernel;
  const { count, index } = listCandidates(kernel, loop === "dual");
  // Once the costs are shifted anyway, margins that differ from one variable to the next make no new ties.
  const margin = kernel.costsShifted ? kernel.optimality : 0;
  for (let k = 0; k < count; k++) {
    const item = index[k];
    if (loop === "primal") {
      const side = signOf(kernel, false, item);
      const bound = arithmetic.add(kernel.basicValue[item], arithmetic.fromNumber(side * kernel.feasibility));
      shiftBound(kernel, kernel.variables[item], side, bound);
    } else if (arithmetic.isFinite(rangeOf(kernel, item))) {
      flip(kernel, item);
      kernel.valuesKnown = false;
    } else {
      const way = direction[item] === EITHER_WAY ? 0 : direction[item];
      shiftReducedCost(kernel, item, arithmetic.fromNumber(way * margin * (1 + ((item * 0.618034) % 1))));
    }
  }
  listCandidates(kernel, loop === "primal");
  if (!arithmetic.exact) kernel.shiftedObjective = kernel.system.objective(kernel, kernel.cost) as number;
  kernel.tracking = loop;
}

/** Harris's test may pick a value slightly past its bound, or a reduced cost past zero. A shift closes the gap. */
export function absorbOvershoot<N>(kernel: Kernel<N>, primal: boolean, tie: number, falls: boolean): void {
  if (primal) {
    const variable = kernel.variables[tie];
    const value = kernel.basicValue[tie];
    // A fixed variable must stay fixed, or it would enter again.
    if (kernel.lower[variable] === kernel.upper[variable])
      shiftBound(kernel, variable, falls ? 1 : -1, value);
    shiftBound(kernel, variable, falls ? -1 : 1, value);
  } else shiftReducedCost(kernel, tie, kernel.arithmetic.zero);
}
