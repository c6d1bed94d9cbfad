import { lexicographicTies, type TieBreaker } from "../lexicographic.js";
import { scramble } from "../random.js";
import type { StopReason } from "../solution.js";
import type { AntiCycling } from "../solver-types.js";
import type { Iteration } from "../tableau.js";
import type { Engine } from "./engine.js";
import type { Side } from "./kernel.js";
import type { Pricing } from "./pricing.js";

/** The stable ratio test has no path to keep to, so it perturbs after this many degenerate pivots. */
const EARLY_PERTURBATION = { primal: 30, dual: 3 };

/** Tiny tied pivots are passed over one at a time, until there have been this many. */
const MOST_PASSES = 50;

/** A loop that needs more perturbations than this, or meets more singular bases and bad pivots, has failed. */
const MOST_PERTURBATIONS = 100;
const MOST_ACCIDENTS = 200;

/** So has one whose objective moves by no more than rounding through this many stall limits' worth of pivots. */
const HOPELESS_STALLS = 3;
const ROUNDING = 1e-12;

/**
 * Keeps one run of a loop from cycling, stalling or losing its accuracy. It leaves every choice to the rule until
 * a basis repeats or a stall grows long, and hands the choice back after the next step that makes progress.
 */
export class Guard<N> {
  private readonly side: Side;
  private readonly antiCycling: AntiCycling;
  private readonly stallLimit: number;
  private cure: "bland" | TieBreaker | undefined = undefined;
  /** Whether this one iteration passes over a tiny tied pivot. */
  private passingOver: boolean = false;
  private choice: number = -1;
  private passes: number = 0;
  private perturbations: number = 0;
  private degeneratePivots: number = 0;
  private stalledPivots: number = 0;
  private accidentsBefore: number;
  /** Two halves of a hash of the basic variables, relative to the basis that the loop began with. */
  private hashLow: number = 0;
  private hashHigh: number = 0;
  /** The bases met since the last progress. */
  private stalledBases: Set<number> | undefined = undefined;
  /** A basis remembered at ever longer intervals (Brent), to notice cycles that rounding disguises as progress. */
  private landmark: number = 0.5;
  private pivots: number = 0;
  private sinceInspection: number = 0;
  private inspectedObjective: number = Number.NaN;

  constructor(
    private readonly engine: Engine<N>,
    private readonly pricing: Pricing<N>,
    private readonly method: "primal" | "dual",
  ) {
    const { setup, kernel, progress, arithmetic } = engine;
    const wanted = setup.antiCycling ?? "bland";
    this.antiCycling =
      wanted === "perturbation" && arithmetic.exact && progress.cleanUps > 1 ? "bland" : wanted;
    this.side = kernel[method];
    this.stallLimit = 200 + 2 * kernel.form.matrix.rows;
    this.accidentsBefore = kernel.accidents;
  }

  /** Whether the ratio test prefers large pivots to the rule's ties. The proofs of the cures need the plain test. */
  get stable(): boolean {
    const { setup, progress } = this.engine;
    return (
      this.passingOver || progress.stabilised || (setup.ratioTest === "stable" && this.cure === undefined)
    );
  }

  get chosenBy(): Iteration["chosenBy"] {
    if (this.passingOver || this.engine.progress.stabilised) return "stability";
    const perturbedOnDemand = this.perturbations > 0 && this.engine.setup.ratioTest !== "stable";
    return this.cure !== undefined || perturbedOnDemand ? "anti-cycling" : "rule";
  }

  choose(): number {
    // A rule is asked once per iteration, however often the ratio test is made.
    if (this.passingOver && this.side.candidates.value[this.choice] > 0) return this.choice;
    this.choice = this.cure === "bland" ? this.pricing.firstCandidate() : this.pricing.choose();
    return this.choice;
  }

  breakTie(chosen: number): number {
    const { cure, pricing } = this;
    if (cure === undefined) return pricing.breakTie(chosen);
    return cure === "bland" ? pricing.firstTie() : cure.breakTie(pricing.sortedTies(), chosen);
  }

  /** Says whether the tie is too small a pivot, in which case the ratio test must be made again, and is stable. */
  rejects(tie: number): boolean {
    if ((this.stable && !this.passingOver) || !this.mayStabilise() || !this.side.isUnsafe(tie)) return false;
    if (this.passingOver || ++this.passes > MOST_PASSES) this.stabilise();
    else this.passingOver = true;
    return true;
  }

  /** Hears that a choice led nowhere: either the factorisation is renewed, or the choice is set aside. */
  recover(choice: number): StopReason | undefined {
    if (!this.engine.kernel.distrust()) this.side.candidates.remove(choice);
    return this.countAccidents();
  }

  beforePivot(): void {
    if (typeof this.cure === "object") this.cure.beforePivot();
  }

  afterPivot(entering: number, leaving: number, degenerate: boolean): StopReason | undefined {
    const before = this.hash();
    this.passingOver = false;
    this.hashLow ^= scramble(entering + 1) ^ scramble(leaving + 1);
    this.hashHigh ^= scramble(~entering) ^ scramble(~leaving);
    if (this.isHopeless()) return "numerical-failure";
    if (degenerate) return this.noteStall(before) ?? this.countAccidents();
    this.noteProgress();
    if (this.hash() === this.landmark && !this.engine.arithmetic.exact) this.accidentsBefore--;
    if ((++this.pivots & (this.pivots - 1)) === 0) this.landmark = this.hash();
    return this.countAccidents();
  }

  noteProgress(): void {
    this.stalledPivots = 0;
    this.stalledBases = undefined;
    this.cure = undefined;
    this.passingOver = false;
  }

  /** Chasing noise looks like progress from one pivot to the next, and the perturbation has had its chance. */
  private isHopeless(): boolean {
    if (++this.sinceInspection < HOPELESS_STALLS * this.stallLimit) return false;
    const before = this.inspectedObjective;
    this.sinceInspection = 0;
    this.inspectedObjective = this.engine.kernel.shiftedObjective;
    if (!this.mayStabilise() || !this.stable) return false;
    return Math.abs(this.inspectedObjective - before) <= ROUNDING * Math.abs(before);
  }

  private hash(): number {
    return (this.hashHigh >>> 11) * 2 ** 32 + (this.hashLow >>> 0);
  }

  private noteStall(hashBefore: number): StopReason | undefined {
    const stalledLong = ++this.stalledPivots % this.stallLimit === 0;
    const { setup, progress } = this.engine;
    const perturbsFreely =
      progress.stabilised || (setup.ratioTest === "stable" && this.antiCycling === "perturbation");
    if (perturbsFreely) {
      const due = ++this.degeneratePivots === EARLY_PERTURBATION[this.method];
      return due || this.stalledPivots % 100 === 0 ? this.perturb() : undefined;
    }
    if (this.cure !== undefined) {
      if (stalledLong && this.mayStabilise()) this.stabilise();
      return undefined;
    }
    this.stalledBases ??= new Set([hashBefore]);
    const repeated = this.stalledBases.has(this.hash());
    this.stalledBases.add(this.hash());
    if (this.antiCycling === "none") return repeated ? "cycled" : undefined;
    if (!repeated && !stalledLong) return undefined;
    this.noteProgress();
    if (this.antiCycling === "perturbation") return this.perturb();
    this.cure = this.antiCycling === "bland" ? "bland" : lexicographicTies(this.pricing.view, this.method);
    return undefined;
  }

  private perturb(): StopReason | undefined {
    this.side.perturb(this.engine.shiftRandom);
    return ++this.perturbations > MOST_PERTURBATIONS + this.pivots ? "numerical-failure" : undefined;
  }

  private mayStabilise(): boolean {
    return this.antiCycling !== "none" && !this.engine.arithmetic.exact;
  }

  private stabilise(): void {
    this.engine.progress.stabilised = true;
    this.noteProgress();
    this.perturb();
  }

  private countAccidents(): StopReason | undefined {
    const accidents = this.engine.kernel.accidents - this.accidentsBefore;
    if (accidents > 1 && !this.stable && this.mayStabilise()) this.stabilise();
    return accidents > MOST_ACCIDENTS ? "numerical-failure" : undefined;
  }
}
