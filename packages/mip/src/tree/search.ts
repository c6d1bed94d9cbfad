// Branch and bound on one stage, in either number type. A node is solved, and is then dropped or split in two. A dive
// goes on from a node to one of its children, which keeps the basis; between dives the best open node comes from a queue.
// A node is dropped only on a proof. One in doubt is split all the same, and if its descendants stay in doubt they are
// searched in fractions.
import { SwitchHandler } from "../constraints/handler.js";
import { distanceToWhole, highest, nonzeros } from "../numbers.js";
import type { SavedBasis } from "../relaxation/relaxation.js";
import { BRANCH, REPLAY, type Reason } from "../search/deductions.js";
import type { Session } from "../search/session.js";
import type { Ending, Stage } from "../search/stage.js";
import { INTEGRALITY, LARGEST_INTEGER } from "../tolerances.js";
import { Pseudocosts } from "./pseudocosts.js";
import { createQueue, type Queue, RECORDING_BUDGET } from "./queue.js";
import type { Node, Space } from "./space.js";
import { split } from "./split.js";
import { type StartedRules, startRules, type TreeRules } from "./view.js";

/** After this many nodes in a row that are in doubt, splitting is not helping. */
const MOST_DOUBTS = 2;
/** Trials could go on tightening a column that has no bound for ever, so a node is split after this many. */
const MOST_PASSES = 50;
/** A node this much deeper than there are integer columns is a sign of branches that creep along a wide range. */
const CREEPING_DEPTH = 20;
/** A search in a lattice basis may take this many nodes, and this share of those that the tree has taken. */
const LATTICE_NODES = 500;
const LATTICE_SHARE = 0.1;
/** A column without a bound can be split for ever, so that is given up this far below the depth of binaries. */
const MOST_DEPTH = 1e4;
/** An open node, its entry in the queue and its share of the solved nodes above it. */
const NODE_BYTES = 1000;
const TIGHTENING_BYTES = 50;
/** Rules see a bound that is renewed after this share of the open nodes has been taken. */
const STALE_SHARE = 0.02;

/** What is to become of a solved node: a split on this column, or nothing more. */
type Decision = number | "done" | "unbounded";

class Tree<N> {
  private readonly integers: readonly number[];
  private readonly queue: Queue<Node<N>>;
  private readonly pseudocosts: Pseudocosts;
  private readonly rules: StartedRules;
  private readonly switches: SwitchHandler<N> | undefined;
  private readonly root: Node<N>;
  /** The node being solved. It covers its children until they are filed. */
  private node: Node<N>;
  /** The children of the latest split that are held back from the queue, for a dive. */
  private held: Node<N>[] = [];
  /** In the user's terms, the lowest bound among nodes that were put aside, because the gap was small or they failed. */
  private shelved: N;
  private hasLostNodes = false;
  private roughBound = -Infinity;
  private divesUntilRenewal = 0;
  private solvedNodes = 0;
  private nextLatticeAt = 0;

  constructor(
    private readonly session: Session<N>,
    private readonly stage: Stage<N>,
    private readonly space: Space<N>,
    rules: TreeRules,
  ) {
    const { negate, infinity } = session.numbers;
    this.integers = nonzeros(stage.integer);
    this.queue = createQueue(space.nodeBytes && RECORDING_BUDGET);
    this.pseudocosts = space.pseudocosts ?? new Pseudocosts(stage.origin);
    this.root = {
      tightenings: [],
      distance: 0,
      depth: 0,
      proved: negate(infinity),
      bound: -Infinity,
      objective: -Infinity,
      estimate: -Infinity,
      doubts: 0,
      mark: 0,
    };
    this.node = this.root;
    this.shelved = infinity;
    const { switching } = session.options;
    this.switches = switching && new SwitchHandler(session, switching, stage, space, this.tighten);
    this.rules = startRules(session, stage, space, rules, {
      pseudocosts: this.pseudocosts,
      tighten: this.tighten,
      lowestBound: (): number => this.roughBound,
    });
  }

  search(): Ending<N> {
    const { session, stage } = this;
    if (stage.purpose === "optimum") session.goal.follow((): N => this.provedBound());
    for (let decision = this.solveNode(false); ; ) {
      if (decision === "unbounded")
        return { status: decision, bound: session.numbers.negate(session.numbers.infinity) };
      this.node.mark = this.space.trail.length;
      if (decision !== "done") this.branchOn(decision);
      const rescued = this.tryLattice();
      if (rescued) return rescued;
      const startsDive =
        this.node === this.root || !this.held[0] || !this.rules.selector.dive?.(this.held[0]);
      // The root's children go through the queue, so that what the root has proved is kept for all.
      if (startsDive) this.fileHeld();
      const next = this.held.shift() ?? this.queue.pop();
      if (!next) break;
      const hasBasis = !startsDive && next.parent === this.node;
      this.node = next;
      if (stage.isOver?.()) return { status: "stopped", bound: this.provedBound() };
      if (startsDive && !this.closesGap() && !this.returnToRoot())
        return { status: "restart", bound: this.provedBound() };
      decision = this.enter(startsDive, hasBasis) ? this.solveNode(startsDive) : "done";
    }
    const isUndecided = this.hasLostNodes && !session.goal.closesGap(this.shelved);
    return { status: isUndecided ? "failed" : "finished", bound: this.shelved };
  }

  /** Undoes all branches, and lets the space work on the root. False if it asks for a restart. */
  private returnToRoot(): boolean {
    const { root, space } = this;
    if (--this.divesUntilRenewal < 0) {
      this.roughBound = this.session.numbers.toNumber(this.lowestOpen());
      this.divesUntilRenewal = STALE_SHARE * this.queue.entries.length;
    }
    space.backtrack(root.mark);
    const goesOn = space.revisitRoot?.(this.roughBound) ?? true;
    root.mark = space.trail.length;
    return goesOn;
  }

  /** Goes to the present node's bounds and basis. False if it can be dropped unsolved. */
  private enter(startsDive: boolean, hasBasis: boolean): boolean {
    const { node, root, space, session } = this;
    if (space.enter?.(node) === false) return false;
    const isDropped = this.closesGap();
    if (isDropped && !session.options.listener) return false;
    const from = startsDive ? root : (node.parent as Node<N>);
    space.backtrack(from.mark);
    const ancestors: Node<N>[] = [];
    for (let above = node; above !== from; above = above.parent as Node<N>) ancestors.push(above);
    for (const ancestor of ancestors.reverse()) {
      for (const [side, value] of ancestor.tightenings)
        space.tighten(side, value, ancestor === node ? BRANCH : REPLAY);
    }
    if (isDropped) {
      space.report({ kind: "gap" });
      return false;
    }
    if (!hasBasis) space.lp.restore(node.basis as SavedBasis<N>);
    node.basis = undefined;
    if (this.stage.purpose !== "heuristic") session.control.countNode();
    return true;
  }

  private solveNode(startsDive: boolean): Decision {
    const { node, space, session } = this;
    const { max, toNumber } = session.numbers;
    this.solvedNodes++;
    for (let pass = 0; ; pass++) {
      session.control.poll();
      this.switches?.propagate();
      const outcome = space.solve(node.depth);
      if (pass === 0 && node.distance > INTEGRALITY && outcome !== "doubt") {
        const reached = outcome === "solved" ? toNumber(space.lp.objective) : space.cutoff();
        this.pseudocosts.learn(node.tightenings[0][0], (reached - node.objective) / node.distance);
      }
      if (outcome === "pruned") return "done";
      // Propagating the rows may have turned more switches off.
      if (this.switches?.propagate()) continue;
      if (outcome === "unbounded") return this.switches ? this.settleSwitches(this.switches) : outcome;
      if (outcome === "doubt") return this.resolveDoubt();
      node.objective = toNumber(space.lp.objective);
      node.proved = max(node.proved, space.provedBound());
      node.bound = toNumber(node.proved);
      if (this.closesGap()) return this.drop({ kind: "gap" });
      const fractional = space.fractional();
      if (fractional.length === 0) {
        const broken = this.switches?.mostBroken();
        if (broken !== undefined) return broken;
        const decision = this.offerPoint();
        if (decision === "lazy") continue;
        return decision;
      }
      if (this.switches && this.isCreeping()) return this.settleSwitches(this.switches);
      if (pass < MOST_PASSES && space.improve?.(this.tighten, node.depth, startsDive && pass === 0)) continue;
      const known = node.tightenings.length;
      const column = this.rules.choose(fractional, node.depth);
      if (node.tightenings.length > known && pass < MOST_PASSES) continue;
      node.doubts = 0;
      // A switch may be all that bounds the column, so it comes first.
      const broken = this.isBoxed(column) ? undefined : this.switches?.mostBroken();
      if (broken !== undefined) return broken;
      return this.canSplit(column) ? column : this.resolveDoubt();
    }
  }

  /** For a node whose relaxation has whole values. Rounding may yet spoil the point or raise its objective. */
  private offerPoint(): Decision | "lazy" {
    const { node, space, session, stage } = this;
    const offer = session.goal.offer(stage.restoreValues(space.lp.values));
    if (stage.purpose === "heuristic") return "done";
    if (this.closesGap()) return this.drop({ kind: "gap" });
    if (offer.verdict === "lazy") return "lazy";
    if (
      offer.verdict === "feasible" &&
      (stage.purpose === "any-point" || space.settles(offer.objective, node.proved))
    ) {
      // With several points wanted, the next best may lie in the same node.
      const isFixed = !this.integers.some((j: number): boolean => this.isFree(j));
      if (isFixed || (session.options.solutions ?? 1) === 1) return this.drop({ kind: "point" });
      return this.leastWholeColumn() ?? this.resolveDoubt();
    }
    // A value that is nearly whole may leak through a big M, which a split on it cures.
    const column = this.leastWholeColumn();
    return column !== undefined && this.liesBetweenWholes(column) ? column : this.resolveDoubt();
  }

  /** For a node that is unbounded or creeps. Only once its switches are fixed can rays and lattices settle it. */
  private settleSwitches(switches: SwitchHandler<N>): Decision {
    if (this.stage.purpose === "heuristic") return "done";
    return switches.settle() ?? this.drop({ kind: "point" });
  }

  private resolveDoubt(): Decision {
    const { node, space } = this;
    if (this.stage.purpose === "heuristic") return "done";
    const mayGuess = ++node.doubts <= MOST_DOUBTS && !space.splitInDoubt;
    const column = mayGuess ? this.leastWholeColumn() : space.splitInDoubt?.(node.doubts);
    if (column !== undefined) return column;
    const ending = space.searchExactly?.();
    if (!ending) return this.giveUp();
    if (ending.status === "unbounded") return ending.status;
    const { min, max } = this.session.numbers;
    this.shelved = min(this.shelved, max(ending.bound, space.prove(node.proved)));
    if (ending.status === "finished") return this.drop({ kind: "fractions" });
    this.hasLostNodes = true;
    return "done";
  }

  private branchOn(column: number): void {
    const { node, space } = this;
    const { numbers } = this.session;
    if (!this.isBoxed(column) && node.depth > MOST_DEPTH + this.integers.length) {
      this.giveUp();
      return;
    }
    this.fileHeld();
    this.held = split(numbers, space, node, column, this.pseudocosts);
  }

  /** Where branches creep, a search in a lattice basis gets a turn each time that the tree has doubled. */
  private tryLattice(): Ending<N> | undefined {
    // A lattice basis mixes the columns, so it cannot keep switches.
    if (!this.isCreeping() || this.switches || this.solvedNodes < this.nextLatticeAt) return undefined;
    this.nextLatticeAt = 2 * this.solvedNodes + LATTICE_NODES;
    const ending = this.space.searchLattice?.(LATTICE_NODES + LATTICE_SHARE * this.solvedNodes);
    return ending?.status === "finished" || ending?.status === "unbounded" ? ending : undefined;
  }

  private readonly tighten = (side: number, value: N, reason: Reason<N>): void => {
    this.space.tighten(side, value, reason);
    this.node.tightenings.push([side, value]);
  };

  /** Whether the node's bound is good enough. If so it is shelved, since it still counts for the solve's bound. */
  private closesGap(): boolean {
    const bound = this.space.prove(this.node.proved);
    if (!this.session.goal.closesGap(bound)) return false;
    this.shelved = this.session.numbers.min(this.shelved, bound);
    return true;
  }

  private drop(reason: Reason<N>): "done" {
    this.space.report(reason);
    return "done";
  }

  private giveUp(): "done" {
    this.hasLostNodes = true;
    this.shelved = this.session.numbers.min(this.shelved, this.space.prove(this.node.proved));
    return "done";
  }

  private isCreeping(): boolean {
    return this.node.depth > this.integers.length + CREEPING_DEPTH;
  }

  private isBoxed(column: number): boolean {
    const { isFinite: finite } = this.session.numbers;
    return finite(this.space.bound[2 * column]) && finite(this.space.bound[2 * column + 1]);
  }

  private isFree(column: number): boolean {
    const { compare, negate } = this.session.numbers;
    const { bound } = this.space;
    return compare(bound[2 * column], negate(bound[2 * column + 1])) < 0;
  }

  private canSplit(column: number): boolean {
    const { exact, toNumber } = this.session.numbers;
    return (
      this.isFree(column) && (exact || Math.abs(toNumber(this.space.lp.values[column])) <= LARGEST_INTEGER)
    );
  }

  private liesBetweenWholes(column: number): boolean {
    const { toNumber } = this.session.numbers;
    const { bound, lp } = this.space;
    const value = toNumber(lp.values[column]);
    return (
      distanceToWhole(value) > 0 &&
      value > toNumber(bound[2 * column]) &&
      -value > toNumber(bound[2 * column + 1])
    );
  }

  /** A column to split, for when the relaxation gives no fractional one. */
  private leastWholeColumn(): number | undefined {
    const { toNumber } = this.session.numbers;
    const { values } = this.space.lp;
    const columns = this.integers.filter((j: number): boolean => this.canSplit(j));
    return highest(columns, (j: number): number => distanceToWhole(toNumber(values[j])));
  }

  private fileHeld(): void {
    for (const child of this.held) {
      const { tightenings } = child.parent as Node<N>;
      const ownBytes = NODE_BYTES + (this.space.nodeBytes?.() ?? 0);
      const bytes = ownBytes + this.space.bound.length + TIGHTENING_BYTES * tightenings.length;
      this.queue.push(child, this.rules.selector.priority(child), bytes);
    }
    this.held = [];
  }

  private lowestOpen(): N {
    const { min } = this.session.numbers;
    let lowest = this.node.proved;
    for (const child of this.held) lowest = min(lowest, child.proved);
    for (const entry of this.queue.entries) lowest = min(lowest, entry.node.proved);
    return lowest;
  }

  private provedBound(): N {
    return this.session.numbers.min(this.shelved, this.space.prove(this.lowestOpen()));
  }
}

export function searchTree<N>(
  session: Session<N>,
  stage: Stage<N>,
  space: Space<N>,
  rules: TreeRules,
): Ending<N> {
  return new Tree(session, stage, space, rules).search();
}
