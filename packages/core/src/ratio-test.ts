// What a ratio test sees and answers. As the step grows, each basic value (in the primal method) or reduced cost (in
// the dual) that moves towards a limit meets it at a breakpoint: after a step of room / rate. The two methods pose
// the same question, so one test serves both.
import type { Arithmetic } from "@pivotkit/model";
import type { ExactNumber, RuleView } from "./rule.js";
import type { Saveable } from "./saving.js";

/** The breakpoints' numbers in fractions, by item. */
export interface ExactBreakpoints<N = ExactNumber> {
  readonly arithmetic: Arithmetic<N>;
  readonly ownRange: N;
  readonly slope: N;
  rate(item: number): N;
  room(item: number): N;
  range(item: number): N;
}

/**
 * There is at least one, and those that no allowed step can reach may be left out. A test may reorder the first
 * `count` entries of the three arrays, if it does so alike.
 */
export interface Breakpoints {
  readonly method: "primal" | "dual";
  /** What the rule chose: the entering variable (primal), or the leaving position (dual). */
  readonly choice: number;
  readonly count: number;
  /** The positions that could leave (primal), or the variables that could enter (dual), in no order. */
  readonly item: Int32Array;
  /** How fast each nears its limit: the size of the pivot that it would give. Always positive. */
  readonly rate: Float64Array;
  /** How far each is from its limit. Rounding can leave it slightly negative. */
  readonly room: Float64Array;
  /** How far a step may take any of them past its limit. It is 0 in fractions. */
  readonly tolerance: number;
  /** The step at which the entering variable reaches its own other bound. Infinite in the dual method. */
  readonly ownRange: number;
  /**
   * In the dual method, the leaving variable's violation, which is how fast the dual objective rises with the step.
   * Passing a breakpoint and flipping its variable lowers it by rate × range. It is 0 in the primal method.
   */
  readonly slope: number;
  /** The distance between the bounds of an item's variable. */
  range(item: number): number;
  /** Only in exact mode, where the numbers above are the nearest doubles. */
  readonly exact?: ExactBreakpoints;
}

/** The breakpoint at which the step ends. */
export interface Block {
  /** The items to pivot on. Of several, the rule picks one. */
  readonly ties: readonly number[];
  /** In the dual method: the variables whose breakpoints the step passes, and which move to their other bounds. */
  readonly flips?: readonly number[];
  /** The slope is positive even beyond the last breakpoint. The core then tries to prove infeasibility first. */
  readonly exhausted?: boolean;
}

/** "flip" says that the entering variable reaches its own other bound first. */
export type RatioAnswer = Block | "flip";

export interface RatioChooser extends Saveable {
  choose(breakpoints: Breakpoints): RatioAnswer;
}

/** Decides how far a step goes. Where nothing blocks the step, the core settles the matter without asking. */
export interface RatioTest {
  readonly name: string;
  /** True for a test that avoids small pivots by itself. The core then never steps in for stability. */
  readonly stable?: boolean;
  /** Called once for each of the two methods, when it is first needed. */
  start(view: RuleView): RatioChooser;
}
