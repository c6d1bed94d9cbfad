// From a feasible point to a vertex. Each nonbasic variable that lies between its bounds is pinned at its
// value, and then released in turn: into the basis, or downhill until it or a basic variable meets a bound.
import {
  AT_LOWER,
  AT_UPPER,
  AT_ZERO,
  BASIC,
  type NonbasicStatus,
  type Phase1,
  type Phase1Context,
  type ReadonlyVector,
} from "@pivotkit/core";
import type { Instance } from "@pivotkit/model";
import { largestEntry } from "./largest-entry.js";
import { checkStart } from "./start-point.js";

/** In doubles, an entry this far below its column's largest is taken for rounding error. */
const NOISE = 1e-9;
/** In doubles, the smallest pivot, against its column's largest entry, that is taken without a move. */
const SAFE_PIVOT = 1e-4;

interface Pinned<N> {
  readonly variable: number;
  readonly lower: N;
  readonly upper: N;
}

/** What ends a move: the basic variable at `position`, or with -1 the moving variable's own bound. */
interface Stop {
  readonly position: number;
  readonly status: NonbasicStatus;
}

function boundAt<N>(context: Phase1Context<N>, variable: number, value: N): NonbasicStatus | undefined {
  const { isFinite: finite, subtract } = context.arithmetic;
  const near = (bound: N): boolean => finite(bound) && context.isNegligible(subtract(value, bound));
  if (near(context.lower(variable))) return AT_LOWER;
  return near(context.upper(variable)) ? AT_UPPER : undefined;
}

/** From the slack basis the columns' values settle all others, also in rows that a method has added. */
function restoreSlackBasis<N>(context: Phase1Context<N>): void {
  const { arithmetic, columnCount, rowCount } = context;
  const holdsColumn = (position: number): boolean => context.basicVariable(position) < columnCount;
  for (let logical = columnCount; logical < columnCount + rowCount; logical++) {
    if (context.status(logical) === BASIC) continue;
    const position = largestEntry(arithmetic, context.column(logical), holdsColumn);
    const column = context.basicVariable(position);
    const otherwise = arithmetic.isFinite(context.upper(column)) ? AT_UPPER : AT_ZERO;
    context.exchange(logical, position, arithmetic.isFinite(context.lower(column)) ? AT_LOWER : otherwise);
  }
}

function pinAtPoint<N>(context: Phase1Context<N>, valueAt: (variable: number) => N): Pinned<N>[] {
  const pinned: Pinned<N>[] = [];
  for (let variable = 0; variable < context.variableCount; variable++) {
    if (context.status(variable) === BASIC) continue;
    const value = valueAt(variable);
    const status = boundAt(context, variable, value);
    if (status !== undefined) {
      context.setStatus(variable, status);
    } else {
      pinned.push({ variable, lower: context.lower(variable), upper: context.upper(variable) });
      context.setBounds(variable, value, value);
    }
  }
  return pinned;
}

/** Whether a column's entry reaches a share of its largest. In fractions, every nonzero does. */
function sizeTest<N>(
  { arithmetic }: Phase1Context<N>,
  column: ReadonlyVector<N>,
  share: number,
): (position: number) => boolean {
  const size = (position: number): number => Math.abs(arithmetic.toNumber(column.value[position]));
  if (arithmetic.exact) return (position: number): boolean => arithmetic.sign(column.value[position]) !== 0;
  const least = share * size(largestEntry(arithmetic, column));
  return (position: number): boolean => size(position) > least;
}

/** A basic variable that is at a bound already. Taking its place keeps a start at a vertex where it is. */
function stopInPlace<N>(context: Phase1Context<N>, column: ReadonlyVector<N>): Stop | undefined {
  const isSafe = sizeTest(context, column, SAFE_PIVOT);
  const statusAt = (position: number): NonbasicStatus | undefined => {
    const basic = context.basicVariable(position);
    return isSafe(position) ? boundAt(context, basic, context.value(basic)) : undefined;
  };
  const position = largestEntry(context.arithmetic, column, (p: number): boolean => !!statusAt(p));
  const status = position < 0 ? undefined : statusAt(position);
  return status && { position, status };
}

function ratioTest<N>(
  context: Phase1Context<N>,
  { variable, lower, upper }: Pinned<N>,
  column: ReadonlyVector<N>,
  rising: boolean,
): Stop | undefined {
  const { compare, divide, infinity, isFinite: finite, negate, one, sign, subtract } = context.arithmetic;
  let stop: Stop | undefined;
  let shortest = infinity;
  const consider = (position: number, value: N, rate: N, low: N, high: N): void => {
    const bound = sign(rate) > 0 ? high : low;
    if (!finite(bound)) return;
    const step = divide(subtract(bound, value), rate);
    if (compare(step, shortest) >= 0) return;
    shortest = step;
    stop = { position, status: sign(rate) > 0 ? AT_UPPER : AT_LOWER };
  };
  consider(-1, context.value(variable), rising ? one : negate(one), lower, upper);
  const isReal = sizeTest(context, column, NOISE);
  for (let k = 0; k < column.count; k++) {
    const position = column.index[k];
    if (!isReal(position)) continue;
    const basic = context.basicVariable(position);
    const rate = rising ? negate(column.value[position]) : column.value[position];
    consider(position, context.value(basic), rate, context.lower(basic), context.upper(basic));
  }
  return stop;
}

function release<N>(context: Phase1Context<N>, pinned: Pinned<N>, costOf: (variable: number) => N): void {
  const { multiply, sign, subtract } = context.arithmetic;
  const { variable, lower, upper } = pinned;
  const column = context.column(variable);
  let slope = costOf(variable);
  for (let k = 0; k < column.count; k++) {
    const position = column.index[k];
    slope = subtract(slope, multiply(costOf(context.basicVariable(position)), column.value[position]));
  }
  const rising = sign(slope) < 0;
  // With nothing in the way downhill the model is unbounded, which Phase II will show from any vertex.
  const stop =
    stopInPlace(context, column) ??
    ratioTest(context, pinned, column, rising) ??
    ratioTest(context, pinned, column, !rising);
  if (stop !== undefined && stop.position >= 0) context.exchange(variable, stop.position, stop.status);
  context.setBounds(variable, lower, upper);
  if (stop?.position === -1) context.setStatus(variable, stop.status);
}

/**
 * Takes the place of Phase I: moves from a feasible point to a vertex that is no worse, without counting
 * iterations. The point is checked at once, as by `checkStart`. Use the driver with the primal method on
 * `instance.problem` itself, neither scaled nor presolved.
 */
export function startFrom<N>(
  instance: Instance<N>,
  point: Readonly<Record<string, N | number>>,
  tolerance?: number,
): Phase1 {
  const values = checkStart(instance, point, tolerance);
  const { problem, arithmetic: own } = instance;
  return {
    name: "start",
    run<M>(context: Phase1Context<M>): "feasible" {
      const { arithmetic, columnCount } = context;
      const convert = (value: N): M =>
        arithmetic.exact === own.exact ? (value as unknown as M) : arithmetic.fromNumber(own.toNumber(value));
      const costOf = (variable: number): M =>
        variable < columnCount ? convert(problem.cost[variable]) : arithmetic.zero;
      restoreSlackBasis(context);
      const valueAt = (variable: number): M => convert(values[variable]);
      for (const pinned of pinAtPoint(context, valueAt)) release(context, pinned, costOf);
      return "feasible";
    },
  };
}
