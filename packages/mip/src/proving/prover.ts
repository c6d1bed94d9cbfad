// Proves exactly what the multipliers of a search in doubles only suggest. It takes the cheapest means that works:
//
// 1. the simple fractions that the multipliers seem to be;
// 2. the multipliers rounded, with as few digits as the bound has room for;
// 3. the same, moved towards interior ones (`interior.ts`), if a column lacks the bound that its reduced cost needs;
// 4. the multipliers of an exact LP.
import { type ExactSolution, type Fraction, fractionArithmetic } from "@pivotkit/exact";
import { indices } from "@pivotkit/model";
import { conclude, findCrossing, multiplesOf } from "../certificate/deriver.js";
import type { Proof } from "../certificate/proof.js";
import { type Form, type Multiples, NOTHING, type Statement } from "../certificate/statement.js";
import { sideOf, signOf } from "../domain/sides.js";
import { problemOf } from "../rows.js";
import type { Workspace } from "../search/workspace.js";
import type { Row } from "../types.js";
import { solveWithin } from "./exact-lp.js";
import { Facts, type Refute } from "./facts.js";
import { findInterior, type Interior } from "./interior.js";
import { roundedSum, simpleSum } from "./multipliers.js";
import type { Target } from "./target.js";
import type { Evidence, Moment, Trail } from "./trail.js";
import type { Twin, Twins } from "./twins.js";

const { fromNumber, toNumber, negate, infinity } = fractionArithmetic;

/** Of the room between what multipliers prove and what is needed, these shares go to older bounds and to the move inwards. */
const BOUNDS_SHARE = 0.5;
const SHIFT_SHARE = 0.25;
/** And this share goes to rounding. */
const ROUNDING_SHARE = 0.125;
/** The farthest move towards the interior multipliers. */
const MOST_SHIFT = 1e-3;
/** An estimate in doubles is off by about this share of its terms, and a reduced cost this small is taken for noise. */
const NOISE_SHARE = 1e-11;

/** An entry of an exact sum costs about as much as this many in doubles. */
const ENTRY_WORK = 10;

/** What a bound has to reach: about this level, and exactly this test. */
export interface Demand {
  readonly level: number;
  isMet(conclusion: Statement): boolean;
}

/** Multipliers in the problem's own units. */
type Weighted = Map<Row, number>;

export class Prover {
  readonly facts: Facts;
  /** False once the search has been stopped, since its limits would stop any LP at once. */
  maySolve = true;
  private readonly noCost: Float64Array;
  private readonly prices: Float64Array;
  /** For duals and for Farkas multipliers, once they have been sought. */
  private readonly interiors = new Map<boolean, Interior | undefined>();

  constructor(
    private readonly proof: Proof,
    private readonly workspace: Workspace,
    private readonly twins: Twins,
    private readonly trail: Trail,
    private readonly target: Target,
  ) {
    this.noCost = new Float64Array(twins.problem.cost.length);
    this.prices = this.noCost.slice();
    this.facts = new Facts(proof, trail, twins, this.refute, (entries: number): void => {
      if (this.maySolve) workspace.session.control.spend(ENTRY_WORK * entries);
    });
  }

  /** The demand on a bound that is to close a node. */
  closing(): Demand {
    const { target } = this;
    return { level: target.levels().mark, isMet: (shown: Statement): boolean => target.isEnough(shown) };
  }

  /** A conclusion that meets the demand, from the evidence alone. */
  prove(evidence: Evidence, moment: Moment, demand: Demand): Statement | undefined {
    const { isDual, places } = evidence;
    if (!isDual && places.length === 0) return this.proveCrossing(moment);
    const weighted = this.weigh(evidence);
    const form = isDual ? this.proof.axioms.objective : NOTHING;
    const { estimate, noise } = this.estimate(weighted, isDual, moment);
    const room = Math.max(estimate - (isDual ? demand.level : 0), noise);
    const attempt = (sum: Multiples | undefined, allowance: number): Statement | undefined => {
      const shown = sum && this.conclude(form, sum, moment, allowance);
      return shown && demand.isMet(shown) ? shown : undefined;
    };
    const rough = this.twins.roughSum(weighted);
    const allowance = BOUNDS_SHARE * (room - noise);
    const leastScale = rough.spread / (ROUNDING_SHARE * room);
    const plain = (): Statement | undefined => attempt(roundedSum(rough, form, leastScale), allowance);
    const shifted = (): Statement | undefined =>
      attempt(this.shiftedSum(weighted, form, estimate, room), allowance);
    // Where one proof has needed the interior, most will.
    const [first, second] = this.interiors.get(isDual) ? [shifted, plain] : [plain, shifted];
    return (
      attempt(simpleSum(rough, form), allowance) ??
      first() ??
      second() ??
      attempt(roundedSum(rough, form, rough.spread / noise), 0)
    );
  }

  private readonly refute: Refute = (evidence: Evidence, moment: Moment, raised?: Statement) => {
    if (raised) return this.prove(this.withRaised(evidence, moment, raised), moment, this.closing());
    const shown = this.prove(evidence, moment, this.closing()) ?? this.solve(moment)?.prove();
    return shown && this.target.isEnough(shown) ? shown : undefined;
  };

  /** The duals with one more row, a sum of sides. Its multiplier is the least of their reduced costs. */
  private withRaised(evidence: Evidence, moment: Moment, raised: Statement): Evidence {
    const { index, value: signs } = raised.form;
    const value = signs.map(Number);
    const row = { index, value, lower: toNumber(raised.limit), upper: Infinity };
    const exact = { index, value: value.map(fromNumber), lower: raised.limit, upper: infinity };
    this.twins.pair(row, { row: exact, lower: raised, upper: undefined });
    this.estimate(this.weigh(evidence), true, moment);
    const least = Math.min(...index.map((j: number, k: number): number => this.prices[j] * value[k]));
    return {
      isDual: true,
      rows: [...Array.from(evidence.places, (i: number): Row => evidence.rows[i]), row],
      places: indices(evidence.places.length + 1),
      multipliers: [...Array.from(evidence.multipliers), least * this.workspace.stage.costScale],
    };
  }

  private weigh({ isDual, rows, places, multipliers }: Evidence): Weighted {
    const unit = isDual ? this.workspace.stage.costScale : 1;
    const weighted: Weighted = new Map();
    for (let k = 0; k < places.length; k++) weighted.set(rows[places[k]], multipliers[k] / unit);
    return weighted;
  }

  /** The exact solution of the relaxation within the bounds of a moment, and the way to what it proves. */
  solve(moment: Moment): { readonly solution: ExactSolution; prove(): Statement | undefined } | undefined {
    const { session, stage, lp } = this.workspace;
    if (!this.maySolve) return undefined;
    const twins = lp.relaxation.rows.map((row: Row): Twin => this.twins.of(row) as Twin);
    const { objective, integer } = this.proof.axioms;
    const cost =
      stage.purpose === "optimum" ? this.twins.exactCost : fractionArithmetic.array(integer.length);
    const problem = problemOf(fractionArithmetic, {
      rows: twins.map(({ row }: Twin): Row<Fraction> => row),
      cost,
      lower: cost.map((_: Fraction, j: number): Fraction => this.limitAt(2 * j, moment)),
      upper: cost.map((_: Fraction, j: number): Fraction => negate(this.limitAt(2 * j + 1, moment))),
    });
    const solution = solveWithin(session.control, session.open, problem, lp.relaxation.solver.getBasis());
    const prove = (): Statement | undefined => {
      const { duals, farkas, crossed } = solution;
      if (crossed !== undefined) return this.proveCrossing(moment);
      if (farkas) return this.conclude(NOTHING, multiplesOf(twins, farkas, NOTHING), moment, 0);
      if (!duals || stage.purpose !== "optimum") return undefined;
      return this.conclude(objective, multiplesOf(twins, duals, objective), moment, 0);
    };
    return { solution, prove };
  }

  /** A side's bound for an exact LP. Like the one in doubles, it leaves out derived bounds of continuous columns. */
  private limitAt(side: number, moment: Moment): Fraction {
    const { integer, bounds } = this.proof.axioms;
    const fact = this.trail.at(side, moment);
    if (fact && !fact.isSettled && integer[side >> 1]) return fromNumber(fact.value);
    const follows = integer[side >> 1] || (fact && -fact.value === this.trail.at(side ^ 1, moment)?.value);
    return (follows ? this.facts.boundAt(side, moment) : bounds[side])?.limit ?? negate(infinity);
  }

  private conclude(form: Form, sum: Multiples, moment: Moment, allowance: number): Statement | undefined {
    const whole = this.facts.complete(sum, this.proof.deriver.residualOf(form, sum), moment, allowance);
    return whole && conclude(form, whole);
  }

  private proveCrossing(moment: Moment): Statement | undefined {
    const valueAt = (side: number): number => this.trail.at(side, moment)?.value ?? -Infinity;
    const bounds = this.proof.axioms.bounds.map((given: Statement | undefined, side: number) =>
      valueAt(side) + valueAt(side ^ 1) > 0 ? this.facts.boundAt(side, moment) : given,
    );
    return findCrossing(
      bounds,
      this.twins.rows.map((row: Row) => this.twins.of(row)),
    );
  }

  /** About what the multipliers prove, and how far that may be off. It leaves their reduced costs in `prices`. */
  private estimate(weighted: Weighted, isDual: boolean, moment: Moment): { estimate: number; noise: number } {
    const { prices, trail } = this;
    prices.set(isDual ? this.twins.problem.cost : this.noCost);
    let estimate = 0;
    let size = 0;
    for (const [{ index, value, lower, upper }, multiplier] of weighted) {
      const term = multiplier * (multiplier > 0 ? lower : upper);
      if (!Number.isFinite(term)) continue;
      estimate += term;
      size += Math.abs(term) + Math.abs(multiplier);
      for (let k = 0; k < index.length; k++) prices[index[k]] -= multiplier * value[k];
    }
    for (let j = 0; j < prices.length; j++) {
      if (prices[j] === 0) continue;
      const side = sideOf(j, prices[j]);
      const term = signOf(side) * prices[j] * (trail.at(side, moment)?.value ?? 0);
      estimate += term;
      size += Math.abs(term);
    }
    return { estimate, noise: NOISE_SHARE * size + Number.MIN_VALUE };
  }

  private shiftedSum(weighted: Weighted, form: Form, estimate: number, room: number): Multiples | undefined {
    const isDual = form !== NOTHING;
    const interior = this.interiorFor(isDual);
    if (!interior) return undefined;
    const shift = Math.min(MOST_SHIFT, (SHIFT_SHARE * room) / Math.abs(estimate - interior.bound));
    const moved: Weighted = new Map();
    for (const [row, multiplier] of weighted) {
      if (Number.isFinite(multiplier > 0 ? row.lower : row.upper)) moved.set(row, (1 - shift) * multiplier);
    }
    interior.rows.forEach((row: Row, i: number): void => {
      const multiplier = interior.multipliers[i];
      if (multiplier !== 0) moved.set(row, (moved.get(row) ?? 0) + shift * multiplier);
    });
    const rough = this.twins.roughSum(moved);
    const leastScale = Math.max(
      rough.spread / (ROUNDING_SHARE * room),
      rough.size / (shift * interior.depth),
    );
    return roundedSum(rough, form, leastScale);
  }

  private interiorFor(isDual: boolean): Interior | undefined {
    const { session, stage, domain } = this.workspace;
    if (!this.interiors.has(isDual) && this.maySolve) {
      const cost = isDual ? this.twins.problem.cost : this.noCost;
      const bound = domain.rootBound.map((derived: number, side: number): number =>
        Number.isFinite(this.twins.bound[side]) ? this.twins.bound[side] : derived,
      );
      const hasOpenSides = bound.includes(-Infinity);
      this.interiors.set(isDual, hasOpenSides ? findInterior(session, stage.rows, cost, bound) : undefined);
    }
    return this.interiors.get(isDual);
  }
}
