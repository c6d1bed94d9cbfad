import type { Iteration, Status } from "@pivotkit/core";
import { InputError } from "@pivotkit/model";
import type { Subject } from "../subject.js";
import { drawGeometric, drawRevised } from "./draw-revised.js";
import { drawDictionary, drawTableau } from "./draw-tableau.js";
import { pivotReason } from "./reasons.js";
import { createScene, type Scene } from "./scene.js";
import type { State } from "./state.js";
import { type Story, tell } from "./story.js";
import type { Frame, View, ViewKind } from "./types.js";
import type { Variable } from "./variables.js";
import { endReason, findWitness, type Witness } from "./verdicts.js";

const CELL_LIMIT = 20_000;

const painters: Record<ViewKind, <N>(scene: Scene<N>) => View> = {
  tableau: drawTableau,
  dictionary: drawDictionary,
  revised: drawRevised,
  geometric: drawGeometric,
};

/** Checks the kinds of view against the limit on their size, and returns the cells in a frame of them. */
export function countCells<N>({ problem }: Subject<N>, kinds: readonly ViewKind[]): number {
  const { rows, columns } = problem.matrix;
  let total = 0;
  for (const kind of kinds) {
    if (!Object.hasOwn(painters, kind)) {
      throw new InputError(`Unknown view "${kind}". The views are ${Object.keys(painters).join(", ")}`);
    }
    const width = kind === "tableau" ? columns + rows + 1 : kind === "dictionary" ? columns + 1 : 0;
    const cells = (rows + 1) * width;
    if (cells > CELL_LIMIT) {
      const [size, limit] = [cells, CELL_LIMIT].map((count: number): string => count.toLocaleString("en-US"));
      throw new InputError(
        `The ${kind} view is limited to ${limit} cells, and this one would have ${size}. ` +
          "The revised view has no limit",
      );
    }
    // Each view also has a few small objects for each variable.
    total += cells + 10 * (rows + columns + 10);
  }
  return total;
}

function draw<N, Kind extends ViewKind>(scene: Scene<N>, kinds: readonly Kind[]): Frame<Kind> {
  countCells(scene.state.instance, kinds);
  const views = kinds.map((kind: Kind): [Kind, View] => [kind, painters[kind](scene)]);
  return Object.fromEntries(views) as Frame<Kind>;
}

export function pivotFrame<N, Kind extends ViewKind>(
  state: State<N>,
  kinds: readonly Kind[],
  iteration: Iteration,
  rule: string | undefined,
  story: Story,
): Frame<Kind> {
  const reason = [...tell(story, state), pivotReason(state, iteration, rule)].join(" ");
  return draw(createScene(state, iteration, reason), kinds);
}

/** A copy that outlasts the engine's next move. */
export function frozen<N>(live: State<N>): State<N> {
  const { variables, arithmetic } = live;
  const columns = variables.map(({ status }: Variable<N>, j: number): readonly N[] =>
    status === "basic" ? [] : live.column(j),
  );
  return {
    ...live,
    column: (j: number): readonly N[] => columns[j],
    row: (position: number): N[] =>
      columns.map((column: readonly N[]): N => column[position] ?? arithmetic.zero),
  };
}

/** A copy that has only the witness's column or row. */
function frozenAt<N>(live: State<N>, { entering, leaving }: Witness): State<N> {
  const column = entering === undefined ? [] : live.column(entering);
  const row = leaving === undefined ? [] : live.row(live.basis.indexOf(leaving));
  return { ...live, column: (): readonly N[] => column, row: (): readonly N[] => row };
}

/**
 * The end of a phase. The verdict is known only later, when the engine has moved on, so this reads all that
 * any verdict needs. Without a verdict, the frame is that of a Phase I that Phase II follows.
 */
export function endFrame<N, Kind extends ViewKind>(
  live: State<N>,
  kinds: readonly Kind[],
  story: Story,
  chosen?: number,
): (status?: Status) => Frame<Kind> {
  countCells(live.instance, kinds);
  const witness = findWitness(live, chosen);
  const needsAll = kinds.some((kind: Kind): boolean => kind === "tableau" || kind === "dictionary");
  const state = needsAll ? frozen(live) : frozenAt(live, witness);
  return (status?: Status): Frame<Kind> => {
    const { entering, leaving } = witness;
    const proof = status === "unbounded" ? { entering } : status === "infeasible" ? { leaving } : {};
    const scene = createScene(
      state,
      proof,
      [...tell(story, state), endReason(state, status, proof)].join(" "),
    );
    return draw(status === undefined ? scene : { ...scene, base: { ...scene.base, status } }, kinds);
  };
}
