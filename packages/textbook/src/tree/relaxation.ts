// A node's relaxation, solved by the core in fractions. A child starts from its parent's basis, which a new bound
// or cut leaves dual feasible, so the dual method needs only a few pivots.
import { BASIC, type Solution, type Solver } from "@pivotkit/core";
import { createExactSolver, type Fraction, sparseFractionBackend } from "@pivotkit/exact";
import { boundsOf, type Column, type Entry, entriesOf, problemOf, sequence } from "@pivotkit/model";
import { artificial } from "@pivotkit/phase1";
import { dantzig } from "@pivotkit/rules";
import type { Subject } from "../subject.js";
import { recordFrames } from "../views/record.js";
import { readState, type State } from "../views/state.js";
import type { Frame, TableauView } from "../views/types.js";

/** A problem to solve, and where its solve begins. */
export interface Relaxation {
  readonly subject: Subject<Fraction>;
  readonly method: "primal" | "dual";
  readonly start?: Uint8Array;
}

export interface SolvedRelaxation extends Relaxation {
  readonly solution: Solution<Fraction>;
}

/** The inequality Σ coefficient × column ≤ upper. */
export interface Row {
  readonly coefficients: readonly Fraction[];
  readonly upper: Fraction;
}

function open({ problem }: Subject<Fraction>, basis: Uint8Array | undefined): Solver<Fraction> {
  const solver = createExactSolver(problem, {
    backend: sparseFractionBackend,
    rule: dantzig,
    phase1: artificial,
  });
  if (basis !== undefined) solver.setBasis(basis);
  return solver;
}

/** Solves it, and draws at most `maxFrames` tableaus before the last. */
export function solveRelaxation(
  { subject, method, start }: Relaxation,
  maxFrames?: number,
): { solution: Solution<Fraction>; tableaus: TableauView[] } {
  const recorder = recordFrames(subject, ["tableau"], { rule: dantzig.name, maxFrames });
  const solution = open(subject, start).solve({ method, observer: recorder });
  const { frames } = recorder.finish(solution);
  return { solution, tableaus: frames.map(({ tableau }: Frame<"tableau">): TableauView => tableau) };
}

/** The basis that the solve ended at. */
export function lastState({ subject, solution }: SolvedRelaxation): State<Fraction> {
  return readState(subject, open(subject, solution.basis), 2, solution.iterations);
}

/** The basis of an unbounded relaxation is not dual feasible, so its children go on with the primal method. */
function methodAfter({ solution }: SolvedRelaxation): Relaxation["method"] {
  return solution.status === "optimal" ? "dual" : "primal";
}

export function withBound(
  parent: SolvedRelaxation,
  column: number,
  side: "lower" | "upper",
  value: Fraction,
): Relaxation {
  const { subject, solution } = parent;
  const bounds = [...subject.problem[side]];
  bounds[column] = value;
  return {
    subject: { ...subject, problem: { ...subject.problem, [side]: bounds } },
    method: methodAfter(parent),
    start: solution.basis,
  };
}

export function withRow(parent: SolvedRelaxation, name: string, { coefficients, upper }: Row): Relaxation {
  const { subject, solution } = parent;
  const { arithmetic, model, problem } = subject;
  const { rows, columns } = problem.matrix;
  const extended = (j: number): Column<Fraction> => {
    const added: Entry<Fraction>[] = arithmetic.sign(coefficients[j]) === 0 ? [] : [[rows, coefficients[j]]];
    return {
      entries: [...entriesOf(problem.matrix, j), ...added],
      cost: problem.cost[j],
      bounds: boundsOf(problem, j),
    };
  };
  const rowBounds = sequence(rows, (i: number) => boundsOf(problem, columns + i));
  rowBounds.push([arithmetic.negate(arithmetic.infinity), upper]);
  return {
    subject: {
      ...subject,
      model: { ...model, constraintNames: [...model.constraintNames, name] },
      problem: problemOf(arithmetic, sequence(columns, extended), rowBounds),
    },
    method: methodAfter(parent),
    start: Uint8Array.of(...solution.basis, BASIC),
  };
}
