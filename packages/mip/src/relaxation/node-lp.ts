// Solves a node's relaxation in doubles, and believes only what the multipliers prove. Where they fall short of the
// solver's claim it does more work: a run with strict tolerances, then one from the slack basis. What is still in doubt
// then is the tree's to split or to hand over to fractions.
import type { Status } from "@pivotkit/core";
import { addUp, divideUp } from "@pivotkit/numerics";
import { type Domain, LARGEST_BOUND } from "../domain/domain.js";
import type { Inequality } from "../domain/inequality.js";
import { sideOf, signOf } from "../domain/sides.js";
import { distanceToWhole, nonzeros } from "../numbers.js";
import type { Reason } from "../search/deductions.js";
import type { Session } from "../search/session.js";
import type { ScaledStage } from "../search/stage.js";
import { INTEGRALITY, LARGEST_INTEGER, OBJECTIVE_ERROR_SHARE } from "../tolerances.js";
import type { NodeOutcome } from "../tree/space.js";
import type { Row } from "../types.js";
import { usableLower, usableUpper } from "./huge-bounds.js";
import type { Objective } from "./objective.js";
import { type DualProof, Prover } from "./proof.js";
import { Relaxation } from "./relaxation.js";

/** The optimality tolerance for a second run, when the usual one has hidden a gain. */
const STRICT_OPTIMALITY = 1e-13;
/** A nearly right basis needs few pivots. Beyond one per row and this many, a strict run is chasing noise. */
const STRICT_ITERATIONS = 100;
/** A search that has used up its work may still finish a relaxation within this many iterations. */
const SPARE_ITERATIONS = 100;
/** A basis with fewer rows is factorised again in less time than its factors take to save. */
const FEWEST_ROWS_TO_SAVE = 50;

/** "weak" is an optimum that the duals do not bear out. */
type Attempt = NodeOutcome | "weak";

function withUsableBounds(row: Row): Row {
  const [lower, upper] = [usableLower(row.lower), usableUpper(row.upper)];
  return lower === row.lower && upper === row.upper ? row : { ...row, lower, upper };
}

export class NodeLp {
  readonly relaxation: Relaxation;
  readonly integers: readonly number[];
  /** No point within the bounds of the latest `solve` is better than this. */
  provedBound = -Infinity;
  /** The columns' reduced costs, then the rows' duals, as the solver last gave them. */
  reducedCosts: Float64Array = new Float64Array(0);
  /** About the work of one simplex iteration. */
  readonly iterationWork: number;
  private readonly prover: Prover;
  private readonly objectiveLimit: Inequality;
  private readonly integrality: number;
  /** The bounds that the solver has. */
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;

  constructor(
    private readonly session: Session,
    private readonly stage: ScaledStage,
    private readonly domain: Domain,
    private readonly objective: Objective,
  ) {
    this.lower = stage.lower.map(usableLower);
    this.upper = stage.upper.map(usableUpper);
    const rows = stage.rows.map(withUsableBounds);
    this.relaxation = new Relaxation(session, {
      ...stage,
      rows,
      lower: this.lower.slice(),
      upper: this.upper.slice(),
    });
    this.prover = new Prover(this.relaxation, domain, stage.cost);
    this.integers = nonzeros(stage.integer);
    this.objectiveLimit = domain.watch(objective.row, 1, Infinity);
    this.integrality = session.options.tolerances?.integrality ?? INTEGRALITY;
    const entries = rows.reduce((sum: number, row: Row): number => sum + row.index.length, 0);
    this.iterationWork = 300 + 3 * rows.length + stage.cost.length + entries / 8;
  }

  /** Of the latest `solve`. Later runs overwrite it. */
  get proof(): DualProof {
    return this.prover.proof;
  }

  /** Propagates the rows and the cutoff. False if no point of interest is left. */
  propagate(): boolean {
    this.domain.setLimit(this.objectiveLimit, this.objective.cutoff());
    return this.domain.propagate();
  }

  solve(): NodeOutcome {
    const { relaxation } = this;
    relaxation.addLazyRows();
    if (!this.propagate()) return "pruned";
    const { purpose, lastWork = Infinity } = this.stage;
    const affordable = Math.max(0, lastWork - this.session.control.work) / this.iterationWork;
    let outcome = this.attempt(Math.ceil(affordable) + SPARE_ITERATIONS, this.objective.cutoff());
    if (purpose === "heuristic") return outcome === "weak" ? "solved" : outcome;
    if (outcome === "doubt") outcome = this.attempt();
    if (outcome === "weak") outcome = this.attemptStrictly();
    if (outcome === "doubt") {
      relaxation.restoreSlackBasis();
      outcome = this.attempt();
    }
    if (outcome !== "weak") return outcome;
    // A weak bound does no harm in a node that would be split anyway.
    return relaxation.objective > this.objective.cutoff() ? "doubt" : "solved";
  }

  /** Works towards the next `solve`. False if this much work was not enough. */
  advance(work: number): boolean {
    return (
      !this.propagate() || this.run(Math.ceil(work / this.iterationWork), Infinity) !== "iteration-limit"
    );
  }

  /** The objective that a short run reaches. It is infinite if that proves the node of no interest, and NaN if it fails. */
  trial(iterationLimit?: number): number {
    if (!this.propagate()) return Infinity;
    const cutoff = this.objective.cutoff();
    const status = this.run(iterationLimit, cutoff);
    if (status === "infeasible") return this.provesEmpty() ? Infinity : Number.NaN;
    if (status !== "optimal" && status !== "cutoff" && status !== "iteration-limit") return Number.NaN;
    const reached = this.relaxation.solver.objective();
    const claimsCutoff = status === "cutoff" || (status === "optimal" && reached > cutoff);
    return claimsCutoff && this.prunes(this.boundByDuals(Infinity)) ? Infinity : reached;
  }

  /** Gives the way back to the solver's present state, for whenever the domain has its present bounds again. */
  checkpoint(): () => void {
    const { relaxation } = this;
    this.followDomain();
    const basis = relaxation.save();
    const restore =
      relaxation.rows.length < FEWEST_ROWS_TO_SAVE ? undefined : relaxation.solver.checkpoint?.();
    return (): void => {
      this.followDomain();
      if (!restore?.()) relaxation.restore(basis);
    };
  }

  /** Solves without a proof, for heuristics. True if there is an optimum: below the cutoff, or for the costs given. */
  guess(iterationLimit: number, cost?: Float64Array): boolean {
    if (!this.propagate()) return false;
    const { relaxation, stage } = this;
    const setCosts = (costs: Float64Array): void => {
      for (let j = 0; j < costs.length; j++) relaxation.solver.setCost(j, costs[j]);
    };
    const cutoff = cost ? Infinity : this.objective.cutoff();
    if (cost) setCosts(cost);
    const isSolved = this.run(iterationLimit, cutoff) === "optimal";
    if (cost) setCosts(stage.cost);
    if (!isSolved || (!cost && relaxation.solver.objective() > cutoff)) return false;
    relaxation.read();
    return true;
  }

  /** The integer columns that the relaxation's point leaves fractional. */
  fractional(): number[] {
    const { values } = this.relaxation;
    const { bound } = this.domain;
    const found: number[] = [];
    for (const j of this.integers) {
      const x = values[j];
      if (distanceToWhole(x) > this.integrality && x > bound[2 * j] && -x > bound[2 * j + 1]) found.push(j);
    }
    return found;
  }

  /** Reduced-cost fixing: no column can move so far from its bound that the objective passes the cutoff. */
  fixByReducedCosts(proof: DualProof, tighten: (side: number, value: number, reason: Reason) => void): void {
    const { prices, pressed, rows, multipliers } = proof;
    const { bound } = this.domain;
    const room = addUp(this.objective.cutoff(), -proof.bound);
    if (!(room < Infinity)) return;
    const reason: Reason = { kind: "duals", rows, multipliers };
    for (const j of this.integers) {
      const side = sideOf(j, prices[j]);
      const from = signOf(side) * pressed[j];
      const price = Math.abs(prices[j]);
      if (!(price * (-bound[side ^ 1] - from) > room) || price === 0) continue;
      const most = from + Math.floor(divideUp(room, price));
      const isUsable = Math.abs(most) <= LARGEST_BOUND && Math.abs(from) <= LARGEST_INTEGER;
      if (isUsable && -most > bound[side ^ 1]) tighten(side ^ 1, -most, reason);
    }
  }

  /**
   * The row Σ price·x ≤ upper that the multipliers of the latest prune give within the root's bounds: with the cutoff if
   * they were duals, and without one if they showed that there is no point.
   */
  proofRow(cutoff?: number): Row | undefined {
    return this.prover.rowOf(cutoff);
  }

  /** This stage within the domain's present bounds. */
  narrowed(): ScaledStage {
    const { domain, stage } = this;
    const follows = (j: number): boolean => this.followsDomain(j);
    return {
      ...stage,
      lower: stage.lower.map((lower: number, j: number): number => (follows(j) ? domain.lower(j) : lower)),
      upper: stage.upper.map((upper: number, j: number): number => (follows(j) ? domain.upper(j) : upper)),
    };
  }

  private attempt(iterationLimit: number = Infinity, cutoff: number = Infinity): Attempt {
    const { relaxation, objective } = this;
    const status = this.run(iterationLimit, cutoff);
    if (status === "unbounded") return status;
    if (status === "infeasible") return this.provesEmpty() ? "pruned" : "doubt";
    if (status === "cutoff") return this.prunes(this.boundByDuals(Infinity)) ? "pruned" : "doubt";
    if (status !== "optimal") return "doubt";
    relaxation.read();
    this.provedBound = this.boundByDuals(relaxation.objective);
    if (this.prunes(this.provedBound)) return "pruned";
    return objective.isWithin(this.provedBound, relaxation.objective, OBJECTIVE_ERROR_SHARE)
      ? "solved"
      : "weak";
  }

  private attemptStrictly(): Attempt {
    const { solver, rows } = this.relaxation;
    const { tolerances } = solver;
    solver.setTolerances({ ...tolerances, optimality: STRICT_OPTIMALITY });
    const outcome = this.attempt(STRICT_ITERATIONS + rows.length);
    solver.setTolerances(tolerances);
    return outcome === "doubt" ? this.attempt() : outcome;
  }

  private run(iterationLimit: number | undefined, cutoff: number): Status | "cutoff" {
    const { solver } = this.relaxation;
    const { control } = this.session;
    this.followDomain();
    const status = control.run(solver, iterationLimit, cutoff < Infinity ? cutoff : undefined);
    // Setting a run up and reading it costs about as much as two iterations.
    control.work += (solver.iterations + 2) * this.iterationWork;
    return status;
  }

  /** The bound that the present duals prove. The prover does more work until it nears the claim or passes the cutoff. */
  private boundByDuals(claim: number): number {
    const { objective, relaxation } = this;
    const columns = relaxation.values.length;
    if (this.reducedCosts.length !== columns + relaxation.rows.length) {
      this.reducedCosts = new Float64Array(columns + relaxation.rows.length);
    }
    relaxation.solver.readReducedCosts(this.reducedCosts);
    const isEnough = (bound: number): boolean =>
      bound > objective.cutoff() ||
      (claim < Infinity && objective.isWithin(bound, claim, OBJECTIVE_ERROR_SHARE));
    return this.prover.boundBy(this.reducedCosts.subarray(columns), isEnough);
  }

  private prunes(bound: number): boolean {
    if (!(bound > this.objective.cutoff())) return false;
    const { rows, multipliers } = this.proof;
    this.domain.report({ kind: "duals", rows, multipliers });
    return true;
  }

  private provesEmpty(): boolean {
    const { farkas } = this.relaxation.solver.solution();
    if (!farkas || !this.prover.provesEmpty(farkas)) return false;
    const { rows, multipliers } = this.proof;
    this.domain.report({ kind: "farkas", rows, multipliers });
    return true;
  }

  /** A continuous column's derived bounds would only add degeneracy, unless they fix it. */
  private followsDomain(column: number): boolean {
    return this.stage.integer[column] === 1 || this.domain.lower(column) === this.domain.upper(column);
  }

  private followDomain(): void {
    const { domain, stage } = this;
    for (let j = domain.takeChanged(); j >= 0; j = domain.takeChanged()) {
      const follows = this.followsDomain(j);
      const lower = usableLower(follows ? domain.lower(j) : stage.lower[j]);
      const upper = usableUpper(follows ? domain.upper(j) : stage.upper[j]);
      if (lower === this.lower[j] && upper === this.upper[j]) continue;
      this.lower[j] = lower;
      this.upper[j] = upper;
      this.relaxation.solver.setBounds(j, lower, upper);
    }
  }
}
