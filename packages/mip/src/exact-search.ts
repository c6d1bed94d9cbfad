import type { OpenSolver, Solver } from "@pivotkit/core";
import { addRows } from "@pivotkit/core";
import type { Arithmetic, Numbers } from "@pivotkit/model";
import { relativeGap } from "./control.js";
import { packRows } from "./rows.js";
import { History } from "./tree/history.js";
import { packBasis, unpackBasis } from "./tree/packed-basis.js";
import { type Node, NodeQueue, rootNode } from "./tree/queue.js";
import { PlugIns } from "./tree/view.js";
import type { IntegerProblem, IntegerSolution, Row, SearchOptions } from "./types.js";
import { type Engine, type Session, solveWith } from "./verdict.js";
import { exactDivisor, floor } from "./whole.js";

interface ExactNode<N> extends Node {
  readonly parent: ExactNode<N> | undefined;
  /** The column's new upper bound on an odd side, and its new lower bound on an even one. */
  readonly limit: N;
  /** `bound` is this in doubles. The root has none until it is solved. */
  exactBound: N | undefined;
  readonly basis: string;
}

/** Branch and bound with no tolerances, cuts or heuristics. */
class ExactSearch<N> {
  private readonly arithmetic: Arithmetic<N>;
  private readonly solver: Solver<N>;
  private readonly columns: number[];
  private readonly values: Numbers<N>;
  private readonly lower: N[];
  private readonly upper: N[];
  /** Every objective is a multiple of this, unless it is 0. */
  private readonly step: N;
  private readonly queue: NodeQueue<ExactNode<N>> = new NodeQueue();
  private readonly history: History;
  private readonly plugIns: PlugIns<N>;
  private current: ExactNode<N> | undefined;
  /** Of the nodes that were dropped because the gap was small enough, the one with the lowest bound. */
  private dropped: ExactNode<N> | undefined;
  private objective: number = -Infinity;

  constructor(private readonly session: Session<N>) {
    const { problem, arithmetic } = session.incumbents;
    const { integer, cost } = problem;
    this.arithmetic = arithmetic;
    this.solver = session.open(problem);
    this.columns = [...integer.keys()].filter((j: number): number => integer[j]);
    this.values = arithmetic.array(integer.length);
    this.lower = Array.from<N>(problem.lower).map((low: N): N => this.ceil(low));
    this.upper = Array.from<N>(problem.upper).map((up: N): N => this.floor(up));
    const whole = integer.every((flag: number, j: number) => flag || arithmetic.sign(cost[j]) === 0);
    this.step = whole ? exactDivisor(arithmetic, cost) : arithmetic.zero;
    this.history = new History(integer.length);
    const host = {
      history: this.history,
      bound: (): number => this.roughBound(),
      cutoff: (): number => arithmetic.toNumber(session.incumbents.threshold ?? arithmetic.infinity),
      origin: (column: number): number => column,
      value: (column: number): number => arithmetic.toNumber(this.values[column]),
      trial: (side: number, iterationLimit: number): number => this.trial(side, iterationLimit),
    };
    this.plugIns = new PlugIns(host, session.control);
  }

  roughBound(): number {
    return Math.min(this.queue.bound, this.current?.bound ?? Infinity, this.dropped?.bound ?? Infinity);
  }

  exactBound(): N | number {
    const bounds = [...this.queue.nodes(), this.current, this.dropped].map((node) => node?.exactBound);
    let lowest = this.session.incumbents.points[0]?.objective ?? this.arithmetic.infinity;
    for (const bound of bounds)
      if (bound !== undefined && this.arithmetic.compare(bound, lowest) < 0) lowest = bound;
    return lowest;
  }

  run(): ReturnType<Engine<N>> {
    const { control, incumbents } = this.session;
    if (incumbents.rows.some((row: Row<N>): boolean => this.hasNoMultiple(row))) return "finished";
    this.current = { ...rootNode(), limit: this.arithmetic.zero, exactBound: undefined, basis: "" };
    while (this.current !== undefined) {
      const node: ExactNode<N> = this.current;
      let children: ExactNode<N>[] = [];
      if (!this.isDropped(node)) {
        if (node.depth > 0) control.countNode();
        const outcome = this.solveNode(node);
        if (typeof outcome === "string") return outcome;
        children = outcome;
      }
      const { selector } = this.plugIns;
      const next = children.length > 0 && selector.dive?.(children[0]) ? children.shift() : undefined;
      for (const child of children)
        this.queue.push(child, selector.priority(child), 200 + child.basis.length);
      this.current = next ?? this.queue.pop();
    }
    return "finished";
  }

  private floor(value: N): N {
    return this.arithmetic.isFinite(value) ? floor(this.arithmetic, value) : value;
  }

  private ceil(value: N): N {
    return this.arithmetic.negate(this.floor(this.arithmetic.negate(value)));
  }

  /** The least multiple of the step that is not below the value. */
  private roundUp(value: N, step: N): N {
    const { multiply, divide, sign } = this.arithmetic;
    return sign(step) === 0 ? value : multiply(this.ceil(divide(value, step)), step);
  }

  /** Whether no activity that whole columns can give lies within the row's bounds. */
  private hasNoMultiple({ index, value, lower, upper }: Row<N>): boolean {
    const { arithmetic } = this;
    const { integer } = this.session.incumbents.problem;
    if (!arithmetic.isFinite(lower) || !arithmetic.isFinite(upper)) return false;
    if (!index.every((j: number): number => integer[j])) return false;
    return arithmetic.compare(this.roundUp(lower, exactDivisor(arithmetic, value)), upper) > 0;
  }

  private isDropped(node: ExactNode<N>): boolean {
    const { compare, toNumber } = this.arithmetic;
    const { control, incumbents } = this.session;
    const { gap = 0, offset } = control.options;
    const { threshold } = incumbents;
    control.poll();
    if (threshold === undefined || node.exactBound === undefined) return false;
    if (compare(node.exactBound, threshold) >= 0) return true;
    if (gap === 0 || relativeGap(toNumber(threshold), node.bound, offset) > gap) return false;
    if (compare(node.exactBound, this.dropped?.exactBound ?? threshold) < 0) this.dropped = node;
    return true;
  }

  private enter(node: ExactNode<N>): void {
    const { solver } = this;
    const limits = new Map<number, N>();
    for (let above = node; above.parent !== undefined; above = above.parent) {
      if (!limits.has(above.side)) limits.set(above.side, above.limit);
    }
    for (const j of this.columns) {
      const [lower, upper] = [limits.get(2 * j) ?? this.lower[j], limits.get(2 * j + 1) ?? this.upper[j]];
      if (lower !== solver.lower(j) || upper !== solver.upper(j)) solver.setBounds(j, lower, upper);
    }
    if (node.depth > 0) solver.setBasis(unpackBasis(node.basis, solver.columnCount + solver.rowCount));
  }

  /** The node's children, the more promising first. */
  private solveNode(node: ExactNode<N>): ExactNode<N>[] | "unbounded" | "numerical-failure" {
    const { solver, arithmetic, values } = this;
    const { control, incumbents } = this.session;
    this.enter(node);
    for (;;) {
      const lazy = incumbents.rows.slice(solver.rowCount);
      if (lazy.length > 0) addRows(solver, packRows(arithmetic, lazy, values.length));
      const status = control.run(solver, Infinity);
      if (status === "infeasible") return [];
      if (status !== "optimal") return status === "unbounded" ? status : "numerical-failure";
      this.objective = arithmetic.toNumber(solver.objective());
      if (node.distance > 0)
        this.history.gains.add(node.side, Math.max(0, this.objective - node.estimate) / node.distance);
      node.exactBound = this.roundUp(solver.objective(), this.step);
      node.bound = arithmetic.toNumber(node.exactBound);
      if (this.isDropped(node)) return [];
      solver.readValues(values);
      const fractional = this.columns.filter((j: number) =>
        arithmetic.compare(this.floor(values[j]), values[j]),
      );
      if (fractional.length > 0) return this.split(node, this.plugIns.choose(fractional, node.depth));
      if (incumbents.offer(values) === "lazy") continue;
      // When several points are wanted, the next best may lie in the same node.
      const free = this.columns.find((j: number) => arithmetic.compare(solver.lower(j), solver.upper(j)) < 0);
      return free === undefined || this.isDropped(node) ? [] : this.split(node, free);
    }
  }

  private split(parent: ExactNode<N>, column: number): ExactNode<N>[] {
    const { add, subtract, compare, toNumber, one } = this.arithmetic;
    const value = this.values[column];
    let below = this.floor(value);
    const fraction = toNumber(subtract(value, below));
    const whole = compare(value, below) === 0;
    if (whole && compare(value, this.solver.lower(column)) > 0) below = subtract(below, one);
    const common = {
      ...parent,
      parent,
      depth: parent.depth + 1,
      estimate: this.objective,
      basis: packBasis(this.solver.getBasis()),
    };
    const down = { ...common, side: 2 * column + 1, limit: below, distance: fraction };
    const up = { ...common, side: 2 * column, limit: add(below, one), distance: fraction && 1 - fraction };
    // A dive that heads for a missing bound might never end.
    const [low, high] = [toNumber(this.solver.lower(column)), toNumber(this.solver.upper(column))];
    const towardsBound = high < Infinity || (low === -Infinity && toNumber(value) < 0);
    return (high - low < Infinity ? fraction > 0.5 : towardsBound) ? [up, down] : [down, up];
  }

  private trial(side: number, iterationLimit: number): number {
    const { solver, arithmetic } = this;
    const column = side >> 1;
    const [value, lower, upper, basis] = [
      this.values[column],
      solver.lower(column),
      solver.upper(column),
      solver.getBasis(),
    ];
    const limit = side & 1 ? this.floor(value) : this.ceil(value);
    solver.setBounds(column, side & 1 ? lower : limit, side & 1 ? limit : upper);
    const status = this.session.control.run(solver, iterationLimit);
    const gain =
      status === "infeasible"
        ? Infinity
        : Math.max(0, arithmetic.toNumber(solver.objective()) - this.objective);
    const rate = gain / Math.abs(arithmetic.toNumber(arithmetic.subtract(limit, value)));
    if (rate < Infinity) this.history.gains.add(side, rate);
    solver.setBounds(column, lower, upper);
    solver.setBasis(basis);
    return gain;
  }
}

/**
 * Solves an integer problem by plain branch and bound, in an exact arithmetic. The options `presolve`, `cuts`,
 * `heuristics` and `tolerances` have no effect.
 */
export function exactBranchAndBound<N>(
  problem: IntegerProblem<N>,
  arithmetic: Arithmetic<N>,
  open: OpenSolver<N>,
  options: SearchOptions<N> = {},
): IntegerSolution<N> {
  const engine = (session: Session<N>): ReturnType<Engine<N>> => {
    const search = new ExactSearch(session);
    session.control.currentBound = (): number => search.roughBound();
    session.exactBound = (): N | number => search.exactBound();
    return search.run();
  };
  return solveWith(engine, problem, arithmetic, open, options);
}
