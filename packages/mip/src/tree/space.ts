import type { Numbers } from "@pivotkit/model";
import type { Relaxation } from "../relaxation.js";
import type { OpenNode } from "./plug-ins.js";

/** A side (see `sides.ts`) and its new lower bound. */
export type Tightening<N = number> = readonly [side: number, value: N];

/** What the tree searches: the part of branch and bound that differs between doubles and fractions. */
export interface Space<N = number> {
  /** The lower bound of each side. */
  readonly bound: Numbers<N>;
  /** The sides that were raised, in order. */
  readonly trail: readonly number[];
  raise(side: number, value: N): void;
  /** Undoes all but the first `length` changes. */
  backtrack(length: number): void;
  readonly lp: Relaxation<N>;
  /** The integer columns that the relaxation's point leaves fractional. */
  fractional(): number[];
  /** Only relaxations with an objective up to this are of interest. */
  cutoff(): number;
  /** The bound on the user's objective that follows from a relaxation's. Infinite beyond the cutoff. */
  prove(objective: N): N;
  /** Works on a solved node before it is split. True if its relaxation must be solved again. */
  improve?(fix: (...tightening: Tightening<N>) => void, startsDive: boolean): boolean;
  /** Tightens the root's bounds before each dive.  */
  revisitRoot?(): void;
}

/** A node is its parent and a few more bounds. */
export interface Node<N> extends OpenNode {
  readonly parent?: Node<N>;
  /** The branch, then what solving the node has proved. */
  readonly tightenings: Tightening<N>[];
  /** How far the branch lies from the parent's point. */
  readonly distance: number;
  /** Of its relaxation, or until that is solved of its parent's. `bound` is this in doubles. */
  objective: N;
  bound: number;
  /** The parent's basis, while the node is open. */
  basis?: Uint8Array;
  /** The trail's length once the node was solved. */
  mark: number;
}
