import type { Stage } from "../presolve/stage.js";
import type { Prices, State } from "../state.js";
import { NodeSolver, type Split, type TreeNode } from "./node-solver.js";
import { Path } from "./path.js";
import { NodeQueue, rootNode } from "./queue.js";
import { cutRoot } from "./root.js";

/** Presolve runs again once the root has fixed this share of the integer columns, or later twice that. */
const RESTART_SHARE = 0.2;
/** A tree of more nodes than this is worth more than a restart. */
const RESTART_NODES = 1000;
/** A dive rounds up from this fraction. Raising a variable tends to decide more than lowering it. */
const UP_THRESHOLD = 0.4;

/** What is left of the limits on a search that a heuristic started. */
export interface Allowance {
  nodes: number;
  readonly lastIteration: number;
}

/** Branch and cut on one stage. */
export class Search {
  /** The lowest bound among nodes that were dropped because the gap was small enough. */
  private gapBound: number = Infinity;
  /** The lowest bound among nodes whose relaxations failed. */
  private lostBound: number = Infinity;
  private readonly queue: NodeQueue<TreeNode> = new NodeQueue();
  private readonly solver: NodeSolver;
  /** The node being solved, and its sibling while that is held back from the queue. */
  private current: TreeNode | undefined;
  private sibling: TreeNode | undefined;
  private readonly path: Path;
  private rootPrices: Prices | undefined;
  private rootCutoff: number = Infinity;
  private nodes: number = 0;

  constructor(
    private readonly state: State,
    private readonly mayRestart: boolean,
    private readonly allowance?: Allowance,
  ) {
    this.current = { ...rootNode(), value: 0, basis: undefined, fixings: undefined };
    this.path = new Path(state.domain, this.current);
    this.solver = new NodeSolver(state, (): number => this.openBound());
  }

  /** The proved bound on the user's objective, apart from the points already found. */
  bound(): number {
    const { state } = this;
    const lowest = Math.min(this.openBound(), this.gapBound, this.lostBound);
    return lowest > state.cutoff ? Infinity : state.userObjective(state.roundUp(lowest));
  }

  /** Searches to the end, or gives a smaller stage with which to start again. */
  run(): "finished" | "unbounded" | "numerical-failure" | Stage {
    const { state, solver } = this;
    const root = this.current as TreeNode;
    const outcome = cutRoot(state, solver, root);
    if (outcome === "unbounded") return outcome;
    solver.separator.implications.atRoot = false;
    if (outcome === "pruned") this.current = undefined;
    if (outcome === "optimal") {
      const { objective, values, reducedCosts } = state.lp;
      this.rootPrices = { objective, values: values.slice(), reducedCosts: reducedCosts.slice() };
      if (state.fractional().length > 0) solver.heuristics.afterCuts();
    }
    if (this.current !== undefined) this.solveNode(root, false);
    while (this.current !== undefined || this.queue.size > 0) {
      const startsDive = this.current === undefined;
      this.current ??= this.queue.pop() as TreeNode;
      const node = this.current;
      if (this.isDropped(node)) {
        this.leave();
        continue;
      }
      if (this.nodes === 0 || (startsDive && state.cutoff < this.rootCutoff)) {
        if (!this.tightenRoot()) break;
        if (this.shouldRestart()) return state.narrowed(state.lp.rows);
      }
      if (!this.countNode()) return "finished";
      if (this.enter(node)) this.solveNode(node, startsDive);
      else this.leave();
    }
    this.current = this.sibling = undefined;
    this.queue.clear();
    const harmless =
      this.lostBound === Infinity || this.lostBound > state.cutoff || state.closesGap(this.lostBound);
    return harmless ? "finished" : "numerical-failure";
  }

  private openBound(): number {
    return Math.min(this.queue.bound, this.current?.bound ?? Infinity, this.sibling?.bound ?? Infinity);
  }

  private countNode(): boolean {
    const { allowance, state } = this;
    this.nodes++;
    if (allowance !== undefined)
      return allowance.nodes-- > 0 && state.control.iterations < allowance.lastIteration;
    state.control.countNode();
    return true;
  }

  private isDropped({ bound }: TreeNode): boolean {
    this.state.control.poll();
    if (bound > this.state.cutoff) return true;
    if (!this.state.closesGap(bound)) return false;
    this.gapBound = Math.min(this.gapBound, bound);
    return true;
  }

  /** Goes back to the root, where a lower cutoff may fix more columns. False if nothing better is left. */
  private tightenRoot(): boolean {
    const { state, rootPrices } = this;
    this.path.climb(1);
    this.rootCutoff = state.cutoff;
    if (rootPrices !== undefined && !state.fixByPrices(rootPrices)) return false;
    if (!state.domain.propagate()) return false;
    state.globalBound.set(state.domain.bound);
    return true;
  }

  private shouldRestart(): boolean {
    if (!this.mayRestart || this.nodes > RESTART_NODES) return false;
    return (
      this.state.fixedShare() >= RESTART_SHARE * (this.nodes === 0 && this.state.stage.restarts === 0 ? 1 : 2)
    );
  }

  /** Gives the domain the node's bounds, and the relaxation its basis. False if no point is left. */
  private enter(node: TreeNode): boolean {
    const { lp, stage } = this.state;
    const inferences = this.path.moveTo(node);
    if (inferences < 0) return false;
    stage.history.inferences.add(node.side, inferences);
    if (node.basis !== undefined) lp.restore(node.basis);
    node.basis = undefined;
    return true;
  }

  private solveNode(node: TreeNode, startsDive: boolean): void {
    const outcome = this.solver.solve(node, startsDive);
    if (outcome === "gap") this.gapBound = Math.min(this.gapBound, node.bound);
    if (outcome === "lost") this.lostBound = Math.min(this.lostBound, node.bound);
    if (typeof outcome === "string") this.leave();
    else this.branch(node, outcome);
  }

  /** After a dead end, the dive may go on with the sibling. */
  private leave(): void {
    const { sibling } = this;
    this.current = this.sibling = undefined;
    if (sibling === undefined) return;
    this.current = sibling;
    if (this.solver.plugIns.selector.dive?.(sibling)) return;
    this.enqueue(sibling);
    this.current = undefined;
  }

  private enqueue(node: TreeNode): void {
    const { packed = "", rows = [] } = node.basis ?? {};
    const bytes = 2 * packed.length + rows.length + 12 * (node.parent?.fixings?.length ?? 0);
    this.queue.push(node, this.solver.plugIns.selector.priority(node), bytes);
  }

  private branch(parent: TreeNode, { column, below, value, estimate }: Split): void {
    const basis = this.state.lp.snapshot();
    const { bound, depth } = parent;
    const fraction = value - Math.floor(value);
    const child = (side: number, limit: number, distance: number): TreeNode => {
      return {
        parent,
        side,
        value: limit,
        distance,
        depth: depth + 1,
        bound,
        estimate,
        basis,
        fixings: undefined,
      };
    };
    const down = child(2 * column + 1, -below, fraction);
    const up = child(2 * column, below + 1, fraction && 1 - fraction);
    const [first, second] = this.prefersUp(column, value, below) ? [up, down] : [down, up];
    if (this.sibling !== undefined) this.enqueue(this.sibling);
    [this.current, this.sibling] = [first, second];
    // The relaxation still has this basis.
    if (this.solver.plugIns.selector.dive?.(first)) first.basis = undefined;
    else {
      this.enqueue(first);
      this.enqueue(second);
      this.current = this.sibling = undefined;
    }
  }

  private prefersUp(column: number, value: number, below: number): boolean {
    const { domain } = this.state;
    if (Number.isInteger(value)) return value > below;
    // A dive that heads for a missing bound might never end.
    if (domain.range(column) === Infinity) {
      const free = domain.lower(column) === -Infinity && domain.upper(column) === Infinity;
      return free ? value < 0 : domain.upper(column) < Infinity;
    }
    const drift = value - (this.rootPrices?.values[column] ?? value);
    return value - below + drift > UP_THRESHOLD;
  }
}
