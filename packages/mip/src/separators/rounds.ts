// Separation runs in rounds. In each, the separators offer cuts to the pool, the best of the pool enter the relaxation,
// cuts that have gone slack leave it, and it is solved again. All cuts hold within the root's bounds.
import { BASIC } from "@pivotkit/core";
import { probe } from "../domain/probing.js";
import type { Account } from "../plugins/ledger.js";
import type { Implication, Separator, SeparatorView } from "../plugins/types.js";
import { View } from "../plugins/view.js";
import type { Reason } from "../search/deductions.js";
import type { ScaledStage } from "../search/stage.js";
import type { Workspace } from "../search/workspace.js";
import type { Direction } from "../tree/rules.js";
import type { Line, Row } from "../types.js";
import { Headway } from "./headway.js";
import { Cut, Pool, type Vouch } from "./pool.js";

const MOST_ROUNDS = 100;
/** Once short cuts stall, a round may make this many dense ones. */
const DENSE_CUTS = 8;
/** The root's rounds may take this much work, their relaxations included, and as much again as all work before them. */
const ROOT_WORK = 6e7;
/** The work that one separator may do in a round. */
const ROUND_WORK = 1e7;
/** A search that a heuristic starts spends this share of the usual effort on cuts. */
const HEURISTIC_EFFORT = 0.05;
/** After a restart, the first root's cuts are there already. */
const RESTART_EFFORT = 0.12;
/** A round in the tree has this share of the budget of one at the root, and adds at most this many cuts. */
const NODE_EFFORT = 0.05;
const NODE_CUTS = 20;
/** A cut in the tree is at most this many times as long as the problem's rows are on average. */
const NODE_CUT_LENGTH = 4;
/** Rounds in the tree may take this share of all work, times the share of them that have paid. */
const TREE_SHARE = 0.1;
/** A tree that ends within this many dives would not repay them. */
const DIVES_WITHOUT_CUTS = 300;
/** A round in the tree has paid if it closes this share of its node's gap, or of what lies between the node and the root. */
const NODE_PROGRESS = 0.05;
const LEAST_NODE_RISE = 1e-7;
/** Slack cuts of the tree leave the relaxation once there are more of its cuts than this share of the other rows. */
const TREE_CUT_SHARE = 0.2;
/** What it costs to give the solver other rows, as iterations. */
const REBUILD_ITERATIONS = 30;

class RoundView extends View implements SeparatorView {
  relaxationRows: readonly Row[] = [];
  activities: Float64Array = new Float64Array(0);
  /** By variable, its place in the basis or -1. */
  private positions: Int32Array = new Int32Array(0);

  constructor(
    workspace: Workspace,
    private readonly pool: Pool,
  ) {
    super(workspace);
  }

  /** Takes up the relaxation as it has just been solved. */
  beginRound(): void {
    const { rows, solver } = this.workspace.lp.relaxation;
    const variables = new Float64Array(this.values.length + rows.length);
    solver.readValues(variables);
    this.relaxationRows = rows;
    this.activities = variables.subarray(this.values.length);
    this.positions = new Int32Array(variables.length).fill(-1);
    for (let position = 0; position < rows.length; position++)
      this.positions[solver.basicVariable(position)] = position;
  }

  override lower(column: number): number {
    return this.workspace.domain.rootBound[2 * column] + 0;
  }

  override upper(column: number): number {
    return 0 - this.workspace.domain.rootBound[2 * column + 1];
  }

  multipliers(variable: number): Line | undefined {
    const { lp } = this.workspace;
    const columns = this.values.length;
    if (!(this.positions[variable] >= 0)) return undefined;
    const { count, index, value } = lp.relaxation.solver.row(this.positions[variable]);
    const line = { index: [] as number[], value: [] as number[] };
    const add = (logical: number, multiplier: number): void => {
      line.index.push(logical - columns);
      line.value.push(multiplier);
    };
    if (variable >= columns) add(variable, 1);
    for (let k = 0; k < count; k++)
      if (index[k] >= columns && index[k] !== variable) add(index[k], value[index[k]]);
    this.spend(lp.iterationWork / 2);
    return line;
  }

  probe(column: number, direction: Direction): readonly Implication[] {
    const { domain, depth } = this.workspace;
    this.checkColumn(column);
    if (depth > 0) return [];
    const implied = probe(domain, 2 * column + (direction === "down" ? 1 : 0));
    return Array.from(
      implied,
      ([side, bound]: [number, number]): Implication => ({
        column: side >> 1,
        lower: side & 1 ? -Infinity : bound,
        upper: side & 1 ? -bound : Infinity,
      }),
    );
  }

  addCut(cut: Row): boolean {
    const { index, value, lower, upper } = cut;
    const account = this.account as Account;
    this.checkRow(cut);
    const negated = lower > -Infinity && { index, value: value.map((entry: number): number => -entry) };
    return (
      (upper < Infinity && this.pool.offer(cut, upper, account)) ||
      (negated && this.pool.offer(negated, -lower, account))
    );
  }
}

interface Started {
  readonly account: Account;
  readonly effort: number;
  readonly running: { separate(): void };
  /** How many of its latest calls in a row put no cut into the relaxation, and how many rounds it still sits out. */
  misses: number;
  pause: number;
}

function effortFor({ purpose, isRestarted }: ScaledStage): number {
  if (purpose === "heuristic") return HEURISTIC_EFFORT;
  return isRestarted ? RESTART_EFFORT : 1;
}

export class Separation {
  private readonly pool: Pool;
  private readonly view: RoundView;
  private readonly separators: readonly Started[];
  private rootObjective = -Infinity;
  /** How many rows the relaxation had after the root's cuts, or 0 if those were of no use. */
  private rootRows = 0;
  private readonly inTree = { dives: 0, work: 0, rounds: 0, paid: 0 };

  constructor(
    private readonly workspace: Workspace,
    separators: readonly Separator[],
    vouch?: Vouch,
  ) {
    this.pool = new Pool(workspace.domain, workspace.lp.relaxation.values, vouch);
    this.view = new RoundView(workspace, this.pool);
    this.separators = separators.map(
      (separator: Separator): Started => ({
        account: workspace.ledger.accountOf("separator", separator),
        effort: separator.effort ?? 1,
        running: separator.start(this.view),
        misses: 0,
        pause: 0,
      }),
    );
  }

  /**
   * Adds rounds of cuts to the solved root while they raise its bound. `onBound` hears each bound that is proved,
   * and `isEnough` can end the rounds early.
   */
  cutRoot(onBound: (bound: number) => void, isEnough?: () => boolean): void {
    const { session, stage, domain, objective, lp } = this.workspace;
    const { relaxation } = lp;
    const effort = this.separators.length === 0 ? 0 : effortFor(stage);
    const { control } = session;
    const lastWork = control.work + effort * (ROOT_WORK + (effort < 1 ? 0 : control.work));
    const headway = new Headway(relaxation.objective);
    for (
      let round = 0;
      round < MOST_ROUNDS * effort && control.work < lastWork && !headway.hasEnded;
      round++
    ) {
      const fractional = lp.fractional().length;
      const workBefore = control.work;
      if (fractional === 0 || session.goal.closesGap(objective.prove(lp.provedBound))) break;
      lp.fixByReducedCosts(lp.proof, (side: number, value: number, reason: Reason) =>
        domain.tighten(side, value, reason),
      );
      if (!domain.propagate()) return;
      if (isEnough?.()) break;
      const cuts = this.separate(ROUND_WORK, headway.stalls, Math.max(100, relaxation.values.length / 4));
      // Cuts that left while the bound stood still would let earlier points come back.
      if (!headway.isFlat) this.removeSlackCuts();
      relaxation.addRows(cuts);
      const outcome = lp.solve();
      if (outcome === "pruned") return;
      if (outcome !== "solved") {
        // Cuts that make the relaxation fail are better lost, along with its basis.
        relaxation.restoreSlackBasis();
        break;
      }
      onBound(lp.provedBound);
      const work = control.work - workBefore;
      headway.note({ objective: relaxation.objective, cutoff: objective.cutoff(), work, cuts, fractional });
    }
    this.removeSlackCuts();
    if (!headway.hasRisen && lp.fractional().length > 0) {
      // Cuts that have not moved the bound would only slow every node.
      relaxation.removeRows((i: number): boolean => relaxation.rows[i] instanceof Cut);
      return;
    }
    this.rootObjective = headway.reached;
    this.rootRows = relaxation.rows.length;
  }

  /** The cuts that the relaxation has kept from the root. */
  rootCuts(): Row[] {
    return this.workspace.lp.relaxation.rows
      .slice(0, this.rootRows)
      .filter((row: Row): boolean => row instanceof Cut);
  }

  /** Makes a round at a solved node, as far as such rounds have paid. True if the relaxation has changed. */
  cutNode(): boolean {
    const { session, problem, objective, lp } = this.workspace;
    const { relaxation } = lp;
    const { control } = session;
    const { inTree } = this;
    if (++inTree.dives <= DIVES_WITHOUT_CUTS) return false;
    const share = (TREE_SHARE * (inTree.paid + 0.1)) / (inTree.rounds + 1);
    if (this.separators.length === 0 || this.rootRows === 0 || inTree.work > share * control.work)
      return false;
    const [workBefore, before] = [control.work, relaxation.objective];
    const longest = (NODE_CUT_LENGTH * problem.matrix.index.length) / problem.matrix.rows;
    const cuts = this.separate(NODE_EFFORT * ROUND_WORK, 0, NODE_CUTS, longest);
    if (cuts.length > 0) {
      if (relaxation.rows.length > NODE_CUTS + (1 + TREE_CUT_SHARE) * this.rootRows)
        this.removeSlackCuts(this.rootRows);
      relaxation.addRows(cuts);
      control.work += REBUILD_ITERATIONS * lp.iterationWork;
      const gap = objective.cutoff() < Infinity ? objective.cutoff() - before : before - this.rootObjective;
      if (!lp.guess(Infinity) || relaxation.objective - before > NODE_PROGRESS * gap + LEAST_NODE_RISE)
        inTree.paid++;
    }
    inTree.rounds++;
    inTree.work += control.work - workBefore;
    return cuts.length > 0;
  }

  /** Runs the separators on the solved relaxation, and gives the pool's best cuts. */
  private separate(budget: number, stalls: number, most: number, longest: number = Infinity): Cut[] {
    const { view, pool } = this;
    view.beginRound();
    pool.denseLeft = stalls >= 1 ? DENSE_CUTS : 0;
    // Dense cuts may help a separator that has been missing.
    const isLastChance = Math.floor(stalls) === 1;
    const called = this.separators.filter(
      (started: Started): boolean => started.pause-- <= 0 || isLastChance,
    );
    for (const { account, effort, running } of called)
      view.call(account, effort * budget, (): void => running.separate());
    const cuts = pool.select(most, longest);
    for (const cut of cuts) cut.account.found++;
    for (const started of called) {
      started.misses = cuts.some(({ account }: Cut): boolean => account === started.account)
        ? 0
        : started.misses + 1;
      started.pause = started.misses;
    }
    return cuts;
  }

  private removeSlackCuts(firstRow: number = 0): void {
    const { relaxation } = this.workspace.lp;
    const { rows, solver, values } = relaxation;
    relaxation.removeRows(
      (i: number): boolean =>
        i >= firstRow && rows[i] instanceof Cut && solver.status(values.length + i) === BASIC,
    );
  }
}
