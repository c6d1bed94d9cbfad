// The *guide* is the search in doubles that an exact search follows. It has the usual relaxation, propagation and
// heuristics, but nothing that it finds counts as it is: its points are repaired here, and its bounds are proved elsewhere.

import type { OpenSolver } from "@pivotkit/core";
import { type Fraction, fractionArithmetic } from "@pivotkit/exact";
import { Domain } from "../domain/domain.js";
import { Fallback } from "../fractions/fallback.js";
import { doubleNumbers, scaleOf } from "../numbers.js";
import type { SearchOptions } from "../options.js";
import type { Ledger } from "../plugins/ledger.js";
import { DoubleCheck } from "../points/double-check.js";
import { Gate, type PointCheck } from "../points/gate.js";
import { Incumbents } from "../points/incumbents.js";
import { NodeLp } from "../relaxation/node-lp.js";
import { Objective } from "../relaxation/objective.js";
import { fixIntegers, problemOf } from "../rows.js";
import type { Reason } from "../search/deductions.js";
import type { Offer } from "../search/session.js";
import type { ScaledStage, Stage } from "../search/stage.js";
import type { Solve } from "../search/verdict.js";
import type { DoubleSession, Workspace } from "../search/workspace.js";
import { LEAST_RELATIVE_GAIN } from "../tolerances.js";
import { Pseudocosts } from "../tree/pseudocosts.js";
import type { Point } from "../types.js";
import { solveWithin } from "./exact-lp.js";
import type { Target } from "./target.js";
import { type Twins, toDoubles } from "./twins.js";

const { fromNumber, toNumber } = fractionArithmetic;

export type ExactSolve = Pick<Solve<Fraction>, "problem" | "session" | "incumbents">;

/** Passes each point that is good in doubles on to the exact search, with its continuous columns solved for exactly. */
export class RepairingGate extends Gate<number> {
  private readonly mirrored = new WeakSet<Point<Fraction>>();

  constructor(
    private readonly exact: ExactSolve,
    private readonly twins: Twins,
    private readonly open: OpenSolver,
    private readonly mirror: Incumbents<number>,
    check: PointCheck<number>,
  ) {
    super(doubleNumbers(), twins.problem, twins.rows, {}, mirror, check);
    this.catchUp();
  }

  override accept({ objective, values }: Point): Offer<number> {
    // A gain too small for doubles to tell is found by the exact LP of the point's node.
    const isBetter = objective + LEAST_RELATIVE_GAIN * Math.abs(objective) < this.threshold();
    if (!isBetter) return { verdict: "feasible", objective };
    const repaired = this.repair(values);
    const { verdict } = repaired ? this.offerExactly(repaired) : { verdict: "rejected" as const };
    return verdict === "feasible" ? { verdict, objective } : { verdict };
  }

  offerExactly(values: Fraction[]): Offer<Fraction> {
    const offer = this.exact.session.goal.offer(values);
    this.catchUp();
    return offer;
  }

  /** Takes up the points and the lazy rows that the exact search has gained. */
  catchUp(): void {
    this.twins.catchUp(this.exact.session.rows);
    for (const point of this.exact.incumbents.points) {
      if (this.mirrored.has(point)) continue;
      this.mirrored.add(point);
      this.mirror.keep({ objective: toNumber(point.objective), values: toDoubles(point.values) });
    }
  }

  private repair(rough: Float64Array): Fraction[] | undefined {
    const { problem, session } = this.exact;
    const { integer } = problem;
    const values = Array.from(
      rough,
      (value: number, j: number): Fraction => fromNumber(integer[j] ? value : 0),
    );
    if (!integer.includes(0)) return values;
    const { numbers, rows, control } = session;
    const whole =
      rows.length === problem.matrix.rows
        ? problem
        : { ...problemOf(numbers, { ...problem, rows }), integer };
    return solveWithin(control, this.open, fixIntegers(numbers, whole, values)).values;
  }
}

export interface GuideSession extends DoubleSession {
  readonly goal: RepairingGate;
}

export function openGuide(exact: ExactSolve, twins: Twins, open: OpenSolver, ledger: Ledger): GuideSession {
  const { control, random, keepsAllPoints, options: given, goal: exactGoal } = exact.session;
  const { seed, cuts, heuristics, branching, nodeSelection, solutions, offset, nameOf, hint } = given;
  const threshold = exactGoal.hasPoint() ? Infinity : toNumber(exactGoal.threshold());
  const options: SearchOptions = {
    ...{ seed, cuts, heuristics, branching, nodeSelection, solutions, offset, nameOf },
    cutoff: threshold < Infinity ? threshold : undefined,
    hint: hint && Array.from(hint, (value: Fraction | undefined) => value && toNumber(value)),
    exactProblem: () => exact.problem,
  };
  const { problem, rows } = twins;
  const numbers = doubleNumbers();
  const incumbents = new Incumbents(numbers, problem.integer, options);
  const setting = { numbers, open, options, rows, control, random, keepsAllPoints };
  // The repair that follows is the last word on a point, so the check in doubles need not turn to fractions itself.
  const check = new DoubleCheck(setting, problem, { complete: () => undefined }, (): number =>
    incumbents.threshold(),
  );
  const goal = new RepairingGate(exact, twins, open, incumbents, check);
  return { ...setting, problem, goal, incumbents, fallback: new Fallback(setting, problem), ledger };
}

/** A domain that deduces only what can be proved, and is worth proving. */
class GuideDomain extends Domain {
  isBelowRoot = (): boolean => false;

  /** What follows from the objective's cutoff alone has no rule in a certificate, so that is not propagated. */
  override setLimit(): void {}

  /**
   * The relaxation sees a continuous column's derived bound only if that fixes it. In the tree the others would fill the
   * memory and the certificate, and add little to what the relaxation knows.
   */
  override tighten(side: number, value: number, reason: Reason): void {
    const isMinor = !this.integer[side >> 1] && value < -this.bound[side ^ 1] && this.isBelowRoot();
    if (!isMinor) super.tighten(side, value, reason);
  }
}

class TargetObjective extends Objective {
  constructor(
    session: GuideSession,
    private readonly scaled: ScaledStage,
    private readonly target: Target,
  ) {
    super(session, scaled, session.problem.cost);
  }

  override cutoff(): number {
    const { purpose, costScale } = this.scaled;
    return purpose === "optimum" ? this.target.levels().cutoff * costScale : Infinity;
  }
}

/** The workspace for an exact stage, which is not presolved: a reduction that loses points has no rule either. */
export function openGuideWorkspace(session: GuideSession, exact: Stage<Fraction>, target: Target): Workspace {
  const { problem, rows, control, ledger } = session;
  const cost = toDoubles(exact.cost);
  const costScale = Math.max(1, 1 / scaleOf(cost));
  const stage: ScaledStage = {
    ...problem,
    rows: [...rows],
    cost: cost.map((price: number): number => price * costScale),
    costScale,
    offset: 0,
    origin: exact.origin,
    restoreValues: (values: Float64Array): Float64Array => values,
    purpose: exact.purpose,
    isOver: exact.isOver,
  };
  const domain = new GuideDomain(stage, control);
  const objective = new TargetObjective(session, stage, target);
  const lp = new NodeLp(session, stage, domain, objective);
  const byColumns = { ...problemOf(session.numbers, stage), integer: stage.integer };
  const pseudocosts = new Pseudocosts(stage.origin);
  const workspace = {
    session,
    stage,
    problem: byColumns,
    domain,
    objective,
    lp,
    pseudocosts,
    ledger,
    depth: 0,
  };
  domain.isBelowRoot = (): boolean => workspace.depth > 0;
  return workspace;
}
