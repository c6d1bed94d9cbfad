import { doubleArithmetic } from "@pivotkit/model";
import { Domain } from "../domain/domain.js";
import type { Fallback } from "../fractions/fallback.js";
import type { SearchOptions } from "../options.js";
import { Ledger } from "../plugins/ledger.js";
import type { Gate } from "../points/gate.js";
import type { Incumbents } from "../points/incumbents.js";
import { NodeLp } from "../relaxation/node-lp.js";
import { Objective } from "../relaxation/objective.js";
import { problemOf } from "../rows.js";
import { Pseudocosts } from "../tree/pseudocosts.js";
import type { IntegerProblem, IntegerSolution } from "../types.js";
import type { Session } from "./session.js";
import type { ScaledStage } from "./stage.js";

/** What all searches of one solve in doubles share. */
export interface DoubleSession extends Session {
  readonly problem: IntegerProblem;
  readonly goal: Gate<number>;
  readonly incumbents: Incumbents<number>;
  readonly fallback: Fallback;
  readonly ledger: Ledger;
  /** Solves another problem, which shares nothing with this solve. A search that must show its steps has none. */
  searchApart?(problem: IntegerProblem, options: SearchOptions): IntegerSolution;
}

/** One stage's domain and relaxation, which its tree and its plug-ins all work on. */
export interface Workspace {
  readonly session: DoubleSession;
  readonly stage: ScaledStage;
  /** The stage, by columns. */
  readonly problem: IntegerProblem;
  readonly domain: Domain;
  readonly objective: Objective;
  readonly lp: NodeLp;
  readonly pseudocosts: Pseudocosts;
  readonly ledger: Ledger;
  /** Of the node in hand. */
  depth: number;
}

export function openWorkspace(session: DoubleSession, stage: ScaledStage): Workspace {
  const { control, options, goal } = session;
  const isHeuristic = stage.purpose === "heuristic";
  const domain = new Domain(stage, control);
  if (!isHeuristic)
    domain.sink = options.listener?.({
      stage,
      bound: domain.bound,
      threshold: (): number => goal.threshold(),
    });
  const objective = new Objective(session, stage, session.problem.cost);
  return {
    session,
    stage,
    problem: { ...problemOf(doubleArithmetic, stage), integer: stage.integer },
    domain,
    objective,
    lp: new NodeLp(session, stage, domain, objective),
    pseudocosts: new Pseudocosts(stage.origin, stage.hasOwnObjective ? undefined : stage.earlierPseudocosts),
    // The work of a heuristic's own search counts for that heuristic.
    ledger: isHeuristic ? new Ledger() : session.ledger,
    depth: 0,
  };
}
