import { Separator } from "../cuts/separator.js";
import { Heuristics } from "../heuristics/schedule.js";
import type { Snapshot } from "../relaxation.js";
import { valueOn } from "../sides.js";
import type { State } from "../state.js";
import type { Node } from "./queue.js";
import { PlugIns } from "./view.js";

export interface TreeNode extends Node {
  readonly parent: TreeNode | undefined;
  /** The side's new bound. */
  readonly value: number;
  /** The parent's basis, while the node is open. */
  basis: Snapshot | undefined;
  /** Sides and values, in turn, of the bounds that solving the node proved. */
  fixings: number[] | undefined;
}

/** Split the column into x ≤ below and x ≥ below + 1. */
export interface Split {
  readonly column: number;
  readonly below: number;
  /** The column's value in the relaxation. */
  readonly value: number;
  readonly estimate: number;
}

/** "gap": it cannot improve the best point enough. "lost": it could be neither solved nor split. */
export type NodeOutcome = Split | "closed" | "gap" | "lost";

/** After this many failed relaxations, nodes that fail are given up rather than split blindly. */
const MOST_FAILURES = 200;
/** Trials could go on tightening a column that has no bound for ever, so a node is split after this many. */
const MOST_PASSES = 50;
/** A cut leaves the relaxation when it has been slack at this many nodes in a row. */
const CUT_AGE = 30;
/** Matrix entries that separation in the tree may visit for each simplex iteration. */
const CUT_WORK = 100;
/** A round of cuts in the tree is useful if it raises the bound as much as this many branches do. */
const USEFUL_BRANCHES = 2;

/** Solves one node at a time, within the bounds that the domain has. */
export class NodeSolver {
  readonly separator: Separator;
  readonly heuristics: Heuristics;
  readonly plugIns: PlugIns<number>;
  private failures: number = 0;
  /** A moving mean of the rise of the bound from a node to its child. */
  private branchGain: number = 0;
  private cutInterval: number = 1;
  private divesUntilCuts: number = 0;
  /** What trials have proved at this node, as sides and values in turn. */
  private deductions: number[] = [];
  private basisBeforeTrials: Snapshot | undefined;

  constructor(
    private readonly state: State,
    bound: () => number,
  ) {
    const { stage, lp, control, context } = state;
    this.separator = new Separator(state);
    this.heuristics = new Heuristics(state);
    const host = {
      history: stage.history,
      bound,
      cutoff: (): number => state.cutoff,
      origin: (column: number): number => stage.origin[column],
      value: (column: number): number => lp.values[column],
      trial: (side: number, iterationLimit: number): number => this.trial(side, iterationLimit),
    };
    this.plugIns = new PlugIns(host, control, context.level > 0);
  }

  solve(node: TreeNode, startsDive: boolean): NodeOutcome {
    const { state } = this;
    const { lp, domain } = state;
    const fixings: number[] = [];
    let [cutsDue, heuristicsDue] = [startsDive, true];
    for (let pass = 0; ; pass++) {
      const outcome = state.solve();
      if (pass === 0) this.learn(node, outcome === "optimal" ? lp.objective : undefined);
      if (outcome === "pruned") return "closed";
      if (outcome !== "optimal")
        return (++this.failures <= MOST_FAILURES && this.splitAnyway(node)) || "lost";
      node.bound = Math.max(node.bound, lp.objective);
      if (state.closesGap(node.bound)) return "gap";
      const fractional = state.fractional();
      if (fractional.length === 0) {
        const settled = this.settle(node);
        if (settled === "again") continue;
        return settled;
      }
      if (pass === 0) lp.ageCuts();
      if (cutsDue) {
        cutsDue = false;
        if (this.separate(fractional)) continue;
      }
      if (heuristicsDue) {
        heuristicsDue = false;
        if (this.heuristics.atNode(fractional, startsDive)) continue;
      }
      if (!state.fixByPrices(lp, fixings) || !domain.propagate()) return "closed";
      if (fixings.length > 0) node.fixings = fixings;
      if (pass < MOST_PASSES && this.pointIsOutside()) continue;
      const column = this.choose(fractional, node.depth);
      if (this.deductions.length === 0 || pass >= MOST_PASSES) return this.split(column, fractional);
      for (let k = 0; k < this.deductions.length; k += 2) {
        if (!domain.raise(this.deductions[k], this.deductions[k + 1])) return "closed";
      }
      fixings.push(...this.deductions);
    }
  }

  /** Adds a round of cuts, at intervals that grow while cuts do little. True if the relaxation changed. */
  private separate(fractional: readonly number[]): boolean {
    const { state, separator } = this;
    const { lp, control, context } = state;
    const { rows, objective } = lp;
    if (--this.divesUntilCuts > 0) {
      lp.removeCuts(CUT_AGE, 5 + rows.length / 20);
      return lp.rows !== rows;
    }
    if (context.level === 0 && separator.pool.work < CUT_WORK * control.iterations)
      separator.generate(fractional, 10);
    const cuts = separator.pool.select(20);
    lp.removeCuts(CUT_AGE, cuts.length > 0 ? 1 : 5);
    lp.add(cuts);
    const reached = lp.rows === rows ? objective : state.solve() === "optimal" ? lp.objective : state.cutoff;
    const useful = reached - objective > USEFUL_BRANCHES * this.branchGain + 1e-6;
    this.cutInterval = useful ? Math.max(1, this.cutInterval / 2) : 2 * this.cutInterval;
    this.divesUntilCuts = this.cutInterval;
    return lp.rows !== rows;
  }

  /** Records what the node's branch did to the objective. */
  private learn({ side, distance, bound }: TreeNode, objective: number | undefined): void {
    const reached = objective ?? this.state.cutoff;
    if (distance === 0 || reached === Infinity) return;
    const gain = Math.max(0, reached - bound);
    this.state.stage.history.gains.add(side, gain / distance);
    this.branchGain += (gain - this.branchGain) / 50;
  }

  /** Whether propagation has moved an integer column's bounds past the relaxation's point. */
  private pointIsOutside(): boolean {
    const { domain, lp, integerColumns } = this.state;
    for (const j of integerColumns) {
      const [lower, upper] = [domain.lower(j), domain.upper(j)];
      const outside = lp.values[j] < lower - 1e-9 || lp.values[j] > upper + 1e-9;
      if (outside && (lp.solver.lower(j) !== lower || lp.solver.upper(j) !== upper)) return true;
    }
    return false;
  }

  private choose(fractional: readonly number[], depth: number): number {
    this.deductions = [];
    this.basisBeforeTrials = undefined;
    return this.plugIns.choose(fractional, depth);
  }

  private trial(side: number, iterationLimit: number): number {
    const { domain, lp, stage, cutoff } = this.state;
    const value = valueOn(side, lp.values);
    const [mark, target] = [domain.trail.length, Math.ceil(value)];
    let gain = Infinity;
    if (domain.assume(side, target)) {
      stage.history.inferences.add(side, domain.trail.length - mark - 1);
      this.basisBeforeTrials ??= lp.snapshot();
      const outcome = lp.run(cutoff, iterationLimit);
      const known = outcome === "optimal" || outcome === "unfinished";
      if (outcome !== "pruned") gain = known ? Math.max(0, lp.solver.objective() - lp.objective) : 0;
      if (known) stage.history.gains.add(side, gain / (target - value));
      lp.restore(this.basisBeforeTrials);
    }
    domain.backtrack(mark);
    if (gain === Infinity) this.deductions.push(side ^ 1, 1 - target);
    return gain;
  }

  private split(column: number, fractional: readonly number[]): Split {
    const { values, objective } = this.state.lp;
    const { gains } = this.state.stage.history;
    let estimate = objective;
    for (const j of fractional) {
      const fraction = values[j] - Math.floor(values[j]);
      estimate += Math.min(fraction * gains.mean(2 * j + 1), (1 - fraction) * gains.mean(2 * j));
    }
    return { column, below: Math.floor(values[column]), value: values[column], estimate };
  }

  /** Deals with a point that is whole within the tolerance. Rounding may yet spoil it, or raise its objective. */
  private settle(node: TreeNode): NodeOutcome | "again" {
    const { state } = this;
    const { values } = state.lp;
    const verdict = state.offer(values);
    if (state.context.level > 0 || node.bound > state.cutoff) return "closed";
    if (verdict === "lazy") return "again";
    if (state.closesGap(node.bound)) return "gap";
    const untouched =
      state.lp.doubt === 0 && state.integerColumns.every((j: number): boolean => Number.isInteger(values[j]));
    if (verdict === "feasible" && untouched && state.context.incumbents.wanted === 1) return "closed";
    return this.splitAnyway(node) ?? (verdict === "unsure" ? "lost" : "closed");
  }

  /** Splits the least whole column that is not fixed, though the relaxation gives no fractional one. */
  private splitAnyway({ bound }: TreeNode): Split | undefined {
    const { domain, lp, integerColumns } = this.state;
    const error = (j: number): number => Math.abs(lp.values[j] - Math.round(lp.values[j]));
    let column = -1;
    for (const j of integerColumns)
      if (domain.range(j) > 0 && (column < 0 || error(j) > error(column))) column = j;
    if (column < 0) return undefined;
    const nearest = Math.max(
      domain.lower(column),
      Math.min(domain.upper(column), Math.round(lp.values[column])),
    );
    const splitsBelow =
      nearest > domain.lower(column) && (nearest === domain.upper(column) || lp.values[column] <= nearest);
    return { column, below: splitsBelow ? nearest - 1 : nearest, value: nearest, estimate: bound };
  }
}
