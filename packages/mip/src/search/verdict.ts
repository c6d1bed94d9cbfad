// Runs a search, and turns its end, or the limit that stopped it, into a solution.
import type { Solution } from "@pivotkit/core";
import { absolute, indices, type Numbers } from "@pivotkit/model";
import { nonzeros, type SearchNumbers } from "../numbers.js";
import type { Gate } from "../points/gate.js";
import type { Incumbents } from "../points/incumbents.js";
import type { IntegerProblem, IntegerSolution } from "../types.js";
import { Stop } from "./control.js";
import type { Session } from "./session.js";
import type { Ending, Stage } from "./stage.js";

/** How far along a ray lazy constraints are asked for, before the problem is called unbounded. */
const RAY_DISTANCES: readonly number[] = [1, 1e3, 1e6, 1e9];

/** One solve, in either number type. */
export interface Solve<N> {
  readonly problem: IntegerProblem<N>;
  readonly session: Session<N> & { readonly goal: Gate<N> };
  readonly incumbents: Incumbents<N>;
  search(stage: Stage<N>): Ending<N>;
  /** An improving ray of the relaxation whose integer columns are whole, once a search has ended "unbounded". */
  findRay(): Numbers<N> | undefined;
  /** Solves the problem without its integrality, if that has a quicker way than a solver of the session's. */
  solveRelaxation?(): Solution<N>;
}

type Verdict<N> = Pick<IntegerSolution<N>, "status" | "farkas" | "crossed" | "ray">;

/** The ray in exact arithmetic, scaled so that a step along it keeps the integer columns whole. */
export function wholeRay<N>(numbers: SearchNumbers<N>, integer: Uint8Array, ray: Numbers<N>): Numbers<N> {
  const divisor = numbers.commonDivisor(nonzeros(integer).map((j: number): N => absolute(numbers, ray[j])));
  if (numbers.sign(divisor) === 0) return ray;
  return numbers.tabulate(ray.length, (j: number): N => numbers.divide(ray[j], divisor));
}

/** Whether a lazy constraint blocks the ray, as far as a few points along it can tell. */
function isBlocked<N>({ session, incumbents }: Solve<N>, ray: Numbers<N>): boolean {
  const { add, multiply, fromNumber, tabulate } = session.numbers;
  const { values } = incumbents.points[0];
  return RAY_DISTANCES.some((distance: number): boolean =>
    session.goal.breaksLazy(
      tabulate(ray.length, (j: number): N => add(values[j], multiply(fromNumber(distance), ray[j]))),
    ),
  );
}

/** The verdict, unless lazy constraints have come up that may change it. */
function decide<N>(solve: Solve<N>): Verdict<N> | undefined {
  const { problem, session } = solve;
  const { numbers, rows, goal } = session;
  const stage: Stage<N> = {
    ...problem,
    rows: [...rows],
    origin: indices(problem.integer.length),
    restoreValues: (values: Numbers<N>): Numbers<N> => values,
    purpose: "optimum",
  };
  const ending = solve.search(stage);
  if (ending.status === "finished") {
    goal.follow((): N => ending.bound);
    return { status: goal.hasPoint() ? "optimal" : "infeasible" };
  }
  if (ending.status !== "unbounded") return { status: "numerical-failure" };
  // With rational data, one integer point makes an unbounded relaxation's problem unbounded too.
  const knownRows = rows.length;
  const ray = solve.findRay();
  if (!ray) return knownRows > stage.rows.length ? undefined : { status: "numerical-failure" };
  // The problem has points beyond any cutoff if it has any at all.
  solve.incumbents.dropCutoff();
  if (!goal.hasPoint()) {
    const cost = numbers.array(problem.cost.length);
    const isOver = (): boolean => goal.hasPoint();
    const { status } = solve.search({ ...stage, rows: [...rows], cost, purpose: "any-point", isOver });
    if (!goal.hasPoint()) return { status: status === "finished" ? "infeasible" : "numerical-failure" };
  }
  return rows.length > knownRows || isBlocked(solve, ray) ? undefined : { status: "unbounded", ray };
}

export function findVerdict<N>(solve: Solve<N>): IntegerSolution<N> {
  const { problem, session, incumbents } = solve;
  const { numbers, options, control, goal } = session;
  let verdict: Verdict<N> | undefined;
  try {
    const { start, hint } = options;
    if (start) control.crediting("start", (): void => goal.offerStart(start));
    if (hint) control.crediting("hint", (): void => goal.offerHint(hint));
    control.countNode();
    while (!verdict) verdict = decide(solve);
    if (verdict.status === "infeasible") {
      goal.follow((): N => numbers.infinity);
      // If even the relaxation has no point, that has a short proof.
      const { farkas, crossed }: Solution<N> =
        solve.solveRelaxation?.() ?? control.solve(session.open(problem));
      verdict = { ...verdict, farkas, crossed };
    }
  } catch (thrown) {
    if (!(thrown instanceof Stop)) throw thrown;
    verdict ??= { status: thrown.status };
  }
  control.enter("result");
  const { nodes, iterations, counts } = control;
  const { bound, gap } = incumbents.progress();
  const { points } = incumbents;
  return {
    ...verdict,
    nodes,
    iterations,
    counts,
    points,
    gap,
    bound: Number.isFinite(bound) ? incumbents.bound() : bound,
  };
}
