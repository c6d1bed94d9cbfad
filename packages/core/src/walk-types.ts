import type { DualView, PrimalView } from "./rule.js";
import type { Solution, Status } from "./solution.js";
import type { Iteration, Tableau } from "./tableau.js";

/**
 * The caller's choice for one iteration. The primal method needs `entering`, and the dual `leaving` or `position`.
 * The other half, if given, must be one that the ratio test allows.
 */
export interface Move {
  readonly entering?: number;
  /** A variable. In a bound flip it is `entering`. */
  readonly leaving?: number;
  /** In place of `leaving`: where that variable is basic, as the dual method's candidates are given. */
  readonly position?: number;
}

/** Where a solve stands between two iterations. */
export interface Standpoint<N = number> {
  readonly phase: 1 | 2;
  /** Whose turn it is. Either method may have to clean up after the other. */
  readonly method: "primal" | "dual";
  /** Who makes the next choice unless the caller does. A choice of "phase1" or "method" cannot be overruled. */
  readonly chooser: NonNullable<Iteration["chooser"]>;
  /** What a rule of that method sees. Read it anew after each step or restore. */
  readonly view: PrimalView & DualView;
  /** What an observer sees. */
  readonly tableau: Tableau<N>;
}

/** A run that is made one iteration at a time. It is what a solver offers to `openWalk`. */
export interface SteppedRun<N = number> {
  /** Whether it has come to a verdict, a stop or one of its limits. */
  isOver(): boolean;
  standpoint(): Standpoint<N>;
  /** Makes one iteration, unless the run ends or the move proves numerically unusable. */
  step(move?: Move): Iteration | undefined;
  /** The current basis, as a solve that stopped here would give it. The run is not disturbed. */
  solutionSoFar(): Solution<N>;
  /** The state of the rule's random numbers, which a caller may draw from too. */
  readonly random: { state: number };
  /** A function that puts the run back as it is now, or undefined if some plug-in cannot save its state. */
  save(): (() => void) | undefined;
}

/** A point of one walk, to which that walk can return any number of times. */
export interface Snapshot {
  readonly iterations: number;
}

/** A solve that is made one iteration at a time. */
export interface Walk<N = number> extends Standpoint<N> {
  readonly status: "running" | Status;
  readonly iterations: number;
  /**
   * Makes one iteration and returns it. There is none if the choice proves the verdict, or the walk has ended.
   * A move that is not allowed is an `InputError`. A step that throws leaves the walk where it was.
   */
  step(move?: Move): Iteration | undefined;
  snapshot(): Snapshot;
  restore(snapshot: Snapshot): void;
  /** The checked solution. Before the end, that of a solve which an iteration limit stopped here. */
  solution(): Solution<N>;
}
