// The exact search of an integer problem. A search in doubles guides it (`guide.ts`, `space.ts`), and each node that the
// guide would drop is closed by an exact proof (`prover.ts`). What the guide cannot settle goes to the plain search in
// fractions. So the guide can make the search slow, but never wrong, and the proofs together are the certificate.
import type { OpenSolver } from "@pivotkit/core";
import { type Fraction, fractionArithmetic } from "@pivotkit/exact";
import type { Problem } from "@pivotkit/model";
import type { Bounds } from "../certificate/axioms.js";
import { type CertificateRequest, Proof } from "../certificate/proof.js";
import { NOTHING, type Statement, state } from "../certificate/statement.js";
import { exactBranchAndBound, openExactSession } from "../exact-branch-and-bound.js";
import { searchLattice } from "../fractions/lattice.js";
import { searchExactly } from "../fractions/search.js";
import type { SearchOptions } from "../options.js";
import { Ledger } from "../plugins/ledger.js";
import { leastAbsoluteGain } from "../relaxation/objective.js";
import { problemOf } from "../rows.js";
import { Stop } from "../search/control.js";
import { type Session, withoutFollowing } from "../search/session.js";
import type { Ending, Stage } from "../search/stage.js";
import { findVerdict, wholeRay } from "../search/verdict.js";
import { searchTree } from "../tree/search.js";
import type { IntegerProblem, IntegerSolution } from "../types.js";
import { solveWithin } from "./exact-lp.js";
import { type ExactSolve, openGuide, openGuideWorkspace } from "./guide.js";
import { FractionRecord } from "./in-fractions.js";
import { GuidedSpace, type Retreats } from "./space.js";
import { Target } from "./target.js";
import { fitsDoubles, Twins } from "./twins.js";

const { negate, isFinite: isBounded, one, infinity } = fractionArithmetic;

/** The options that only an exact search has. */
export interface Proving {
  /** Opens the guide's solvers. Without it, every pivot is made in fractions. */
  readonly guide?: OpenSolver;
  readonly request?: CertificateRequest;
}

class ProvenSearch {
  /** Of the latest search. It rests on no assumption. */
  conclusion: Statement | undefined;
  readonly ledger = new Ledger();

  constructor(
    private readonly solve: ExactSolve,
    private readonly proof: Proof,
  ) {}

  plainly(stage: Stage<Fraction>): Ending<Fraction> {
    const record = new FractionRecord(this.proof, this.proof.axioms.bounds);
    this.solve.session.control.enter("tree");
    try {
      return searchExactly({ ...this.solve.session, watch: record.watch }, stage);
    } finally {
      this.conclusion = record.conclude();
    }
  }

  guided(stage: Stage<Fraction>, twins: Twins, open: OpenSolver): Ending<Fraction> {
    const { solve, proof } = this;
    const { control, goal } = solve.session;
    const guide = openGuide(solve, twins, open, this.ledger);
    const target = new Target(solve.session, proof, leastAbsoluteGain(twins.problem.cost));
    const workspace = openGuideWorkspace(guide, stage, target);
    const inFractions = {
      ...solve.session,
      goal: withoutFollowing(goal),
      open: (problem: Problem<Fraction>) => guide.fallback.open(problem),
    };
    const retreats = this.retreats(inFractions, stage, target);
    const space = new GuidedSpace(workspace, { proof, twins, target, gate: guide.goal, retreats });
    const { record } = space;
    if (stage.purpose === "optimum") goal.follow((): Fraction => record.bound);
    this.conclusion = undefined;
    try {
      space.solveRoot();
      control.enter("tree");
      const session = {
        ...guide,
        goal: { ...withoutFollowing(guide.goal), closesGap: (): boolean => false },
      };
      const { status } = searchTree(session, workspace.stage, space, guide.options);
      this.conclusion = space.rescue ?? record.conclusion;
      if (this.conclusion) return { status: "finished", bound: proof.boundBy(this.conclusion) };
      if (status === "unbounded" || stage.isOver?.()) return { status, bound: negate(infinity) };
      this.conclusion = record.closeEarly(false);
      return { status: "failed", bound: proof.boundBy(this.conclusion) };
    } catch (thrown) {
      if (thrown instanceof Stop)
        this.conclusion = record.closeEarly(thrown.status === "time-limit" || thrown.status === "cancelled");
      throw thrown;
    } finally {
      if (this.conclusion && stage.purpose === "optimum") record.bound = proof.boundBy(this.conclusion);
    }
  }

  private retreats(session: Session<Fraction>, stage: Stage<Fraction>, target: Target): Retreats {
    const { proof } = this;
    const search = (
      bounds: Bounds,
      run: typeof searchExactly<Fraction>,
    ): Statement | "unbounded" | undefined => {
      const limitOf = (side: number): Fraction => bounds[side]?.limit ?? negate(infinity);
      const lower = stage.lower.map((_: Fraction, j: number): Fraction => limitOf(2 * j));
      const upper = stage.upper.map((_: Fraction, j: number): Fraction => negate(limitOf(2 * j + 1)));
      const record = proof.isWritten ? new FractionRecord(proof, bounds) : undefined;
      const { status, bound } = run(
        { ...session, watch: record?.watch },
        { ...stage, rows: [...session.rows], lower, upper },
      );
      if (status !== "finished") return status === "unbounded" ? status : undefined;
      if (record) return record.conclude();
      // With nothing to write, the search's own word is enough.
      const least = session.numbers.min(bound, session.goal.threshold());
      if (isBounded(least)) return state(proof.axioms.objective, least);
      return least.s > 0n ? state(NOTHING, one) : undefined;
    };
    return {
      within: (bounds: Bounds) => search(bounds, searchExactly),
      inLattice(nodes: number) {
        const outcome = search(proof.axioms.bounds, (outer, whole) => searchLattice(outer, whole, nodes));
        return typeof outcome === "object" && !target.isEnough(outcome) ? undefined : outcome;
      },
    };
  }
}

/** Solves an integer problem exactly, and writes its certificate if one is asked for and there is a bound to prove. */
export function provenSearch(
  problem: IntegerProblem<Fraction>,
  open: OpenSolver<Fraction>,
  options: SearchOptions<Fraction>,
  { guide: given, request }: Proving,
): IntegerSolution<Fraction> {
  // Switches have no statements, so a guide's deductions from them could not be proved.
  const guide = !options.switching && fitsDoubles(problem) ? given : undefined;
  if (!guide && !request) return exactBranchAndBound(problem, fractionArithmetic, open, options);
  const solve = openExactSession(problem, fractionArithmetic, open, options);
  const { numbers, rows, control } = solve.session;
  const proof = new Proof(problem, request);
  const twins = guide && new Twins(proof, problem.cost);
  const search = new ProvenSearch(solve, proof);
  const solveLp = (lp: Problem<Fraction>) =>
    guide ? solveWithin(control, guide, lp) : control.solve(open(lp));
  const solution = findVerdict({
    ...solve,
    search: (stage: Stage<Fraction>): Ending<Fraction> =>
      twins ? search.guided(stage, twins, guide) : search.plainly(stage),
    solveRelaxation: () => solveLp(problem),
    findRay(): Fraction[] | undefined {
      const { ray } = solveLp(problemOf(numbers, { ...problem, rows }));
      return ray && wholeRay(numbers, problem.integer, ray);
    },
  });
  const plugins = search.ledger.statistics();
  options.tracker?.addPlugins(plugins);
  if (!request || solution.status === "unbounded") return { ...solution, plugins };
  const claimed = proof.finish(search.conclusion, solution.points[0]);
  // The result may claim no more than its certificate does.
  const bound = isBounded(claimed) ? claimed : numbers.toNumber(claimed);
  const isWeaker = numbers.compare(claimed, solve.incumbents.bound()) < 0;
  return {
    ...solution,
    plugins,
    ...(isWeaker && { bound, gap: solve.incumbents.relativeGap(solution.points[0], claimed) }),
  };
}
