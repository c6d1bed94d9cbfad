import { AT_LOWER, type Method, type OpenSolver, type Solution, Stopped } from "@pivotkit/core";
import type { Problem } from "@pivotkit/model";
import { sign, zeros } from "../arithmetic.js";
import { sparseFractionBackend } from "../backends/sparse.js";
import { createExactSolver } from "../exact-solver.js";
import type { Fraction } from "../fraction.js";
import { correctionProblem, foldCopies, magnification, toDoubles } from "./doubles.js";
import type { Effort } from "./effort.js";
import { elasticProblem, fromElasticBasis, toElasticBasis } from "./elastic.js";
import { type Outcome, optimum, proveInfeasible, proveUnbounded } from "./proofs.js";
import { Vertex } from "./vertex.js";
import { toWorkingForm, type WorkingForm } from "./working-form.js";

/** What a solve in doubles suggests. */
export type Advice = Pick<Solution, "status" | "basis" | "farkas" | "ray">;

/** Each round of refinement gains about seven digits. If this many do not settle it, doubles are not helping. */
const MOST_ROUNDS = 30;
/** Scaling can hide a violation from the solver, so each return to a basis magnifies by this many bits more. */
const EXTRA_BITS = 10;
const MOST_REPEATS = 3;
/** A solve in doubles is cut short after this many iterations per variable. */
const PATIENCE = 20;

/** Goes from advice in doubles to a proved verdict, by the cheapest means that works. */
export class Search {
  /** The latest basis, for a solve that stops early. */
  basis?: Uint8Array;
  private readonly form: WorkingForm;
  private readonly doubles: Problem;

  constructor(
    problem: Problem<Fraction>,
    private readonly open: OpenSolver,
    private readonly effort: Effort,
    private knownFeasible: boolean,
  ) {
    this.form = toWorkingForm(problem);
    this.doubles = toDoubles(problem);
  }

  /** Solves the problem in doubles. */
  firstAdvice(basis?: Uint8Array): Advice {
    return this.advise(this.doubles, basis, basis && "auto");
  }

  private advise(problem: Problem, basis: Uint8Array | undefined, method: Method | undefined): Advice {
    const solver = this.open(problem);
    if (basis !== undefined) solver.setBasis(basis);
    return this.effort.run(solver, method, PATIENCE * (solver.variableCount + 50));
  }

  settle(first: Advice): Outcome {
    const visits = new Map<string, number>();
    let [advice, primalBits, dualBits] = [first, 0, 0];
    for (let round = 0; ; round++) {
      const vertex = new Vertex(this.form, advice.basis);
      this.basis = vertex.basis;
      const infeasible = advice.farkas && proveInfeasible(vertex, this.doubles.matrix, advice.farkas);
      if (infeasible) return infeasible;
      const primal = magnification(vertex.primalViolations());
      const unbounded =
        primal === undefined && advice.ray && proveUnbounded(vertex, this.doubles.matrix, advice.ray);
      if (unbounded) return unbounded;
      const dual = magnification(vertex.dualViolations());
      if (primal === undefined && dual === undefined) return optimum(vertex);

      this.knownFeasible ||= primal === undefined;
      const key = vertex.basis.join("");
      const repeats = visits.get(key) ?? 0;
      visits.set(key, repeats + 1);
      const stuck = round === MOST_ROUNDS || repeats === MOST_REPEATS;
      const doubtful = advice.status === "infeasible" || repeats > 0 || stuck;
      if (doubtful && !this.knownFeasible) return this.settleFeasibility(vertex.basis);
      if (stuck) return this.pivotExactly(vertex.basis);
      // What is already right keeps its magnification, or the next round would undo it within the tolerances.
      if (primal !== undefined) primalBits = primal + repeats * EXTRA_BITS;
      if (dual !== undefined) dualBits = dual + repeats * EXTRA_BITS;
      advice = this.correct(vertex, primalBits, dualBits);
    }
  }

  private correct(vertex: Vertex, primalBits: number, dualBits: number): Advice {
    const { rows, columns } = this.doubles.matrix;
    const problem = correctionProblem(vertex, this.doubles.matrix, primalBits, dualBits);
    const basis = new Uint8Array(columns + 2 * rows).fill(AT_LOWER);
    basis.set(vertex.basis);
    const advice = this.advise(problem, basis, "resume");
    return { ...advice, basis: foldCopies(advice.basis, columns, rows) };
  }

  /** For a problem in which doubles find neither a feasible point nor multipliers that prove there is none. */
  private settleFeasibility(start: Uint8Array): Outcome {
    const { rows, columns } = this.doubles.matrix;
    const elastic = new Search(elasticProblem(this.form.problem), this.open, this.effort, true);
    const least = elastic.settle(elastic.firstAdvice(toElasticBasis(start, columns, rows)));
    const basis = fromElasticBasis(least.basis, columns, rows);
    if (sign(least.objective as Fraction) > 0) return { status: "infeasible", basis, farkas: least.duals };
    this.knownFeasible = true;
    return this.settle({ status: "optimal", basis });
  }

  /** The last resort, which is slow but always ends with the truth. */
  private pivotExactly(start: Uint8Array): Outcome {
    // A rule with no side of its own takes the largest gain or violation.
    const solver = createExactSolver(this.form.problem, {
      backend: sparseFractionBackend,
      rule: { name: "largest" },
    });
    solver.setBasis(start);
    const solution = this.effort.run(solver, "resume", Infinity);
    const { status, basis } = solution;
    this.basis = basis;
    if (status === "infeasible") return solution;
    if (status !== "optimal" && status !== "unbounded") throw new Stopped(status);
    const [values, reducedCosts] = [zeros(solver.variableCount), zeros(solver.columnCount)];
    solver.readValues(values);
    const feasible = {
      ...solution,
      activities: values.slice(solver.columnCount),
      objective: solver.objective(),
    };
    if (status === "unbounded") return feasible;
    solver.readReducedCosts(reducedCosts);
    return { ...feasible, reducedCosts };
  }
}
