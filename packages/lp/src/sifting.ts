// Sifting solves a very wide problem on a *working set* of its columns, with the others *left out* at zero. The duals
// then price those, the most promising join, and so on until none does (Bixby, Gregory, Lustig, Marsten and Shanno,
// "Very large-scale linear programming", 1992). While the working set is infeasible, its Farkas multipliers price.
import { AT_LOWER, addColumns, afterAttempt, noCounts, type Solution } from "@pivotkit/core";
import type { Problem, SparseMatrix } from "@pivotkit/model";
import { type Launch, runOptions } from "./launch.js";
import { openInDoubles } from "./open.js";
import type { Plan } from "./plan.js";

/** Sifting pays where this many columns can be left out for each row, and at least this share of all. */
const LEAST_WIDTH = 20;
const LEAST_SHARE = 0.8;

/** With fewer rows the whole solve takes so few pivots that the rounds of pricing cost as much. */
const LEAST_ROWS = 50;

/** The first working set has this many columns for each row, and each round adds up to this many. */
const FIRST_PER_ROW = 3;
const JOINING_PER_ROW = 1;

/** If the working set is not complete after this many rounds, all columns join. */
const MOST_ROUNDS = 60;

/** A price counts if it is more than this share of its terms. What is missed, the check of the answer finds. */
const PRICE_SHARE = 1e-9;

/** A column that would rather be at its upper bound is likely to be needed. */
function canBeLeftOut({ lower, cost }: Problem, column: number): boolean {
  return lower[column] === 0 && cost[column] >= 0;
}

export function isWide(problem: Problem): boolean {
  const { rows, columns } = problem.matrix;
  if (rows < LEAST_ROWS || columns < LEAST_WIDTH * rows) return false;
  // Where most rows are equations, many rounds pass before the working set has a point.
  const isEquation = (lower: number, i: number): boolean => lower === problem.rowUpper[i];
  if (2 * problem.rowLower.filter(isEquation).length > rows) return false;
  let count = 0;
  for (let j = 0; j < columns; j++) if (canBeLeftOut(problem, j)) count++;
  return count >= Math.max(LEAST_WIDTH * rows, LEAST_SHARE * columns);
}

function pickColumns(
  { matrix, cost, lower, upper }: Problem,
  picked: readonly number[],
): Pick<Problem, "matrix" | "cost" | "lower" | "upper"> {
  const start = new Int32Array(picked.length + 1);
  for (const [k, j] of picked.entries()) start[k + 1] = start[k] + matrix.start[j + 1] - matrix.start[j];
  const index = new Int32Array(start[picked.length]);
  const value = new Float64Array(index.length);
  for (const [k, j] of picked.entries()) {
    for (let from = matrix.start[j], to = start[k]; to < start[k + 1]; from++, to++) {
      index[to] = matrix.index[from];
      value[to] = matrix.value[from];
    }
  }
  const pick = (numbers: Float64Array): Float64Array =>
    Float64Array.from(picked, (j: number): number => numbers[j]);
  const entries: SparseMatrix = { rows: matrix.rows, columns: picked.length, start, index, value };
  return { matrix: entries, cost: pick(cost), lower: pick(lower), upper: pick(upper) };
}

class WorkingSet {
  /** The problem's columns, in the order in which the solver has them. */
  readonly columns: number[] = [];
  private readonly isMember: Uint8Array;
  private readonly scores: Float64Array;

  constructor(private readonly problem: Problem) {
    this.isMember = new Uint8Array(problem.matrix.columns);
    this.scores = new Float64Array(problem.matrix.columns);
  }

  add(columns: readonly number[]): void {
    for (const column of columns) {
      this.columns.push(column);
      this.isMember[column] = 1;
    }
  }

  leftOut(): number[] {
    const columns: number[] = [];
    for (let j = 0; j < this.isMember.length; j++) if (!this.isMember[j]) columns.push(j);
    return columns;
  }

  /** The columns that cannot be left out, and for each row the few that cost least for each of their entries. */
  first(): number[] {
    const { problem, scores } = this;
    const { start, columns } = problem.matrix;
    const needed: number[] = [];
    const candidates: number[] = [];
    for (let j = 0; j < columns; j++) {
      (canBeLeftOut(problem, j) ? candidates : needed).push(j);
      scores[j] = problem.cost[j] / Math.max(1, start[j + 1] - start[j]);
    }
    return needed.concat(this.spreadOverRows(candidates, FIRST_PER_ROW));
  }

  /** The best of the columns left out that would lower the objective or, with no costs, undo the Farkas proof. */
  promising(multipliers: Float64Array, withCosts: boolean): number[] {
    const { problem, isMember, scores } = this;
    const { start, index, value, columns } = problem.matrix;
    const candidates: number[] = [];
    for (let j = 0; j < columns; j++) {
      if (isMember[j]) continue;
      let worth = 0;
      let size = 0;
      for (let k = start[j], end = start[j + 1]; k < end; k++) {
        const term = value[k] * multipliers[index[k]];
        worth += term;
        size += Math.abs(term);
      }
      if (!(worth - (withCosts ? problem.cost[j] : 0) > PRICE_SHARE * size)) continue;
      candidates.push(j);
      scores[j] = problem.cost[j] / worth;
    }
    return this.spreadOverRows(candidates, JOINING_PER_ROW);
  }

  /** Takes candidates by rising score, each as long as one of its rows has fewer than `perRow` columns to its name. */
  private spreadOverRows(candidates: number[], perRow: number): number[] {
    const { scores } = this;
    const { start, index, rows } = this.problem.matrix;
    if (candidates.length <= perRow * rows) return candidates;
    const taken = new Int32Array(rows);
    candidates.sort((a: number, b: number): number => scores[a] - scores[b]);
    return candidates.filter((j: number): boolean => {
      for (let k = start[j]; k < start[j + 1]; k++) {
        if (taken[index[k]] >= perRow) continue;
        taken[index[k]]++;
        return true;
      }
      return start[j] === start[j + 1];
    });
  }

  /** The solver's answer with the columns left out put back, at zero. */
  widen(solution: Solution): Solution {
    const { columns, rows } = this.problem.matrix;
    const spread = (part: Float64Array): Float64Array => {
      const whole = new Float64Array(columns);
      for (const [k, j] of this.columns.entries()) whole[j] = part[k];
      return whole;
    };
    const basis = new Uint8Array(columns + rows).fill(AT_LOWER);
    for (const [k, j] of this.columns.entries()) basis[j] = solution.basis[k];
    basis.set(solution.basis.subarray(this.columns.length), columns);
    const { values, ray } = solution;
    return { ...solution, basis, values: values && spread(values), ray: ray && spread(ray) };
  }
}

/** Solves a problem whose bounds do not cross. The answer is still to be checked. */
export function solveBySifting(problem: Problem, plan: Plan, launch: Launch<number>): Solution {
  plan.tracker?.enter("simplex");
  const working = new WorkingSet(problem);
  working.add(working.first());
  const solver = openInDoubles({ ...problem, ...pickColumns(problem, working.columns) }, plan);
  let work = { iterations: 0, counts: noCounts() };
  for (let round = 1; ; round++) {
    solver.run(runOptions(plan, launch, work.iterations));
    const solution = afterAttempt(work, solver.solution());
    const multipliers = solution.status === "optimal" ? solution.duals : solution.farkas;
    let joining = multipliers ? working.promising(multipliers, solution.status === "optimal") : [];
    if (joining.length === 0) return working.widen(solution);
    if (round >= MOST_ROUNDS) joining = working.leftOut();
    const { matrix, ...numbers } = pickColumns(problem, joining);
    addColumns(solver, { entries: matrix, ...numbers });
    working.add(joining);
    work = solution;
  }
}
