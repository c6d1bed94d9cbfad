// A search that ends on small models whose integer columns have wide bounds or none. Branching on the columns themselves
// creeps along a thin relaxation for ever: 6a − 15b = 100 has fractional points however large a and b are. So the wide
// columns x are written as Σ z[k]·u[k] in a reduced basis u of the whole points, in which the relaxation is thin in the
// last coordinates z (Lenstra, 1983; Aardal, Hurkens and Lenstra, 2000), and the search branches on those first.
//
// A basis vector that changes no bounded form is "free". Its coordinate need not be branched on at all: far enough inside
// the relaxation, it can be rounded without breaking a row or changing the objective. All other coordinates are bounded,
// so the tree is finite (Bromberger, "A reduction from unbounded linear mixed arithmetic problems into bounded problems",
// 2018).
import { indices, type Numbers, sequence } from "@pivotkit/model";
import { nonzeros, type SearchNumbers } from "../numbers.js";
import { exactCheck } from "../points/exact-check.js";
import { costRow, mapTerms } from "../rows.js";
import { type Session, withoutFollowing } from "../search/session.js";
import type { Ending, Stage } from "../search/stage.js";
import type { Brancher, Branching, BranchView } from "../tree/rules.js";
import { searchTree } from "../tree/search.js";
import type { Row } from "../types.js";
import { type LatticeBasis, reduceBasis } from "./reduction.js";
import { gramMatrix, measureShape, powerOfTwo, type Shape } from "./shape.js";
import { exactSpace, type WatchedSession } from "./space.js";

/** Measuring takes two exact LPs for each row and column, and reduction time grows with the fifth power of the rank. */
const MOST_FORMS = 200;
const MOST_WIDE_COLUMNS = 30;
/** Any length outweighs a step's size in x by 2 to this power, so that free vectors come out as such, and short. */
const LENGTH_WEIGHT_EXPONENT = 200;

/** Takes the last candidate: the thinnest coordinate, and the model's own narrow columns after all coordinates. */
const thinnestFirst: Branching = {
  name: "thinnest-first",
  start: (view: BranchView): Brancher => ({
    chooseVariable: (): number => view.candidates().at(-1) as number,
  }),
};

interface Coordinates<N> extends LatticeBasis<N> {
  /** The integer columns that the basis spans. */
  readonly wide: readonly number[];
  readonly isFree: readonly boolean[];
}

function dot<N>({ add, multiply, zero }: SearchNumbers<N>, a: readonly N[], b: readonly N[]): N {
  return a.reduce((sum: N, entry: N, k: number): N => add(sum, multiply(entry, b[k])), zero);
}

function chooseCoordinates<N>(
  session: Session<N>,
  stage: Stage<N>,
  { forms }: Shape<N>,
): Coordinates<N> | undefined {
  const { numbers, control } = session;
  const { add, multiply, compare, sign, zero, one } = numbers;
  const poll = (): void => control.poll();
  const wide = nonzeros(stage.integer).filter((j: number): boolean => compare(forms[j].width, one) > 0);
  if (wide.length > MOST_WIDE_COLUMNS) return undefined;
  const continuous = indices(stage.integer.length).filter((j: number): boolean => !stage.integer[j]);
  const gram = gramMatrix(numbers, forms, wide, continuous, poll);
  const weight = powerOfTwo(numbers, LENGTH_WEIGHT_EXPONENT);
  const definite = gram.map((row: N[], a: number): N[] =>
    row.map((entry: N, b: number): N => add(multiply(weight, entry), a === b ? one : zero)),
  );
  const basis = reduceBasis(numbers, definite, poll);
  const isFree = basis.vectors.map((vector: N[]): boolean =>
    gram.every((row: N[]) => sign(dot(numbers, row, vector)) === 0),
  );
  return { ...basis, wide, isFree };
}

/** Moves a point inwards until its free coordinates can be rounded at no cost, and solves for the continuous columns. */
function roundFreeCoordinates<N>(
  session: Session<N>,
  stage: Stage<N>,
  { inward }: Shape<N>,
  { wide, vectors, coordinates }: Coordinates<N>,
  point: Numbers<N>,
  keepsObjective: boolean,
): Numbers<N> {
  const { numbers } = session;
  const { add, multiply, compare, round, max, zero, one } = numbers;
  const check = exactCheck(session, stage);
  for (let distance = zero; ; distance = max(one, add(distance, distance))) {
    const moved = wide.map((j: number): N => add(point[j], multiply(distance, inward[j])));
    const whole = coordinates.map((coordinate: N[]): N => round(dot(numbers, coordinate, moved)));
    const values = numbers.tabulate(stage.integer.length, (j: number): N => point[j]);
    wide.forEach((j: number, at: number): void => {
      values[j] = dot(
        numbers,
        whole,
        vectors.map((vector: N[]): N => vector[at]),
      );
    });
    session.control.poll();
    if (wide.some((j: number): boolean => check.breaksBounds(j, values[j]))) continue;
    const completed = check.complete(values);
    if (completed && (!keepsObjective || compare(completed.objective, check.objective(point)) <= 0))
      return completed.values;
  }
}

/** The stage with a column for each coordinate. Those take the wide columns' place as integers, unless they are free. */
function withCoordinates<N>(
  numbers: SearchNumbers<N>,
  stage: Stage<N>,
  { wide, coordinates, isFree }: Coordinates<N>,
): Stage<N> {
  const { negate, sign, tabulate, zero, one, infinity } = numbers;
  const columns = stage.integer.length;
  const extended = (given: Numbers<N>, added: N): Numbers<N> =>
    tabulate(columns + wide.length, (j: number): N => (j < columns ? given[j] : added));
  const definitions = coordinates.map((coordinate: N[], k: number): Row<N> => {
    const row = {
      index: [...wide, columns + k],
      value: [...coordinate, negate(one)],
      lower: zero,
      upper: zero,
    };
    return mapTerms(row, (entry: N): N | 0 => (sign(entry) === 0 ? 0 : entry));
  });
  const isInteger = (j: number): boolean =>
    j < columns ? stage.integer[j] === 1 && !wide.includes(j) : !isFree[j - columns];
  return {
    ...stage,
    rows: [...stage.rows, ...definitions],
    cost: extended(stage.cost, zero),
    lower: extended(stage.lower, negate(infinity)),
    upper: extended(stage.upper, infinity),
    integer: Uint8Array.from(sequence(columns + wide.length, isInteger), Number),
  };
}

/** One search: for any point while there is none, and otherwise for the best. Only a cutoff makes the objective bounded. */
function searchOnce<N>(session: WatchedSession<N>, stage: Stage<N>, lastNode: number): Ending<N> {
  const { numbers, goal, control } = session;
  const { negate, infinity } = numbers;
  const seeksBest = goal.hasPoint();
  const cutoffRows = seeksBest ? [{ ...costRow(numbers, stage.cost), upper: goal.threshold() }] : [];
  const shape = measureShape(session, { ...stage, rows: [...stage.rows, ...cutoffRows] });
  if (shape === "empty") return { status: "finished", bound: infinity };
  const coordinates = shape && chooseCoordinates(session, stage, shape);
  if (!shape || !coordinates) return { status: "failed", bound: negate(infinity) };
  const cost = seeksBest ? stage.cost : numbers.array(stage.integer.length);
  const reformulated: Stage<N> = {
    ...withCoordinates(numbers, { ...stage, cost }, coordinates),
    purpose: seeksBest ? "optimum" : "any-point",
    isOver: (): boolean => control.nodes >= lastNode || (!seeksBest && goal.hasPoint()),
    restoreValues: (point: Numbers<N>): Numbers<N> =>
      stage.restoreValues(roundFreeCoordinates(session, stage, shape, coordinates, point, seeksBest)),
  };
  return searchTree(session, reformulated, exactSpace(session, reformulated), { branching: thinnestFirst });
}

/** Searches a stage whose relaxation is bounded, within about this many nodes. Only "finished" proves anything. */
export function searchLattice<N>(outer: WatchedSession<N>, stage: Stage<N>, nodes: number): Ending<N> {
  const { numbers, goal, control } = outer;
  const failed: Ending<N> = { status: "failed", bound: numbers.negate(numbers.infinity) };
  if (outer.keepsAllPoints || stage.integer.length + stage.rows.length > MOST_FORMS) return failed;
  // The tree that asked goes on if this search does not finish, so it stays the source of the solve's bound.
  const session = { ...outer, options: {}, goal: withoutFollowing(goal) };
  const lastNode = control.nodes + nodes;
  if (!goal.hasPoint()) {
    const ending = searchOnce(session, stage, lastNode);
    if (!goal.hasPoint()) return ending;
  }
  return stage.purpose === "any-point"
    ? { status: "finished", bound: failed.bound }
    : searchOnce(session, stage, lastNode);
}
