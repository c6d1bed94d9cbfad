import type { OpenSolver, Solution } from "@pivotkit/core";
import { addRows } from "@pivotkit/core";
import type { Arithmetic, Numbers } from "@pivotkit/model";
import { Control, relativeGap, Stop } from "./control.js";
import { Incumbents } from "./incumbents.js";
import { packRows } from "./rows.js";
import type { IntegerProblem, IntegerSolution, SearchOptions } from "./types.js";
import { commonDivisor, exactDivisor } from "./whole.js";

/** One solve's parts. */
export interface Session<N> {
  readonly control: Control<N>;
  readonly incumbents: Incumbents<N>;
  readonly open: OpenSolver<N>;
  /** The bound in N, where the search knows it better than `control` does in doubles. */
  exactBound?: () => N | number;
}

/** Searches the incumbents' problem. "unbounded" speaks of the relaxation only. */
export type Engine<N> = (session: Session<N>) => "finished" | "unbounded" | "numerical-failure";

type Ending<N> = Pick<IntegerSolution<N>, "status" | "farkas" | "crossed" | "ray">;

/** How far along a ray lazy constraints are asked for, before the problem is called unbounded. */
const RAY_DISTANCES: readonly number[] = [1, 1e3, 1e6, 1e9];

function solveRelaxation<N>({ control, incumbents, open }: Session<N>, withLazy: boolean): Solution<N> {
  const { problem, arithmetic, rows } = incumbents;
  const solver = open(problem);
  const lazy = rows.slice(problem.matrix.rows);
  if (withLazy && lazy.length > 0) addRows(solver, packRows(arithmetic, lazy, problem.integer.length));
  return control.solve(solver);
}

/** The ray, scaled so that a step along it keeps the integer columns whole, where such a scale is found. */
function wholeRay<N>({ arithmetic, problem }: Incumbents<N>, ray: Numbers<N>): Numbers<N> {
  const { divide, fromNumber, toNumber, sign } = arithmetic;
  const moving = Array.from<N>(ray).filter((rate: N, j: number) => problem.integer[j] && sign(rate) !== 0);
  const unit = Math.abs(toNumber(moving[0] ?? arithmetic.zero));
  const divisor = arithmetic.exact
    ? exactDivisor(arithmetic, moving)
    : fromNumber(unit * commonDivisor(moving.map((rate: N): number => toNumber(rate) / unit)));
  if (sign(divisor) === 0) return ray;
  const scaled = arithmetic.array(ray.length);
  for (let j = 0; j < ray.length; j++) {
    scaled[j] = divide(ray[j], divisor);
    if (problem.integer[j] && !arithmetic.exact) scaled[j] = fromNumber(Math.round(toNumber(scaled[j])) + 0);
  }
  return scaled;
}

/** Looks for any integer point, by a search without an objective. */
function findPoint<N>(session: Session<N>, engine: Engine<N>): ReturnType<Engine<N>> {
  const { control, incumbents, open } = session;
  const { problem, arithmetic, rows } = incumbents;
  const flat = { ...problem, cost: arithmetic.array(problem.integer.length) };
  control.suspended = true;
  const finder = new Incumbents(flat, arithmetic, open, control, rows);
  const outcome = engine({ control, incumbents: finder, open });
  control.resume();
  if (finder.points.length > 0) incumbents.offer(finder.points[0].values);
  return outcome;
}

/** Whether a lazy constraint blocks the ray, as far as a few points along it can tell. */
function isBlocked<N>(incumbents: Incumbents<N>, ray: Numbers<N>): boolean {
  const { add, multiply, fromNumber, array } = incumbents.arithmetic;
  const { values } = incumbents.points[0];
  return RAY_DISTANCES.some((distance: number): boolean => {
    const far = array(values.length);
    for (let j = 0; j < far.length; j++) far[j] = add(values[j], multiply(fromNumber(distance), ray[j]));
    return incumbents.breaksLazy(far);
  });
}

function decide<N>(session: Session<N>, engine: Engine<N>): Ending<N> {
  const { incumbents, control } = session;
  if (control.options.start !== undefined) incumbents.offerStart(control.options.start);
  control.countNode();
  for (let outcome = engine(session); ; outcome = engine(session)) {
    if (outcome === "unbounded") {
      // With rational data, one integer point makes an unbounded relaxation's problem unbounded too.
      const { ray } = solveRelaxation(session, true);
      if (ray === undefined) return { status: "numerical-failure" };
      const knownRows = incumbents.rows.length;
      if (incumbents.points.length === 0) outcome = findPoint(session, engine);
      if (incumbents.points.length > 0) {
        const whole = wholeRay(incumbents, ray);
        if (incumbents.rows.length > knownRows || isBlocked(incumbents, whole)) continue;
        return { status: "unbounded", ray: whole };
      }
    }
    if (outcome !== "finished") return { status: "numerical-failure" };
    return incumbents.points.length > 0 ? { status: "optimal" } : proveInfeasible(session);
  }
}

/** The search has found no point. If even the relaxation has none, that has a short proof. */
function proveInfeasible<N>(session: Session<N>): Ending<N> {
  try {
    const { farkas, crossed } = solveRelaxation(session, false);
    return { status: "infeasible", ...(farkas && { farkas }), ...(crossed !== undefined && { crossed }) };
  } catch (thrown) {
    if (thrown instanceof Stop) return { status: "infeasible" };
    throw thrown;
  }
}

/** Runs a search, and turns its end, or the limit that stopped it, into a solution. */
export function solveWith<N>(
  engine: Engine<N>,
  problem: IntegerProblem<N>,
  arithmetic: Arithmetic<N>,
  open: OpenSolver<N>,
  options: SearchOptions<N>,
): IntegerSolution<N> {
  const control = new Control(options);
  const incumbents = new Incumbents(problem, arithmetic, open, control);
  const session: Session<N> = { control, incumbents, open };
  let ending: Ending<N>;
  try {
    ending = decide(session, engine);
  } catch (thrown) {
    if (!(thrown instanceof Stop)) throw thrown;
    ending = { status: thrown.status };
  }
  const { iterations, counts, nodes, objective } = control;
  const rough = ending.status === "infeasible" ? Infinity : control.bound();
  const bound = Number.isFinite(rough) ? (session.exactBound?.() ?? rough) : rough;
  const gap = relativeGap(objective, rough, options.offset);
  return { ...ending, iterations, counts, nodes, points: incumbents.points, bound, gap };
}
