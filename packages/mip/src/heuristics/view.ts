import type { HeuristicView, Timing } from "../plugins/types.js";
import { View } from "../plugins/view.js";
import type { SavedBasis } from "../relaxation/relaxation.js";
import { GUESS } from "../search/deductions.js";
import type { Ending, ScaledStage } from "../search/stage.js";
import type { DoubleSession, Workspace } from "../search/workspace.js";
import type { Point, Row } from "../types.js";

/** A heuristic's own search solves at most this many nodes. */
const NODE_LIMIT = 300;
const MOST_POINTS = 5;

export type Search = (session: DoubleSession, stage: ScaledStage) => Ending;

/** What heuristics work through. `restore` undoes what they have done to the node. */
export class TrialView extends View implements HeuristicView {
  timing: Timing = "start";
  /** The lowest bound of an open node, at the timing "tree". */
  lowestBound = -Infinity;
  private firstMark = 0;
  /** The node's basis, once a heuristic has left it. */
  private basis: SavedBasis | undefined;
  private knownBest: Point | undefined;
  private knownPoints: readonly Float64Array[] = [];

  constructor(
    workspace: Workspace,
    private readonly searchStage: Search,
  ) {
    super(workspace);
  }

  override get objective(): number {
    return this.timing === "tree" ? this.lowestBound : super.objective;
  }

  begin(): void {
    // What the root deduces is kept for good, so it must not be mixed with guesses.
    this.workspace.lp.propagate();
    this.firstMark = this.mark();
  }

  /** True if the relaxation must be solved again. */
  restore(): boolean {
    const { basis } = this;
    this.backtrack(this.firstMark);
    this.basis = undefined;
    if (basis) this.workspace.lp.relaxation.restore(basis);
    return basis !== undefined;
  }

  points(): readonly Float64Array[] {
    const { session, stage } = this.workspace;
    const { points, former } = session.incumbents;
    if (points[0] !== this.knownBest) {
      this.knownBest = points[0];
      this.knownPoints = [...points.slice(0, MOST_POINTS), ...former]
        .slice(0, MOST_POINTS)
        .map(
          ({ values }: Point): Float64Array =>
            Float64Array.from(stage.origin, (j: number): number => values[j]),
        );
    }
    return this.knownPoints;
  }

  dual(row: number): number {
    return this.workspace.lp.reducedCosts[this.values.length + row] ?? 0;
  }

  tighten(column: number, lower: number, upper: number): void {
    this.narrow(column, lower, upper, GUESS);
  }

  propagate(): boolean {
    this.spend(1);
    return this.workspace.lp.propagate();
  }

  mark(): number {
    return this.workspace.domain.trail.length;
  }

  backtrack(mark: number): void {
    this.workspace.domain.backtrack(Math.max(mark, this.firstMark));
  }

  solve(cost?: ArrayLike<number>): boolean {
    const { lp } = this.workspace;
    const ownCost = cost && this.byColumn(cost, "gave costs that are");
    this.basis ??= lp.relaxation.save();
    return this.workLeft > 0 && lp.guess(Math.ceil(this.workLeft / lp.iterationWork), ownCost);
  }

  search({
    rows = [],
    cost,
  }: {
    readonly rows?: readonly Row[];
    readonly cost?: ArrayLike<number>;
  } = {}): boolean {
    const { session, lp, pseudocosts } = this.workspace;
    for (const row of rows) this.checkRow(row);
    if (!this.propagate()) return true;
    const narrowed = lp.narrowed();
    const threshold = session.goal.threshold();
    let nodes = 0;
    const ending = this.searchStage(session, {
      ...narrowed,
      ...(cost && { cost: this.byColumn(cost, "gave costs that are"), hasOwnObjective: true }),
      rows: [...narrowed.rows, ...rows],
      purpose: "heuristic",
      lastWork: session.control.work + this.workLeft,
      earlierPseudocosts: pseudocosts,
      isOver: (): boolean =>
        nodes++ > NODE_LIMIT || this.workLeft <= 0 || (!!cost && session.goal.threshold() < threshold),
    });
    return ending.status === "finished" && this.workLeft > 0;
  }

  offer(values: ArrayLike<number>): boolean {
    const { session, stage, problem } = this.workspace;
    const point = this.byColumn(values, "offered a point that is");
    this.spend(problem.matrix.index.length);
    const rounded = point.map((x: number, j: number): number => (stage.integer[j] ? Math.round(x) : x));
    return session.goal.offer(stage.restoreValues(rounded)).verdict === "feasible";
  }

  private byColumn(given: ArrayLike<number>, subject: string): Float64Array {
    const { length } = this.values;
    const numbers = new Float64Array(given ?? []);
    if (numbers.length !== length || !numbers.every(Number.isFinite))
      this.refuse(`${subject} not ${length} finite numbers`);
    return numbers;
  }
}
