import type { HeuristicView, Timing } from "../plugins/types.js";
import { View } from "../plugins/view.js";
import { GUESS } from "../search/deductions.js";
import type { Ending, ScaledStage } from "../search/stage.js";
import type { DoubleSession, Workspace } from "../search/workspace.js";
import type { Point } from "../types.js";

/** A heuristic's own search solves at most this many nodes. */
const NODE_LIMIT = 300;

export type Search = (session: DoubleSession, stage: ScaledStage) => Ending;

/** What heuristics work through. `restore` undoes what they have done to the node. */
export class TrialView extends View implements HeuristicView {
  timing: Timing = "start";
  private firstMark = 0;
  /** The node's basis, once a heuristic has left it. */
  private basis: Uint8Array | undefined;

  constructor(
    workspace: Workspace,
    private readonly searchStage: Search,
  ) {
    super(workspace);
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
    this.spend(stage.origin.length);
    return session.incumbents.points.map(({ values }: Point) =>
      Float64Array.from(stage.origin, (j: number) => values[j]),
    );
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

  solve(): boolean {
    const { lp } = this.workspace;
    this.basis ??= lp.relaxation.solver.getBasis();
    return this.workLeft > 0 && lp.guess(Math.ceil(this.workLeft / lp.iterationWork));
  }

  search(): boolean {
    const { session, lp } = this.workspace;
    if (!this.propagate()) return true;
    let nodes = 0;
    const isOver = (): boolean => nodes++ > NODE_LIMIT || this.workLeft <= 0;
    return (
      this.searchStage(session, { ...lp.narrowed(), purpose: "heuristic", isOver }).status === "finished"
    );
  }

  offer(values: ArrayLike<number>): boolean {
    const { session, stage, problem } = this.workspace;
    const point = Float64Array.from(values ?? []);
    if (point.length !== this.values.length || !point.every(Number.isFinite)) {
      this.refuse(`offered a point that is not ${this.values.length} finite numbers`);
    }
    this.spend(problem.matrix.index.length);
    const rounded = point.map((x: number, j: number): number => (stage.integer[j] ? Math.round(x) : x));
    return session.goal.offer(stage.restoreValues(rounded)).verdict === "feasible";
  }
}
