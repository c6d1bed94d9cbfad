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
} from "@pivotkit/core";
import { type Bounds, type Instance, magnitude, sequence, signed } from "@pivotkit/model";
import { largestEntry } from "./largest-entry.js";
import { checkStart } from "./start-point.js";

/** In doubles, an entry this far below its column's largest is taken for rounding error. */
const NOISE = 1e-9;
/** In doubles, the smallest pivot, against its column's largest entry, that is taken without a move. */
const SAFE_PIVOT = 1e-4;

/** What ends a move: the basic variable at `position`, or with -1 the moving variable's own bound. */
type Stop = readonly [position: number, status: NonbasicStatus];

function moveToVertex<N>(
  context: Phase1Context<N>,
  valueAt: (variable: number) => N,
  costOf: (variable: number) => N,
): void {
  const { arithmetic, columnCount, rowCount } = context;
  const { compare, divide, infinity, isFinite: finite, multiply, one, sign, subtract } = arithmetic;
  const boundsOf = (variable: number): Bounds<N> => [context.lower(variable), context.upper(variable)];

  function boundAt(variable: number, value: N): NonbasicStatus | undefined {
    const isNear = (bound: N): boolean => finite(bound) && context.isNegligible(subtract(value, bound));
    return isNear(context.lower(variable))
      ? AT_LOWER
      : isNear(context.upper(variable))
        ? AT_UPPER
        : undefined;
  }

  function findStop(variable: number, bounds: Bounds<N>): Stop | undefined {
    const column = context.column(variable);
    const positions = sequence(column.count, (k: number): number => column.index[k]);
    const largest = column.value[largestEntry(arithmetic, column)];
    const reaches = (position: number, share: number): boolean =>
      sign(column.value[position]) !== 0 &&
      (arithmetic.exact ||
        magnitude(arithmetic, column.value[position]) > share * magnitude(arithmetic, largest));

    // Taking the place of a basic variable that is at a bound already keeps a start at a vertex where it is.
    const statusAt = (position: number): NonbasicStatus | undefined =>
      boundAt(context.basicVariable(position), context.value(context.basicVariable(position)));
    const inPlace = largestEntry(arithmetic, column, (p: number) => reaches(p, SAFE_PIVOT) && !!statusAt(p));
    if (inPlace >= 0) return [inPlace, statusAt(inPlace) as NonbasicStatus];

    function ratioTest(direction: number): Stop | undefined {
      let stop: Stop | undefined;
      let shortest = infinity;
      for (const position of [-1, ...positions.filter((p: number) => reaches(p, NOISE))]) {
        const moved = position < 0 ? variable : context.basicVariable(position);
        const rate =
          position < 0
            ? signed(arithmetic, direction, one)
            : signed(arithmetic, -direction, column.value[position]);
        const bound = (position < 0 ? bounds : boundsOf(moved))[sign(rate) > 0 ? 1 : 0];
        const step = finite(bound) ? divide(subtract(bound, context.value(moved)), rate) : infinity;
        if (compare(step, shortest) >= 0) continue;
        shortest = step;
        stop = [position, sign(rate) > 0 ? AT_UPPER : AT_LOWER];
      }
      return stop;
    }

    const slope = positions.reduce(
      (sum: N, p: number): N => subtract(sum, multiply(costOf(context.basicVariable(p)), column.value[p])),
      costOf(variable),
    );
    const downhill = sign(slope) < 0 ? 1 : -1;
    // With nothing in the way downhill the model is unbounded, which Phase II will show from any vertex.
    return ratioTest(downhill) ?? ratioTest(-downhill);
  }

  // From the slack basis the columns' values settle all others, also in rows that a method has added.
  for (let logical = columnCount; logical < columnCount + rowCount; logical++) {
    if (context.status(logical) === BASIC) continue;
    const position = largestEntry(
      arithmetic,
      context.column(logical),
      (p: number) => context.basicVariable(p) < columnCount,
    );
    const [lower, upper] = boundsOf(context.basicVariable(position));
    context.exchange(logical, position, finite(lower) ? AT_LOWER : finite(upper) ? AT_UPPER : AT_ZERO);
  }

  const pinned = new Map<number, Bounds<N>>();
  for (let variable = 0; variable < columnCount; variable++) {
    const value = valueAt(variable);
    const status = boundAt(variable, value);
    if (status !== undefined) {
      context.setStatus(variable, status);
    } else {
      pinned.set(variable, boundsOf(variable));
      context.setBounds(variable, value, value);
    }
  }

  for (const [variable, bounds] of pinned) {
    const stop = findStop(variable, bounds);
    if (stop !== undefined && stop[0] >= 0) context.exchange(variable, ...stop);
    context.setBounds(variable, ...bounds);
    if (stop?.[0] === -1) context.setStatus(variable, stop[1]);
  }
}

/**
 * Takes the place of Phase I: moves from a feasible point to a vertex that is no worse, without counting
 * iterations. The point is by column, and 0 where it has no value. If it is not feasible, an `InputError` says at
 * once what it violates. Use the driver with the primal method on `instance.problem` itself, neither scaled nor presolved.
 */
export function startFrom<N>(
  instance: Instance<N>,
  point: ArrayLike<N | undefined>,
  tolerance?: number,
): Phase1 {
  const values = checkStart(instance, point, tolerance);
  const { problem, arithmetic: own } = instance;
  return {
    name: "start",
    run<M>(context: Phase1Context<M>): "feasible" {
      const { arithmetic } = context;
      const convert = (value: N = own.zero): M =>
        arithmetic.exact === own.exact ? (value as unknown as M) : arithmetic.fromNumber(own.toNumber(value));
      moveToVertex(
        context,
        (variable: number): M => convert(values[variable]),
        (variable: number): M => convert(problem.cost[variable]),
      );
      return "feasible";
    },
  };
}
