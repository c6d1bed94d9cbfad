/** "down" rounds a variable's upper bound down, and "up" its lower bound up. */
export type Direction = "down" | "up";

/** What any plug-in can see of the search. Numbers are doubles, and objectives are minimised. */
export interface SearchView {
  /** Nodes solved so far. */
  readonly nodes: number;
  /** Simplex iterations so far. */
  readonly iterations: number;
  /** No open node has a lower bound than this. */
  readonly bound: number;
  /** Nodes with a higher bound than this are dropped. Infinite until a point is known. */
  readonly cutoff: number;
  /** A seeded random number in [0, 1). */
  random(): number;
}

/** The node to be split. Variables are numbered as presolve left them, so know them by `name`. */
export interface BranchView extends SearchView {
  readonly depth: number;
  /** The part of `iterations` that `trial` took. */
  readonly trialIterations: number;
  /** The integer variables with fractional values, in rising order. Never empty when the rule is asked. */
  candidates(): readonly number[];
  name(variable: number): string;
  value(variable: number): number;
  /** The mean rise of the objective per unit moved this way, or the mean of all variables if never seen. */
  pseudocost(variable: number, direction: Direction): number;
  /** How many rises that mean is made of. */
  observations(variable: number, direction: Direction): number;
  /** How many bounds propagation has tightened, on average, after a move this way. It is 0 in fractions. */
  inferences?(variable: number, direction: Direction): number;
  /** How much a move this way has had to do with recent dead ends. It is 0 in fractions. */
  conflicts?(variable: number, direction: Direction): number;
  /**
   * Strong branching: solves the child's relaxation and returns the rise of the objective. It is infinite
   * when the child can be dropped; the search then tightens the node, and asks the rule again.
   */
  trial(variable: number, direction: Direction, iterationLimit?: number): number;
}

export interface Brancher {
  /** One of the candidates. */
  chooseVariable(): number;
}

/** A rule for splitting nodes. It starts once for each tree. */
export interface Branching {
  readonly name: string;
  start(view: BranchView): Brancher;
}

/** A node that is yet to be solved. */
export interface OpenNode {
  readonly depth: number;
  /** No point in the node is better than this. */
  readonly bound: number;
  /** A guess at its best point's objective, from pseudocosts. */
  readonly estimate: number;
}

export interface NodeSelector {
  /** Asked once for each node. The lowest is solved first, and among equals the oldest. */
  priority(node: OpenNode): number;
  /** Whether to solve this child of the latest node at once, ahead of the queue. Default: never. */
  dive?(child: OpenNode): boolean;
}

/** A rule for the order in which nodes are solved. It starts once for each tree. */
export interface NodeSelection {
  readonly name: string;
  start(view: SearchView): NodeSelector;
}
