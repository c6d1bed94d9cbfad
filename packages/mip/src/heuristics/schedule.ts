// Decides which heuristic runs when. At the root each gets a turn. In the tree they share a part of all work, and the
// next to run is the one that has cost the least for what it has found.
import { highest } from "../numbers.js";
import type { Account } from "../plugins/ledger.js";
import type { Heuristic, Timing } from "../plugins/types.js";
import type { Workspace } from "../search/workspace.js";
import { type Search, TrialView } from "./view.js";

/** In the tree, heuristics may take this share of the work, and the second share until there is a point. */
const SHARE = 0.1;
const SHARE_WITHOUT_POINT = 0.35;
/** That first share is halved after this many calls in a row that find nothing, and falls on to the second number. */
const HALVING_FAILURES = 15;
const LEAST_SHARE = 0.03;
/** While every call finds a better point, they may take this share more. The latest call has the second weight in that. */
const SUCCESS_SHARE = 1;
const SUCCESS_WEIGHT = 0.15;
/** The first points are seldom the best, so the tree begins as if this share of the calls had succeeded. */
const FIRST_SUCCESS = 0.05;
/** This share of their work at the root counts against those shares, so that a small tree is left in peace. */
const ROOT_DEBT = 0.7;
/** A call's budget is this many simplex iterations, and a share of all work so far. */
const LEAST_ITERATIONS = 1000;
const ROOT_BUDGET_SHARE = 0.5;
const NODE_BUDGET_SHARE = 0.05;
/** Once there is a point, that share is at most this much, so that one call cannot keep the others waiting. */
const MOST_EARNED = 3e7;
/** While the first relaxation waits, a call's budget is this share of the pause, and it counts as at least the second. */
const WAITING_BUDGET_SHARE = 0.15;
const LEAST_WAITING_SHARE = 0.01;
/** What it costs to set a heuristic up and to return to the node, as iterations. */
const SET_UP_ITERATIONS = 100;
/** After the root's cuts, a heuristic that keeps finding better points runs this many times. */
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
  private spent = 0;
  /** How often the latest calls in the tree have found a better point. */
  private success = FIRST_SUCCESS;
  /** How many of them in a row have not. */
  private failures = 0;
  /** The heuristic that is to run at the next node. */
  private chosen: Started | undefined;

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

  /**
   * Gives each heuristic of this timing a turn. After "start" the relaxation must be solved, and is so again if true.
   * `afterFind` may act on a better point, and says whether the relaxation is still solved.
   */
  runAtRoot(timing: "start" | "relaxation" | "root", afterFind?: () => boolean): boolean {
    const { session, stage, lp } = this.workspace;
    const isRestarted = stage.isRestarted && stage.purpose !== "heuristic";
    // They have had their share of the work until now.
    if (isRestarted && timing === "start") this.spent = SHARE * session.control.work;
    this.view.timing = timing;
    for (const started of this.heuristics) {
      // After a restart, only those get a turn that have had none yet, or have been of use.
      if (isRestarted && (timing !== "root" || started.account.found < started.account.calls / 2)) continue;
      for (let turn = 0; turn < MOST_REPEATS && !this.isDone() && this.applies(started, timing); turn++) {
        const { found } = started.account;
        const before = session.control.work;
        const hasMoved = this.run(started, this.budgetFor(ROOT_BUDGET_SHARE));
        this.spent += ROOT_DEBT * (session.control.work - before);
        const hasFound = started.account.found > found;
        if (timing !== "start" && (hasMoved || hasFound) && lp.solve() !== "solved") return false;
        if (timing !== "start" && hasFound && afterFind?.() === false) return false;
        if (!hasFound || timing !== "root") break;
      }
    }
    return true;
  }

  /** Gives the heuristics that need no relaxation a turn with this budget, until there is a point. */
  runBriefly(budget: number): void {
    const { session, lp } = this.workspace;
    for (const started of this.heuristics) {
      if (session.goal.hasPoint() || !lp.propagate()) return;
      if (this.applies(started, "start")) this.run(started, budget);
    }
  }

  /** For a first relaxation that takes long. Gives about this much work to the heuristics that need none. */
  runWhileWaiting(work: number): void {
    const { session, domain } = this.workspace;
    const lastWork = session.control.work + work;
    while (session.control.work < lastWork && !domain.isEmpty) {
      const ready = this.heuristics.filter((each: Started): boolean => this.applies(each, "waiting"));
      const next = highest(ready, (each: Started): number => this.claimOf(each));
      if (!next) return;
      this.run(next, WAITING_BUDGET_SHARE * work);
      // A heuristic that counts no work must not run for ever.
      session.control.spend(LEAST_WAITING_SHARE * work);
    }
  }

  /** For a solved node. True if a heuristic ran, so that the relaxation must be solved again. */
  runAtNode(): boolean {
    const { chosen } = this;
    this.chosen = undefined;
    if (!chosen || !this.applies(chosen, "node")) return false;
    this.runInTree(chosen);
    return true;
  }

  /** For the root between dives. Runs heuristics while there is work for them, or keeps one for the next node. */
  runBetweenDives(lowestBound: number): void {
    const { session, domain, objective } = this.workspace;
    const { control, goal } = session;
    this.view.lowestBound = lowestBound;
    while (!this.chosen && !domain.isEmpty && !goal.closesGap(objective.prove(lowestBound))) {
      const share =
        (goal.hasPoint() ? this.shareWithPoint() : SHARE_WITHOUT_POINT) + SUCCESS_SHARE * this.success;
      if (this.spent >= share * control.work) return;
      const ready = this.heuristics.filter(
        (each: Started) => this.applies(each, "tree") || this.applies(each, "node"),
      );
      const next = highest(ready, (each: Started): number => this.claimOf(each));
      if (!next) return;
      if (this.applies(next, "tree")) this.runInTree(next);
      else this.chosen = next;
    }
  }

  private shareWithPoint(): number {
    return Math.max(LEAST_SHARE, SHARE / (1 + this.failures / HALVING_FAILURES));
  }

  private claimOf({ heuristic, account }: Started): number {
    const setUp = SET_UP_ITERATIONS * this.workspace.lp.iterationWork;
    return (
      ((heuristic.effort ?? 1) * (1 + REWARD * account.found)) / (1 + account.work + setUp * account.calls)
    );
  }

  private runInTree(started: Started): void {
    const { session, lp } = this.workspace;
    const [before, { found }] = [session.control.work, started.account];
    this.run(started, this.budgetFor(NODE_BUDGET_SHARE));
    this.spent += session.control.work - before + SET_UP_ITERATIONS * lp.iterationWork;
    this.failures = started.account.found > found ? 0 : this.failures + 1;
    this.success += SUCCESS_WEIGHT * (started.account.found - found - this.success);
  }

  /** It leaves the view at that timing. */
  private applies({ heuristic, running }: Started, timing: Timing): boolean {
    this.view.timing = timing;
    return heuristic.timings.includes(timing) && (running.applies?.() ?? true);
  }

  private isDone(): boolean {
    const { session, stage, objective, domain, lp } = this.workspace;
    if (domain.isEmpty || (stage.purpose === "any-point" && session.goal.hasPoint())) return true;
    if (this.view.timing === "start") return false;
    return lp.fractional().length === 0 || session.goal.closesGap(objective.prove(lp.provedBound));
  }

  private budgetFor(share: number): number {
    const { session, stage, lp } = this.workspace;
    const earned = stage.purpose === "heuristic" ? 0 : share * session.control.work;
    return (
      LEAST_ITERATIONS * lp.iterationWork + Math.min(earned, session.goal.hasPoint() ? MOST_EARNED : Infinity)
    );
  }

  /** True if the heuristic has moved the relaxation. */
  private run({ heuristic, account, running }: Started, usualBudget: number): boolean {
    const { view } = this;
    const { session, stage } = this.workspace;
    const { points } = session.incumbents;
    const [best] = points;
    view.begin();
    const budget = (heuristic.effort ?? 1) * usualBudget;
    const search = (): void => view.call(account, budget, (): void => running.search());
    // What a heuristic's own search finds counts for that heuristic.
    if (stage.purpose === "heuristic") search();
    else session.control.crediting(heuristic.name, search);
    if (points[0] !== best) account.found++;
    return view.restore();
  }
}
