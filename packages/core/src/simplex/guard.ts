import { lexicographicTies, type TieBreaker } from "../lexicographic.js";
import { scramble } from "../random.js";
import type { Pivot } from "../rule.js";
import type { StopReason } from "../solution.js";
import type { Iteration } from "../tableau.js";
import { rate } from "./candidates.js";
import type { Engine } from "./engine.js";
import { distrust } from "./kernel.js";
import type { Pricing } from "./pricing.js";
import { perturbBounds } from "./shifts.js";
import { UNSAFE_FACTOR } from "./tolerances.js";

/** The stable ratio test has no path to keep to, so it perturbs after this many degenerate pivots. */
const EARLY_PRIMAL_PERTURBATION = 30;
const EARLY_DUAL_PERTURBATION = 3;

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
export interface Guard {
  /** Whether the ratio test prefers large pivots to the rule's ties. The proofs of the cures need the plain test. */
  isStable(): boolean;
  chosenBy(): Iteration["chosenBy"];
  choose(): number;
  breakTie(ties: number[], chosen: number): number;
  /** Says whether the tie is too small a pivot, in which case the ratio test must be made again, and is stable. */
  rejects(tie: number, ties: number[], entries: ArrayLike<number>): boolean;
  /** Hears that a choice led nowhere: either the factorisation is renewed, or the choice is set aside. */
  recover(choice: number): StopReason | undefined;
  beforePivot(pivot: Pivot): void;
  afterPivot(entering: number, leaving: number, degenerate: boolean): StopReason | undefined;
  noteProgress(): void;
}

export function createGuard<N>(engine: Engine<N>, primal: boolean, pricing: Pricing): Guard {
  const { kernel, setup } = engine;
  const { exact } = kernel.arithmetic;
  const { antiCycling = "bland" } = setup;
  // Bland's rule is sure to end, where one exact perturbation after another might not.
  const curesByPerturbing = antiCycling === "perturbation" && !(exact && engine.cleanUps > 1);
  const mayStabilise = antiCycling !== "none" && !exact;
  const alwaysStable = setup.ratioTest === "stable";
  const candidates = primal ? kernel.gains : kernel.violations;
  const stallLimit = 200 + 2 * kernel.matrix.rows;
  /** What breaks ties while a cure is on. With no `breakTie` it is Bland's rule, which also makes the choice. */
  let cure: Partial<TieBreaker> | undefined;
  /** Whether this one iteration passes over a tiny tied pivot. */
  let passingOver = false;
  let choice = 0;
  let passes = 0;
  let perturbations = 0;
  let degeneratePivots = 0;
  let progressivePivots = 0;
  let stalledPivots = 0;
  /** Two halves of a hash of the basic variables, relative to the basis that the loop began with. */
  let hashLow = 0;
  let hashHigh = 0;
  /** The bases met since the last progress. */
  let stalledBases: Set<number> | undefined;
  /** A basis remembered at ever longer intervals (Brent), to notice cycles that rounding disguises as progress. */
  let landmark: number | undefined;
  let pivots = 0;
  let inspectedObjective = Number.NaN;
  kernel.accidents = 0;

  function isStable(): boolean {
    return passingOver || engine.stabilised || (alwaysStable && !cure);
  }

  function noteProgress(): void {
    stalledPivots = 0;
    stalledBases = cure = undefined;
    passingOver = false;
  }

  function perturb(): StopReason | undefined {
    (primal ? perturbBounds : kernel.system.perturbCosts)(kernel, engine.shiftRandom);
    return ++perturbations > MOST_PERTURBATIONS + progressivePivots ? "numerical-failure" : undefined;
  }

  function stabilise(): void {
    engine.stabilised = true;
    noteProgress();
    perturb();
  }

  function countAccidents(): StopReason | undefined {
    if (kernel.accidents > 1 && !isStable() && mayStabilise) stabilise();
    return kernel.accidents > MOST_ACCIDENTS ? "numerical-failure" : undefined;
  }

  function hash(): number {
    return (hashHigh >>> 11) * 2 ** 32 + (hashLow >>> 0);
  }

  /** Chasing noise looks like progress from one pivot to the next, and the perturbation has had its chance. */
  function isHopeless(): boolean {
    if (++pivots % (HOPELESS_STALLS * stallLimit) > 0) return false;
    const before = inspectedObjective;
    inspectedObjective = kernel.shiftedObjective;
    return mayStabilise && isStable() && Math.abs(inspectedObjective - before) <= ROUNDING * Math.abs(before);
  }

  function noteStall(hashBefore: number): StopReason | undefined {
    const stalledLong = ++stalledPivots % stallLimit === 0;
    if (engine.stabilised || (alwaysStable && curesByPerturbing)) {
      const due = ++degeneratePivots === (primal ? EARLY_PRIMAL_PERTURBATION : EARLY_DUAL_PERTURBATION);
      return due || stalledPivots % 100 === 0 ? perturb() : undefined;
    }
    if (cure) {
      if (stalledLong && mayStabilise) stabilise();
      return undefined;
    }
    stalledBases ??= new Set();
    const repeated = stalledBases.add(hashBefore).has(hash());
    if (antiCycling === "none") return repeated ? "cycled" : undefined;
    if (!repeated && !stalledLong) return undefined;
    noteProgress();
    if (curesByPerturbing) return perturb();
    cure = antiCycling === "lexicographic" ? lexicographicTies(pricing.currentView(), engine.loop) : {};
    return undefined;
  }

  return {
    isStable,
    noteProgress,
    chosenBy(): Iteration["chosenBy"] {
      if (passingOver || engine.stabilised) return "stability";
      return cure || (perturbations > 0 && !alwaysStable) ? "anti-cycling" : "rule";
    },
    choose(): number {
      // A rule is asked once per iteration, however often the ratio test is made.
      if (passingOver && candidates.value[choice] > 0) return choice;
      choice = cure && !cure.breakTie ? pricing.currentView().candidates()[0] : pricing.choose();
      return choice;
    },
    breakTie: (ties: number[], chosen: number): number => pricing.breakTie(ties, chosen, cure),
    rejects(tie: number, ties: number[], entries: ArrayLike<number>): boolean {
      if ((isStable() && !passingOver) || !mayStabilise) return false;
      const outweighed = Math.abs(entries[tie]) * UNSAFE_FACTOR;
      if (
        outweighed >= 0.01 &&
        ties.every((other: number): boolean => Math.abs(entries[other]) <= outweighed)
      )
        return false;
      if (passingOver || ++passes > MOST_PASSES) stabilise();
      else passingOver = true;
      return true;
    },
    recover(failed: number): StopReason | undefined {
      if (!distrust(kernel)) rate(candidates, failed, 0, 0);
      return countAccidents();
    },
    beforePivot(pivot: Pivot): void {
      pricing.beforePivot(pivot);
      cure?.beforePivot?.();
    },
    afterPivot(entering: number, leaving: number, degenerate: boolean): StopReason | undefined {
      const before = hash();
      passingOver = false;
      hashLow ^= scramble(entering + 1) ^ scramble(leaving + 1);
      hashHigh ^= scramble(~entering) ^ scramble(~leaving);
      if (isHopeless()) return "numerical-failure";
      if (degenerate) return noteStall(before) ?? countAccidents();
      noteProgress();
      if (hash() === landmark && !exact) kernel.accidents++;
      if ((++progressivePivots & (progressivePivots - 1)) === 0) landmark = hash();
      return countAccidents();
    },
  };
}
