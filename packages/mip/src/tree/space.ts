import type { Numbers } from "@pivotkit/model";
import type { Relaxation, SavedBasis } from "../relaxation/relaxation.js";
import type { Reason } from "../search/deductions.js";
import type { Ending } from "../search/stage.js";
import type { Pseudocosts } from "./pseudocosts.js";
import type { OpenNode } from "./rules.js";

/** "pruned" and "unbounded" have been proved. "doubt" means that nothing has. */
export type NodeOutcome = "solved" | "pruned" | "unbounded" | "doubt";

/** Raises a side (see `domain/sides.ts`) for a node and all below it. */
export type Tighten<N = number> = (side: number, value: N, reason: Reason<N>) => void;

/** What the tree searches: the part of branch and bound that differs between doubles and fractions. */
export interface Space<N = number> {
  /** The lower bound of each side. */
  readonly bound: Numbers<N>;
  /** The sides that were raised, in order. */
  readonly trail: readonly number[];
  readonly tighten: Tighten<N>;
  /** Undoes all but the first `length` changes. */
  backtrack(length: number): void;
  /** Tells the sink why the tree drops a node. */
  report(reason: Reason<N>): void;
  readonly lp: Relaxation<N>;
  /** Given where others than the tree have a use for them. */
  readonly pseudocosts?: Pseudocosts;
  /** Solves the relaxation within the present bounds, and reads its point. */
  solve(depth: number): NodeOutcome;
  /** No point within the bounds of the latest `solve` is better than this. */
  provedBound(): N;
  /** How far a short run raises the objective. It is infinite if that prunes, and NaN if it fails. */
  trial(iterationLimit?: number): number;
  /** Gives a quick way back to the relaxation's present basis, for after trials that have left the bounds as they are. */
  checkpoint?(): () => void;
  /** The integer columns that the relaxation's point leaves fractional. */
  fractional(): number[];
  /** Only relaxations with an objective up to this are of interest. */
  cutoff(): number;
  /** The bound on the user's objective that follows from a relaxation's. Infinite beyond the cutoff. */
  prove(bound: N): N;
  /** Whether a point with this objective, in the user's terms, is as good as the bound allows. */
  settles(objective: N, bound: N): boolean;
  /** Works on a solved node before it is split. True if its relaxation must be solved again. */
  improve?(tighten: Tighten<N>, depth: number, startsDive: boolean): boolean;
  /** Works on the root before each dive, given the lowest open bound. False asks for the search to begin anew. */
  revisitRoot?(lowestBound: number): boolean;
  /** How many bounds a raise of the side has tightened on average, and how much it has had to do with recent conflicts. */
  inferences?(side: number): number;
  conflicts?(side: number): number;
  /** About how much memory the space keeps for the node that was last solved, while it has open children. */
  nodeBytes?(): number;
  /** Hears of each node but the root before its bounds are set. False if that has settled the node. */
  enter?(node: Node<N>): boolean;
  /** The column to split in a node that is the last of so many in a row in doubt, if the space knows better than the tree. */
  splitInDoubt?(doubts: number): number | undefined;
  /** Searches all within the present bounds by slower and surer means. */
  searchExactly?(): Ending<N>;
  /** Searches the whole problem anew in a lattice basis, within a number of nodes. */
  searchLattice?(nodes: number): Ending<N>;
}

/** A node is its parent and a few more bounds. */
export interface Node<N> extends OpenNode {
  readonly parent?: Node<N>;
  /** Sides and their new bounds: the branch, then what solving the node has proved. */
  readonly tightenings: (readonly [side: number, value: N])[];
  /** How far the branch lies from the parent's point. */
  readonly distance: number;
  /** No point in the node is better than this. `bound` is the same in doubles. */
  proved: N;
  bound: number;
  /** The objective of its relaxation, or until that is solved of its parent's. It proves nothing. */
  objective: number;
  /** How many nodes in a row, down to this one, were left in doubt. */
  doubts: number;
  /** The parent's basis, while the node is open. */
  basis?: SavedBasis<N>;
  /** The trail's length once the node was solved. */
  mark: number;
}
