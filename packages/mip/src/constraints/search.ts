// The search of a problem with logical constraints. It runs on their reformulation, and answers about the problem.
import { type Fraction, fractionArithmetic } from "@pivotkit/exact";
import { type Arithmetic, type Logic, type Numbers, type Problem, toNumbers } from "@pivotkit/model";
import type { SearchOptions } from "../options.js";
import { Stop } from "../search/control.js";
import type { IntegerProblem, IntegerSolution, Point } from "../types.js";
import { type Reformulated, reformulate } from "./reformulate.js";
import { type Switch, type Switching, withZeros } from "./switch.js";

type Search<N> = (problem: IntegerProblem<N>, options: SearchOptions<N>) => IntegerSolution<N>;

/** The part of a problem in which each switch's binary has the given value. */
function partOf<N>(
  problem: Reformulated<N>,
  arithmetic: Arithmetic<N>,
  isOn: (binary: number) => boolean,
): IntegerProblem<N> {
  const lower = Array.from<N>(problem.lower);
  for (const { binary } of problem.switches) if (isOn(binary)) lower[binary] = arithmetic.one;
  const zeros = problem.switches.flatMap(({ column, binary }: Switch): number[] =>
    isOn(binary) ? [] : [column, binary],
  );
  return {
    ...withZeros(arithmetic, { ...problem, lower: toNumbers(arithmetic, lower) }, zeros),
    integer: problem.integer,
  };
}

function searchSwitched<N>(
  problem: Reformulated<N>,
  arithmetic: Arithmetic<N>,
  options: SearchOptions<N>,
  search: Search<N>,
): IntegerSolution<N> {
  const { switches } = problem;
  if (switches.length === 0) return search(problem, options);
  /** The search of a part that has ended the whole search: it was unbounded, or it came to no verdict. */
  let decisive: IntegerSolution<N> | undefined;
  const settle: Switching["settle"] = (isOn: (binary: number) => boolean): Numbers<N>[] => {
    const { deadline, iterationLimit, nodeLimit, seed, tolerances, solutions, lazy } = options;
    const settings = { deadline, iterationLimit, nodeLimit, seed, tolerances, solutions, lazy, gap: 0 };
    const part = search(partOf(problem, arithmetic, isOn), settings);
    if (part.status === "optimal" || part.status === "infeasible")
      return part.points.map(({ values }: Point<N>) => values);
    decisive = part;
    throw new Stop("cancelled");
  };
  const whole = search(problem, { ...options, switching: { switches, settle } });
  if (decisive === undefined) return whole;
  const { status, points, ray } = decisive;
  return { ...whole, status, ...(ray && { points, ray, bound: -Infinity, gap: Infinity }) };
}

/** The reformulation of the problem as it was written, if that comes out in the shape of the one in doubles. */
function exactTwin<N>(
  written: Problem<Fraction>,
  integer: Uint8Array,
  logic: Logic,
  twin: Reformulated<N>,
): Problem<Fraction> | undefined {
  const exact = reformulate(written, integer, logic, fractionArithmetic, twin);
  return exact.matrix.rows === twin.matrix.rows && exact.matrix.columns === twin.matrix.columns
    ? exact
    : undefined;
}

export function searchWithLogic<N>(
  problem: IntegerProblem<N>,
  logic: Logic,
  arithmetic: Arithmetic<N>,
  options: SearchOptions<N>,
  search: Search<N>,
): IntegerSolution<N> {
  const { start, hint, nameOf = String, exactProblem } = options;
  const { rows, columns } = problem.matrix;
  const reformulated = reformulate(problem, problem.integer, logic, arithmetic);
  const added = reformulated.matrix.columns - columns;
  const withZeroIntegers = (values: ArrayLike<N | undefined>): (N | undefined)[] =>
    Array.from(
      problem.integer,
      (isInteger: number, j: number) => values[j] ?? (isInteger ? arithmetic.zero : undefined),
    );
  const settings: SearchOptions<N> = {
    ...options,
    start: start && reformulated.extend(withZeroIntegers(start)),
    hint: hint && reformulated.extend(hint),
    exactProblem:
      exactProblem &&
      (() => exactTwin(exactProblem() as Problem<Fraction>, problem.integer, logic, reformulated)),
    nameOf(variable: number): string {
      if (variable < columns) return nameOf(variable);
      const isModelRow = variable >= columns + added && variable < columns + added + rows;
      return isModelRow ? nameOf(variable - added) : `logic_${variable - columns + 1}`;
    },
  };
  // The multipliers would be those of the reformulation's rows, and prove nothing about the model's.
  const {
    farkas: _,
    crossed,
    points,
    ray,
    ...rest
  } = searchSwitched(reformulated, arithmetic, settings, search);
  const own = (values: Numbers<N>): Numbers<N> =>
    toNumbers(arithmetic, Array.from<N>(values).slice(0, columns));
  return {
    ...rest,
    points: points.map(({ objective, values }: Point<N>): Point<N> => ({ objective, values: own(values) })),
    ...(ray && { ray: own(ray) }),
    ...(crossed !== undefined && crossed < columns && { crossed }),
  };
}
