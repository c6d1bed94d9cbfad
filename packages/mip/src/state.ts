import { AT_LOWER, AT_UPPER, largestSize } from "@pivotkit/core";
import {
  backtrack,
  createDomain,
  type Domain,
  LARGEST_BOUND,
  propagate,
  raise,
  wake,
  watch,
} from "./domain.js";
import { commonDivisor, distanceToWhole, nonzeros } from "./numbers.js";
import { type Outcome, openRelaxation } from "./relaxation.js";
import { costRow, isIntegerRow } from "./rows.js";
import type { Session, Stage } from "./session.js";
import { rangeOf, sideOf, valueOn } from "./sides.js";
import type { Space, Tightening } from "./tree/space.js";
import type { Row } from "./types.js";

/** A stage in doubles, whose objective is the user's times `costScale`, less `offset`. */
export interface ScaledStage extends Stage {
  readonly offset: number;
  /** A power of two. */
  readonly costScale: number;
}

/** A relaxation's solution, kept for its reduced costs. */
export interface Prices {
  readonly objective: number;
  readonly values: Float64Array;
  /** The columns', then the rows' duals. */
  readonly reducedCosts: Float64Array;
}

/** One stage's domain and relaxation, which the tree, the cuts and the heuristics all work on. */
export interface State extends Space {
  readonly domain: Domain;
  readonly session: Session;
  readonly stage: ScaledStage;
  readonly integers: readonly number[];
  /** Those of the latest `lp.solve`, which later runs overwrite. */
  prices(): Prices;
  /** Reduced-cost fixing: no column can move so far from its bound that the objective passes the cutoff. */
  fixByPrices(prices: Prices, fix: (...tightening: Tightening) => void): void;
  /** This stage within the domain's present bounds. It is valid until the next run. */
  narrowed(): ScaledStage;
}

/** Smaller reduced costs are taken for noise. */
const SMALLEST_PRICE = 1e-6;
const BIG_M = 1e6;
/** The optimality tolerance for a second run, when the usual one has hidden a gain. */
const STRICT_OPTIMALITY = 1e-13;

export function createState(session: Session, stage: ScaledStage): State {
  const { cost, integer, offset, costScale } = stage;
  const domain = createDomain(stage);
  const { bound, trail } = domain;
  const columns = integer.length;
  const integers = nonzeros(integer);
  const integrality = session.options.tolerances?.integrality ?? 1e-6;
  const objectiveRow = costRow(session.numbers, cost);
  const objectiveLimit = watch(domain, objectiveRow, 1, Infinity);
  /** Every objective is a multiple of this, unless it is 0. */
  const step = isIntegerRow(objectiveRow, integer) ? commonDivisor(objectiveRow.value) : 0;
  /** If so the solver gets no cutoff, since only an optimal basis can be checked for hidden gains. */
  const hasBigM = stage.rows.some((row: Row): boolean => largestSize(row.value) >= BIG_M);
  /** The bounds that the solver has. */
  const lower = stage.lower.slice();
  const upper = stage.upper.slice();
  let reducedCosts = new Float64Array(0);

  /** How far a relaxation's objective may be off when it is compared with a multiple of the step. */
  const stepMargin = (objective: number): number =>
    Math.min(step, 1e-6 + 1e-3 * step + 1e-8 * Math.abs(objective));

  const cutoff = (): number => {
    const rival = session.rival();
    if (!rival) return Infinity;
    const threshold = rival.objective * costScale - offset;
    // An improvement smaller than this is within the error of the relaxations.
    const least = 1e-7 + 1e-13 * (Math.abs(threshold) + Math.abs(offset));
    const nextStep = step * (Math.ceil((threshold - least) / step) - 1);
    const most = Math.min(threshold - least, step ? nextStep + stepMargin(nextStep) : Infinity);
    // Propagation must not derive bounds that hold only within that error.
    objectiveLimit.limit = most + least;
    return most;
  };

  /** A continuous column's derived bounds would only add degeneracy, unless they fix it. */
  const followDomain = (): void => {
    for (let j = 0; j < columns; j++) {
      const follows = integer[j] || rangeOf(2 * j, bound) === 0;
      const low = follows ? bound[2 * j] : stage.lower[j];
      const high = follows ? -bound[2 * j + 1] : stage.upper[j];
      if (low === lower[j] && high === upper[j]) continue;
      lower[j] = low;
      upper[j] = high;
      solver.setBounds(j, low, high);
    }
  };

  /**
   * Reads the reduced costs, and sums what those of the wrong sign could still gain. Each is within the solver's
   * tolerance, but that is in its own scaled units, and a big M can make a tiny rate worth a whole cost.
   */
  const hiddenGain = (): number => {
    const reach = (j: number): number => (rangeOf(2 * j, bound) < Infinity ? rangeOf(2 * j, bound) : 1);
    if (reducedCosts.length !== columns + lp.rows.length)
      reducedCosts = new Float64Array(columns + lp.rows.length);
    solver.readReducedCosts(reducedCosts);
    let gain = 0;
    for (let j = 0; j < reducedCosts.length; j++) {
      const rate = Math.abs(reducedCosts[j]);
      if (rate < 1e-14 || solver.status(j) === (reducedCosts[j] > 0 ? AT_LOWER : AT_UPPER)) continue;
      if (j < columns) gain += rate * reach(j);
      else {
        const row = lp.rows[j - columns];
        for (let k = 0; k < row.index.length && row.lower < row.upper; k++) {
          gain += rate * Math.abs(row.value[k]) * reach(row.index[k]);
        }
      }
    }
    return gain > 1e-6 && gain > 1e-9 * Math.abs(solver.objective()) ? gain : 0;
  };

  const run = (limit: number = Infinity): Outcome => {
    const most = cutoff();
    wake(domain, objectiveLimit);
    if (!propagate(domain)) return "infeasible";
    followDomain();
    let outcome = session.run(solver, limit, most < Infinity && !hasBigM ? most : undefined);
    lp.doubt = outcome === "optimal" ? hiddenGain() : 0;
    if (lp.doubt) {
      const { tolerances } = solver;
      solver.setTolerances({ ...tolerances, optimality: STRICT_OPTIMALITY });
      outcome = session.run(solver, Math.min(limit, 100 + lp.rows.length));
      solver.setTolerances(tolerances);
      if (outcome !== "optimal") outcome = session.run(solver, limit);
      lp.doubt = outcome === "optimal" ? hiddenGain() : 0;
    }
    const isBeyond = outcome === "optimal" ? solver.objective() - lp.doubt > most : outcome === "cutoff";
    return isBeyond ? "infeasible" : outcome;
  };

  const lp = openRelaxation(session, stage, run);
  const { solver, values } = lp;

  return {
    domain,
    bound,
    trail,
    raise: (side: number, value: number): void => raise(domain, side, value),
    backtrack: (length: number): void => backtrack(domain, length),
    session,
    stage,
    lp,
    integers,
    cutoff,
    prove(objective: number): number {
      if (objective > cutoff()) return Infinity;
      const stepped = step ? step * Math.ceil((objective - stepMargin(objective)) / step) : objective;
      return (Math.max(objective, stepped) + offset) / costScale;
    },
    fractional: (): number[] =>
      integers.filter(
        (j: number) =>
          distanceToWhole(values[j]) > integrality &&
          values[j] > bound[2 * j] &&
          -values[j] > bound[2 * j + 1],
      ),
    prices: (): Prices => ({ objective: lp.objective, values, reducedCosts }),
    fixByPrices(prices: Prices, fix: (...tightening: Tightening) => void): void {
      const room = cutoff() - prices.objective;
      for (const j of integers) {
        const price = Math.abs(prices.reducedCosts[j]);
        const side = sideOf(j, prices.reducedCosts[j]);
        const most = Math.floor(valueOn(side, prices.values) + room / price + 1e-4);
        if (price >= SMALLEST_PRICE && -most > bound[side ^ 1] && Math.abs(most) <= LARGEST_BOUND)
          fix(side ^ 1, -most);
      }
    },
    narrowed(): ScaledStage {
      followDomain();
      return { ...stage, lower, upper };
    },
  };
}
