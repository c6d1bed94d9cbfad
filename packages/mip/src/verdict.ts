import { createRandom, type OpenSolver, type Solution } from "@pivotkit/core";
import { absolute, indices, type Numbers } from "@pivotkit/model";
import { createControl, Stop } from "./control.js";
import { createIncumbents } from "./incumbents.js";
import { type NumberType, nonzeros, searchNumbers } from "./numbers.js";
import { problemOf, rowsOf } from "./rows.js";
import type { Ending, Session, Stage } from "./session.js";
import type { IntegerProblem, IntegerSolution, SearchOptions } from "./types.js";

/** How far along a ray lazy constraints are asked for, before the problem is called unbounded. */
const RAY_DISTANCES: readonly number[] = [1, 1e3, 1e6, 1e9];

/** Runs a search, and turns its end, or the limit that stopped it, into a solution. */
export function solveWith<N>(
  search: (session: Session<N>, stage: Stage<N>) => Ending,
  type: NumberType<N>,
  problem: IntegerProblem<N>,
  open: OpenSolver<N>,
  options: SearchOptions<N>,
): IntegerSolution<N> {
  const { integer } = problem;
  const numbers = searchNumbers(type, integer.length);
  const { add, multiply, divide, sign, round, fromNumber, byColumn, zero } = numbers;
  const rows = rowsOf(problem);
  const random = createRandom(options.seed ?? 0);
  const setting = { ...createControl(numbers, options), problem, rows, numbers, open, options, random };
  const session = { ...setting, ...createIncumbents(setting) };
  const { points, solve } = session;
  const stage: Stage<N> = {
    ...problem,
    rows,
    origin: indices(integer.length),
    restoreValues: (values: Numbers<N>): Numbers<N> => values,
  };
  let ending: Pick<IntegerSolution<N>, "status" | "farkas" | "crossed" | "ray"> | undefined;

  /** The ray, scaled so that a step along it keeps the integer columns whole, where such a scale is found. */
  const wholeRay = (ray: Numbers<N>): Numbers<N> => {
    const rates = nonzeros(integer)
      .map((j: number): N => absolute(numbers, ray[j]))
      .filter(sign);
    const divisor = numbers.commonDivisor(rates.map((rate: N): N => divide(rate, rates[0])));
    if (!sign(divisor)) return ray;
    return byColumn((j: number): N => {
      const rate = divide(ray[j], multiply(divisor, rates[0]));
      return integer[j] ? round(rate) : rate;
    });
  };

  /** Whether a lazy constraint blocks the ray, as far as a few points along it can tell. */
  const isBlocked = (ray: Numbers<N>): boolean =>
    RAY_DISTANCES.some((distance: number): boolean =>
      session.breaksLazy(
        byColumn((j: number): N => add(points[0].values[j], multiply(fromNumber(distance), ray[j]))),
      ),
    );

  /** The verdict, unless lazy constraints have come up that may change it. */
  const decide = (): typeof ending => {
    let outcome = search(session, stage);
    if (outcome === "unbounded") {
      // With rational data, one integer point makes an unbounded relaxation's problem unbounded too.
      const direction = solve(open(problemOf(numbers, stage))).ray;
      const knownRows = rows.length;
      const isOver = (): boolean => points.length > 0;
      if (direction && !isOver())
        outcome = search(session, { ...stage, cost: byColumn((): N => zero), isOver });
      if (direction && isOver()) {
        const ray = wholeRay(direction);
        return rows.length > knownRows || isBlocked(ray) ? undefined : { status: "unbounded", ray };
      }
    }
    return { status: outcome !== "finished" ? "numerical-failure" : points[0] ? "optimal" : "infeasible" };
  };

  try {
    if (options.start) session.offerStart(options.start);
    session.countNode();
    while (!ending) ending = decide();
    if (ending.status === "infeasible") {
      session.follow((): N => numbers.infinity);
      // If even the relaxation has no point, that has a short proof.
      const { farkas, crossed }: Solution<N> = solve(open(problem));
      ending = { ...ending, farkas, crossed };
    }
  } catch (thrown) {
    if (!(thrown instanceof Stop)) throw thrown;
    ending ??= { status: thrown.status };
  }
  const { bound, gap } = session.progress();
  return { ...ending, ...session.work, points, gap, bound: Number.isFinite(bound) ? session.bound() : bound };
}
