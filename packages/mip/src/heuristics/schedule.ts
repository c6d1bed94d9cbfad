// Decides which heuristic runs when. At the root each gets a turn. In the tree they share a part of all work, and the
// next to run is the one that has cost the least for what it has found.
import { highest } from "../numbers.js";
import type { Account } from "../plugins/ledger.js";
import type { Heuristic, Timing } from "../plugins/types.js";
import type { Workspace } from "../search/workspace.js";
import { type Search, TrialView } from "./view.js";

/** In the tree, heuristics may take this share of the work, and the second share until there is a point. */
const SHARE = 0.08;
const SHARE_WITHOUT_POINT = 0.35;
/** A call's budget is this many simplex iterations, and a share of all work so far. */
const LEAST_ITERATIONS = 1000;
const ROOT_BUDGET_SHARE = 0.5;
const NODE_BUDGET_SHARE = 0.05;
/** What it costs to set a heuristic up and to return to the node, as iterations. */
const SET_UP_ITERATIONS = 100;
/** At the root, a heuristic that keeps finding better points runs this many times. */
const MOST_REPEATS = 4;
/** Each better point that a heuristic has found adds this much to its claim on the work. */
const REWARD = 2;

interface Started {
  readonly heuristic: Heuristic;
  readonly account: Account;
  readonly running: ReturnType<Heuristic["start"]>;
}

export class Schedule {
  private readonly view: TrialView;
  private readonly heuristics: readonly Started[];
  private spentInTree = 0;

  constructor(
    private readonly workspace: Workspace,
    heuristics: readonly Heuristic[],
    search: Search,
  ) {
    this.view = new TrialView(workspace, search);
    this.heuristics = heuristics.map(
      (heuristic: Heuristic): Started => ({
        heuristic,
        account: workspace.ledger.accountOf("heuristic", heuristic),
        running: heuristic.start(this.view),
      }),
    );
  }

  /** Gives each heuristic of this timing a turn. After "start" the relaxation must be solved, and is so again if true. */
  runAtRoot(timing: Exclude<Timing, "node">): boolean {
    const { lp } = this.workspace;
    this.view.timing = timing;
    for (const started of this.heuristics) {
      for (let turn = 0; turn < MOST_REPEATS && !this.isDone() && this.applies(started); turn++) {
        const { found } = started.account;
        const hasMoved = this.run(started, ROOT_BUDGET_SHARE);
        const hasFound = started.account.found > found;
        if (timing !== "start" && (hasMoved || hasFound) && lp.solve() !== "solved") return false;
        if (!hasFound) break;
      }
    }
    return true;
  }

  /** For a solved node. True if a heuristic ran, so that the relaxation must be solved again. */
  runAtNode(): boolean {
    const { session, lp } = this.workspace;
    const { control, goal } = session;
    if (this.spentInTree > (goal.hasPoint() ? SHARE : SHARE_WITHOUT_POINT) * control.work) return false;
    this.view.timing = "node";
    const setUp = SET_UP_ITERATIONS * lp.iterationWork;
    const claim = ({ heuristic, account }: Started): number =>
      ((heuristic.effort ?? 1) * (1 + REWARD * account.found)) / (1 + account.work + setUp * account.calls);
    const chosen = highest(
      this.heuristics.filter((started: Started): boolean => this.applies(started)),
      claim,
    );
    const before = control.work;
    if (chosen) this.run(chosen, NODE_BUDGET_SHARE);
    this.spentInTree += control.work - before + setUp;
    return chosen !== undefined;
  }

  private applies({ heuristic, running }: Started): boolean {
    return heuristic.timings.includes(this.view.timing) && (running.applies?.() ?? true);
  }

  private isDone(): boolean {
    const { session, stage, objective, domain, lp } = this.workspace;
    if (domain.isEmpty || (stage.purpose === "any-point" && session.goal.hasPoint())) return true;
    if (this.view.timing === "start") return false;
    return lp.fractional().length === 0 || session.goal.closesGap(objective.prove(lp.provedBound));
  }

  /** True if the heuristic has moved the relaxation. */
  private run({ heuristic, account, running }: Started, budgetShare: number): boolean {
    const { view } = this;
    const { session, stage, lp } = this.workspace;
    const { points } = session.incumbents;
    const [best] = points;
    const earned = stage.purpose === "heuristic" ? 0 : budgetShare * session.control.work;
    view.begin();
    const budget = (heuristic.effort ?? 1) * (LEAST_ITERATIONS * lp.iterationWork + earned);
    const search = (): void => view.call(account, budget, (): void => running.search());
    // What a heuristic's own search finds counts for that heuristic.
    if (stage.purpose === "heuristic") search();
    else session.control.crediting(heuristic.name, search);
    if (points[0] !== best) account.found++;
    return view.restore();
  }
}
