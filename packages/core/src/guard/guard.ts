// The guard keeps one run of a method from cycling, stalling or losing its accuracy.
//
// A *stall* is a series of degenerate pivots. The guard leaves every choice to the rule until a basis repeats or a
// stall grows long. Then the set-up's *cure* applies until a step makes progress. In doubles the guard also watches
// for tiny pivots and for *accidents*, which are singular bases and inaccurate pivots. If they persist it *stabilises*
// the run: it perturbs, and changes to a ratio test that prefers large pivots.
import type { Engine } from "../engine.js";
import { ratioTests } from "../ratio/built-ins.js";
import type { RatioTest } from "../ratio-test.js";
import type { StopReason } from "../solution.js";
import { rate } from "../state/candidates.js";
import { type Restore, saveFields, savePlugin, together } from "../state/save.js";
import type { Iteration } from "../tableau.js";
import { OBJECTIVE_ROUNDING, ORDINARY_PIVOT, UNSAFE_FACTOR } from "../tolerances.js";
import { BasisHistory } from "./history.js";
import { lexicographicTies, type TieBreaker } from "./lexicographic.js";

/** A stall is long after this many pivots, and two more for each row. */
const LONG_STALL = 200;

/** A stable run perturbs again whenever a stall has gone on for this many more pivots. */
const PERTURBATION_INTERVAL = 100;

/** Tiny tied pivots are passed over one at a time, until there have been this many. */
const MOST_PASSES = 50;

/** A run that needs more perturbations than this, or has more accidents, has failed. */
const MOST_PERTURBATIONS = 100;
const MOST_ACCIDENTS = 200;

/** So has one whose objective moves by no more than rounding through this many long stalls' worth of pivots. */
const HOPELESS_STALLS = 3;

/** What the guard needs to know of the method that it guards. */
export interface Guarded {
  readonly name: "primal" | "dual";
  /** A stable run has no path to keep to, so it perturbs after this many degenerate pivots. */
  readonly earlyPerturbation: number;
  perturb(): void;
}

export class Guard<N> {
  /** The cure in force. Perturbation does its work at once, and so never is. */
  cure: "bland" | TieBreaker | undefined = undefined;
  /** Whether this one iteration passes over a tiny tied pivot. */
  isPassingOver: boolean = false;
  private readonly history: BasisHistory<N>;
  private readonly curesByPerturbing: boolean;
  private readonly mayStabilise: boolean;
  private readonly isAlwaysStable: boolean;
  private readonly longStall: number;
  private passes: number = 0;
  private perturbations: number = 0;
  private pivots: number = 0;
  private degeneratePivots: number = 0;
  private stalledPivots: number = 0;
  private inspectedObjective: number = Number.NaN;

  constructor(
    private readonly engine: Engine<N>,
    private readonly method: Guarded,
  ) {
    const { state, settings, progress } = engine;
    const { exact } = state.arithmetic;
    this.history = new BasisHistory(state);
    // Bland's rule is sure to end, where one exact perturbation after another might not.
    this.curesByPerturbing = settings.antiCycling === "perturbation" && !(exact && progress.cleanUps > 1);
    this.mayStabilise = settings.antiCycling !== "none" && !exact;
    this.isAlwaysStable = settings.ratioTest.stable === true;
    this.longStall = LONG_STALL + 2 * state.form.matrix.rows;
    state.inverse.accidents = 0;
  }

  /** The test to make now. The proofs of the cures need the plain one. */
  ratioTest(): RatioTest {
    const own = this.engine.settings.ratioTest;
    if (this.isPassingOver || this.engine.progress.stabilised) {
      return this.isAlwaysStable ? own : ratioTests["long-step"];
    }
    return this.cure ? ratioTests.plain : own;
  }

  chosenBy(): Iteration["chosenBy"] {
    if (this.isPassingOver || this.engine.progress.stabilised) return "stability";
    return this.cure || (this.perturbations > 0 && !this.isAlwaysStable) ? "anti-cycling" : "rule";
  }

  /** Says whether the tie is too small a pivot, in which case the ratio test must be made again, and is stable. */
  rejects(tie: number, ties: readonly number[], entries: ArrayLike<N>): boolean {
    if (!this.mayStabilise || (this.isStable() && !this.isPassingOver)) return false;
    const sizeOf = (item: number): number => Math.abs(entries[item] as number);
    const outweighed = sizeOf(tie) * UNSAFE_FACTOR;
    const isSafe = outweighed >= ORDINARY_PIVOT && ties.every((other: number) => sizeOf(other) <= outweighed);
    if (isSafe) return false;
    if (this.isPassingOver || ++this.passes > MOST_PASSES) this.stabilise();
    else this.isPassingOver = true;
    return true;
  }

  /** Hears that a choice led nowhere: either the factorisation is renewed, or the choice is set aside. */
  recover(choice: number): StopReason | undefined {
    const { engine } = this;
    if (!engine.state.inverse.distrust())
      rate(engine.pluginsOf(this.method.name).pricing.candidates, choice, 0, 0);
    return this.judgeAccidents();
  }

  beforeIteration(iteration: Iteration): void {
    this.history.follow(iteration);
    if (typeof this.cure === "object" && iteration.position >= 0) this.cure.beforePivot();
  }

  afterPivot({ degenerate }: Iteration): StopReason | undefined {
    const { arithmetic, inverse } = this.engine.state;
    this.isPassingOver = false;
    if (this.isHopeless()) return "numerical-failure";
    if (degenerate) return this.noteStall() ?? this.judgeAccidents();
    this.noteProgress();
    if (this.history.repeatsDespiteProgress() && !arithmetic.exact) inverse.accidents++;
    return this.judgeAccidents();
  }

  noteProgress(): void {
    this.stalledPivots = 0;
    this.cure = undefined;
    this.isPassingOver = false;
    this.history.endStall();
  }

  save(): Restore | undefined {
    const ties = typeof this.cure === "object" ? this.cure : undefined;
    return together(saveFields(this), this.history.save(), savePlugin("The cure", ties));
  }

  private isStable(): boolean {
    return this.isPassingOver || this.engine.progress.stabilised || (this.isAlwaysStable && !this.cure);
  }

  private perturb(): StopReason | undefined {
    this.method.perturb();
    this.engine.reportShifts("perturbation");
    return ++this.perturbations > MOST_PERTURBATIONS + this.history.progressivePivots
      ? "numerical-failure"
      : undefined;
  }

  private stabilise(): void {
    this.engine.progress.stabilised = true;
    this.engine.report({ kind: "stabilised" });
    this.noteProgress();
    this.perturb();
  }

  private judgeAccidents(): StopReason | undefined {
    const { accidents } = this.engine.state.inverse;
    if (accidents > 1 && !this.isStable() && this.mayStabilise) this.stabilise();
    return accidents > MOST_ACCIDENTS ? "numerical-failure" : undefined;
  }

  /** Chasing noise looks like progress from one pivot to the next, and the perturbation has had its chance. */
  private isHopeless(): boolean {
    if (++this.pivots % (HOPELESS_STALLS * this.longStall) > 0) return false;
    const before = this.inspectedObjective;
    this.inspectedObjective = this.engine.state.point.objective;
    const hasStood = Math.abs(this.inspectedObjective - before) <= OBJECTIVE_ROUNDING * Math.abs(before);
    return hasStood && this.mayStabilise && this.isStable();
  }

  private noteStall(): StopReason | undefined {
    const isLong = ++this.stalledPivots % this.longStall === 0;
    if (this.engine.progress.stabilised || (this.isAlwaysStable && this.curesByPerturbing)) {
      const isDue = ++this.degeneratePivots === this.method.earlyPerturbation;
      return isDue || this.stalledPivots % PERTURBATION_INTERVAL === 0 ? this.perturb() : undefined;
    }
    if (this.cure) {
      if (isLong && this.mayStabilise) this.stabilise();
      return undefined;
    }
    if (this.history.repeatsInStall()) return this.applyCure("repeated");
    return isLong && this.engine.settings.antiCycling !== "none" ? this.applyCure("stalled") : undefined;
  }

  private applyCure(kind: "repeated" | "stalled"): StopReason | undefined {
    const { engine } = this;
    const { antiCycling } = engine.settings;
    const cure = antiCycling === "perturbation" && !this.curesByPerturbing ? "bland" : antiCycling;
    engine.report({ kind, cure });
    if (cure === "none") return "cycled";
    this.noteProgress();
    if (cure === "perturbation") return this.perturb();
    const { name } = this.method;
    this.cure =
      cure === "bland" ? cure : lexicographicTies(engine.pluginsOf(name).pricing.currentView(), name);
    return undefined;
  }
}
