import type { OpenSolver } from "@pivotkit/core";
import { doubleArithmetic } from "@pivotkit/model";
import { type Control, relativeGap } from "./control.js";
import { Domain, type Inequality } from "./domain.js";
import type { Incumbents, Verdict } from "./incumbents.js";
import { withImpliedIntegers } from "./presolve/implied-integers.js";
import type { Stage } from "./presolve/stage.js";
import { LpRow, type Outcome, Relaxation } from "./relaxation.js";
import { matrixOf, rowFrom, rowsOf } from "./rows.js";
import { sideOf, valueOn } from "./sides.js";
import type { Row } from "./types.js";
import { commonDivisor } from "./whole.js";

/** What all stages of one solve share. */
export interface Context {
  readonly control: Control;
  readonly incumbents: Incumbents;
  readonly open: OpenSolver;
  /** The search's objective is the user's times this power of two. */
  readonly costScale: number;
  /** 0 for the search proper, and more for searches that a heuristic starts. */
  readonly level: number;
  /** Set once rounding and diving have found no point at a root. Local search then gets a share of the time. */
  pointsAreRare: boolean;
  /** Searches a restriction of the problem for better points, within these limits. */
  explore(stage: Stage, nodes: number, iterations: number): void;
}

/** A relaxation's solution, kept for its reduced costs. */
export interface Prices {
  readonly objective: number;
  readonly values: Float64Array;
  readonly reducedCosts: Float64Array;
}

/** Smaller reduced costs are taken for noise. */
const SMALLEST_PRICE = 1e-6;

/** One stage's domain and relaxation, which the tree, the cuts and the heuristics all work on. */
export class State {
  readonly control: Control;
  readonly domain: Domain;
  readonly lp: Relaxation;
  /** The columns that the user made integer. */
  readonly integerColumns: number[];
  /** The bounds by side that hold in the whole tree. */
  readonly globalBound: Float64Array;
  /** Only points with an objective up to this are of interest. */
  cutoff: number = Infinity;
  /** The objective that a point must beat. */
  threshold: number = Infinity;
  readonly integrality: number;
  /** Every objective is a multiple of this, unless it is 0. */
  private readonly step: number;
  private readonly objectiveLimit: Inequality;
  private knownRows: number;

  constructor(
    readonly context: Context,
    readonly stage: Stage,
  ) {
    const { problem } = stage;
    const { cost, lower, upper } = problem;
    const rows = rowsOf(doubleArithmetic, problem);
    const integer = withImpliedIntegers(problem, rows);
    this.control = context.control;
    this.integrality = this.control.options.tolerances?.integrality ?? 1e-6;
    this.integerColumns = [...integer.keys()].filter((j: number): number => problem.integer[j]);
    this.domain = new Domain(lower, upper, integer, rows);
    this.globalBound = this.domain.bound.slice();
    const lpRows = rows.map((row: Row): LpRow => new LpRow(row, integer, false));
    this.lp = new Relaxation(context.open(problem), problem, lpRows, this.domain, this.control);
    const priced = [...cost.keys()].filter((j: number): boolean => cost[j] !== 0);
    const costs = priced.map((j: number): number => cost[j]);
    this.objectiveLimit = this.domain.addInequality(rowFrom(priced, costs, 0, 0), 1, Infinity);
    this.step = priced.every((j: number): number => integer[j]) ? commonDivisor(costs) : 0;
    this.knownRows = context.incumbents.rows.length;
    this.updateCutoff();
  }

  /** The user's objective for one of this stage. */
  userObjective(objective: number): number {
    return (objective + this.stage.offset) / this.context.costScale;
  }

  /** A bound, raised to the next objective that a point can have. */
  roundUp(bound: number): number {
    const { step } = this;
    if (step === 0 || !Number.isFinite(bound)) return bound;
    return Math.max(bound, step * Math.ceil((bound - this.stepMargin(bound)) / step));
  }

  /** Whether nothing with this bound can improve on the best point by more than the gap that is allowed. */
  closesGap(bound: number): boolean {
    const { gap = 1e-6, offset } = this.control.options;
    const proved = this.userObjective(this.roundUp(bound));
    return relativeGap(this.userObjective(this.threshold), proved, offset) <= gap;
  }

  updateCutoff(): void {
    const { step, context } = this;
    const best = context.incumbents.threshold;
    if (best === undefined) return;
    this.threshold = best * context.costScale - this.stage.offset;
    // An improvement smaller than this is within the error of the relaxations.
    const least = 1e-7 + 1e-13 * (Math.abs(this.threshold) + Math.abs(this.stage.offset));
    this.cutoff = this.threshold - least;
    if (step > 0) {
      const next = step * (Math.ceil(this.cutoff / step) - 1);
      this.cutoff = Math.min(this.cutoff, next + this.stepMargin(next));
    }
    // Propagation must not derive bounds that hold only within that error.
    this.objectiveLimit.limit = this.cutoff + least;
  }

  offer(values: Float64Array): Verdict {
    const verdict = this.context.incumbents.offer(this.stage.restoreValues(values.slice(0, this.lp.columns)));
    this.updateCutoff();
    return verdict;
  }

  /** Propagates, then solves the relaxation. */
  solve(iterationLimit?: number): Outcome {
    this.loadLazyRows();
    this.domain.wake(this.objectiveLimit);
    return this.domain.propagate() ? this.lp.solve(this.cutoff, iterationLimit) : "pruned";
  }

  /** The integer columns that the relaxation's point leaves fractional. */
  fractional(): number[] {
    const { values } = this.lp;
    const found: number[] = [];
    for (const j of this.integerColumns) {
      const value = values[j];
      if (Math.abs(value - Math.round(value)) <= this.integrality) continue;
      if (value > this.domain.lower(j) && value < this.domain.upper(j)) found.push(j);
    }
    return found;
  }

  /**
   * Reduced-cost fixing: no column can move so far from its bound that the objective passes the cutoff.
   * Each new bound goes to `record` as a side and a value. False if no point is left.
   */
  fixByPrices({ objective, values, reducedCosts }: Prices, record?: number[]): boolean {
    const { domain } = this;
    const room = this.cutoff - objective;
    if (room === Infinity) return true;
    for (const j of this.integerColumns) {
      const price = Math.abs(reducedCosts[j]);
      if (price < SMALLEST_PRICE) continue;
      const side = sideOf(j, reducedCosts[j]);
      const cap = Math.floor(valueOn(side, values) + room / price + 1e-4);
      if (-cap <= domain.bound[side ^ 1] || Math.abs(cap) > 1e8) continue;
      if (!domain.raise(side ^ 1, -cap)) return false;
      record?.push(side ^ 1, -cap);
    }
    return true;
  }

  /** The share of the integer columns that the domain has fixed. */
  fixedShare(): number {
    let fixed = 0;
    for (const j of this.integerColumns) if (this.domain.range(j) === 0) fixed++;
    return fixed / this.integerColumns.length;
  }

  /** This stage within the domain's present bounds, with these rows. */
  narrowed(rows: readonly Row[]): Stage {
    const { stage, domain } = this;
    const history = stage.history.restrict(stage.origin.map((_: number, j: number): number => j));
    const { lower, upper } = domain.bounds();
    domain.integer.forEach((whole: number, j: number): void => {
      if (!whole && lower[j] < upper[j])
        [lower[j], upper[j]] = [stage.problem.lower[j], stage.problem.upper[j]];
    });
    return {
      ...stage,
      history,
      problem: { ...stage.problem, lower, upper, ...matrixOf(rows, lower.length) },
    };
  }

  /** How far a relaxation's objective may be off when it is compared with a multiple of the step. */
  private stepMargin(objective: number): number {
    return Math.min(this.step, 1e-6 + 1e-3 * this.step + 1e-8 * Math.abs(objective));
  }

  /** With lazy constraints the search proper keeps the user's columns, so their rows fit as they are. */
  private loadLazyRows(): void {
    const { rows } = this.context.incumbents;
    if (this.context.level > 0 || this.knownRows === rows.length) return;
    const fresh = rows.slice(this.knownRows);
    this.knownRows = rows.length;
    for (const row of fresh) this.domain.addRow(row);
    this.lp.add(fresh.map((row: Row): LpRow => new LpRow(row, this.domain.integer, false)));
  }
}
