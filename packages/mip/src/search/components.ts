// A problem whose rows fall into groups that share no column is a sum of independent components. One tree over all of
// them has about the product of their trees' sizes, so each is searched apart. What comes of that is used with care: the
// points are put together and offered like any other, and each component's proved bound becomes a row. If all were solved,
// the root's relaxation then closes the gap.
import { doubleArithmetic, indices } from "@pivotkit/model";
import { addDown } from "@pivotkit/numerics";
import { leastAbsoluteGain } from "../relaxation/objective.js";
import { costRow, problemOf } from "../rows.js";
import { SETTLED_SHARE } from "../tolerances.js";
import type { IntegerProblem, IntegerSolution, Row } from "../types.js";
import { Stop } from "./control.js";
import type { ScaledStage } from "./stage.js";
import type { DoubleSession } from "./workspace.js";

/** Where one component has more than this share of the integer columns, the others add little to its tree. */
const LARGEST_SHARE = 0.7;
/** One tree is quick enough for fewer integer columns than this. */
const FEWEST_INTEGERS = 30;
/** A component that takes more iterations than this ends the attempt, so that the whole does not wait for a point. */
const MOST_ITERATIONS = 20_000;

interface Component {
  readonly columns: number[];
  readonly rows: Row[];
  integers: number;
}

/** The components, the smallest first. All that have no integer column count as one. */
function componentsOf({ integer, rows }: ScaledStage): Component[] {
  const leaders = indices(integer.length);
  const leaderOf = (column: number): number => {
    let j = column;
    for (; leaders[j] !== j; j = leaders[j]) leaders[j] = leaders[leaders[j]];
    return j;
  };
  for (const { index } of rows) for (const j of index) leaders[leaderOf(j)] = leaderOf(index[0]);
  const hasInteger = new Uint8Array(integer.length);
  for (let j = 0; j < integer.length; j++) hasInteger[leaderOf(j)] |= integer[j];
  const components = new Map<number, Component>();
  const componentOf = (column: number): Component => {
    const key = hasInteger[leaderOf(column)] ? leaderOf(column) : -1;
    const component = components.get(key) ?? { columns: [], rows: [], integers: 0 };
    components.set(key, component);
    return component;
  };
  for (let j = 0; j < integer.length; j++) {
    const component = componentOf(j);
    component.columns.push(j);
    component.integers += integer[j];
  }
  for (const row of rows) if (row.index.length > 0) componentOf(row.index[0]).rows.push(row);
  return [...components.values()].sort((a: Component, b: Component): number => a.integers - b.integers);
}

function problemFor(stage: ScaledStage, { columns, rows }: Component): IntegerProblem {
  const placeOf = new Map(columns.map((j: number, place: number) => [j, place]));
  const part = (whole: Float64Array): Float64Array => Float64Array.from(columns, (j: number) => whole[j]);
  const problem = problemOf(doubleArithmetic, {
    cost: part(stage.cost),
    lower: part(stage.lower),
    upper: part(stage.upper),
    rows: rows.map(
      (row: Row): Row => ({ ...row, index: row.index.map((j: number) => placeOf.get(j) as number) }),
    ),
  });
  return { ...problem, integer: Uint8Array.from(columns, (j: number): number => stage.integer[j]) };
}

/** Searches a component within the solve's limits, and counts its iterations there. */
function searchComponent(
  { control, options, searchApart }: DoubleSession,
  problem: IntegerProblem,
): IntegerSolution | undefined {
  if (!searchApart) return undefined;
  const { cuts, heuristics, seed, tolerances } = options;
  const { deadline, iterationLimit } = control.runOptions(MOST_ITERATIONS);
  const onProgress = (): void => control.poll();
  const settings = { cuts, heuristics, seed, tolerances, deadline, iterationLimit, onProgress, gap: 0 };
  const solution = searchApart(problem, settings);
  const { status } = solution;
  if (status !== "node-limit") control.account(status, solution);
  if (status === "cancelled") throw new Stop(status);
  return solution;
}

/** The stage with a row for the bound of each component that has been solved apart. */
export function withComponentBounds(session: DoubleSession, stage: ScaledStage): ScaledStage {
  const components = componentsOf(stage);
  const integers = components.reduce((sum: number, each: Component): number => sum + each.integers, 0);
  if (integers < FEWEST_INTEGERS || components[components.length - 1].integers > LARGEST_SHARE * integers)
    return stage;
  const point = new Float64Array(stage.cost.length);
  const bounds: Row[] = [];
  for (const component of components) {
    const { columns } = component;
    const problem = problemFor(stage, component);
    const solution = searchComponent(session, problem);
    if (solution?.status !== "optimal") return { ...stage, rows: [...stage.rows, ...bounds] };
    const { bound, points } = solution;
    for (let k = 0; k < columns.length; k++) point[columns[k]] = points[0].values[k];
    const { index, value } = costRow(doubleArithmetic, problem.cost);
    // A search does not seek gains as small as these, so its bound may be too high by them.
    const unsought = 2 * (SETTLED_SHARE * Math.abs(bound) + leastAbsoluteGain(problem.cost));
    if (index.length > 0 && component.integers > 0)
      bounds.push({
        index: index.map((k: number) => columns[k]),
        value,
        lower: addDown(bound, -unsought),
        upper: Infinity,
      });
  }
  session.control.crediting("components", () => session.goal.offer(stage.restoreValues(point)));
  return { ...stage, rows: [...stage.rows, ...bounds] };
}
