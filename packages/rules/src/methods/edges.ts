// What a method that has no phases asks of the tableau, with general bounds.
import { AT_LOWER, AT_UPPER, type MethodContext, type Proposal } from "@pivotkit/core";
import type { Numbers } from "@pivotkit/model";

/** A basic variable that moves towards one of its bounds along an edge. */
export interface Blocker<N> {
  readonly variable: number;
  readonly position: number;
  readonly bound: "lower" | "upper";
  readonly entry: N;
}

/** A nonbasic variable that can move so that a basic one comes nearer to the bound that it breaks. */
export interface Helper<N> {
  readonly variable: number;
  /** 1 if it rises, and -1 if it falls. */
  readonly direction: number;
  readonly entry: N;
}

/** The basic variables that would meet a bound if a nonbasic one moved far enough in this direction. */
export function blockersOf<N>(context: MethodContext<N>, entering: number, direction: number): Blocker<N>[] {
  const { arithmetic } = context;
  const { count, index, value } = context.column(entering);
  const blockers: Blocker<N>[] = [];
  for (let k = 0; k < count; k++) {
    const position = index[k];
    const entry = value[position];
    if (!context.isPivot(entry)) continue;
    const variable = context.basicVariable(position);
    const bound = direction * arithmetic.sign(entry) > 0 ? "lower" : "upper";
    if (arithmetic.isFinite(context[bound](variable))) blockers.push({ variable, position, bound, entry });
  }
  return blockers;
}

/** `side` is -1 if the basic variable is below its lower bound, and 1 if it is above its upper. */
export function helpersOf<N>(context: MethodContext<N>, position: number, side: number): Helper<N>[] {
  const { arithmetic } = context;
  const { count, index, value } = context.row(position);
  const helpers: Helper<N>[] = [];
  for (let k = 0; k < count; k++) {
    const variable = index[k];
    const entry = value[variable];
    if (!context.isPivot(entry)) continue;
    const direction = side * arithmetic.sign(entry);
    const isFixed = arithmetic.compare(context.lower(variable), context.upper(variable)) === 0;
    const isStuck = isFixed || context.status(variable) === (direction > 0 ? AT_UPPER : AT_LOWER);
    if (!isStuck) helpers.push({ variable, direction, entry });
  }
  return helpers;
}

export function isBoxed<N>(context: MethodContext<N>, variable: number): boolean {
  const { arithmetic } = context;
  return arithmetic.isFinite(context.lower(variable)) && arithmetic.isFinite(context.upper(variable));
}

export function pivot<N>(
  entering: number,
  position: number,
  bound: "lower" | "upper",
  method: "primal" | "dual",
): Proposal<N> {
  return {
    kind: "pivot",
    entering,
    position,
    leavingStatus: bound === "lower" ? AT_LOWER : AT_UPPER,
    method,
  };
}

/**
 * An improving edge that nothing blocks shows only that there is no optimum: the problem is unbounded if it has a
 * feasible point. So this returns the ray, and takes the costs away, which leaves the method to look for such a point.
 */
export function seekFeasiblePoint<N>(
  context: MethodContext<N>,
  entering: number,
  direction: number,
): Numbers<N> {
  const ray = context.ray(entering, direction);
  for (let variable = 0; variable < context.variableCount; variable++)
    context.setCost(variable, context.arithmetic.zero);
  return ray;
}

/** The verdict at a basis that is both primal and dual feasible, given the ray that was found earlier, if any. */
export function verdict<N>(ray: Numbers<N> | undefined): Proposal<N> {
  return ray === undefined ? { kind: "optimal" } : { kind: "unbounded", ray };
}
