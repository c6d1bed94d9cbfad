import type { WorkingMatrix } from "@pivotkit/linalg";
import { divide, isZero, subtractProduct, zeros } from "../arithmetic.js";
import { checkClock } from "../clock.js";
import { type Fraction, ZERO } from "../fraction.js";
import { type Entries, subtractDot, subtractMultiple } from "./vectors.js";

interface Step {
  readonly row: number;
  readonly position: number;
  readonly pivot: Fraction;
  readonly lower: Entries;
  readonly upper: Entries;
}

function eliminate(matrix: WorkingMatrix<Fraction>, basis: Int32Array): Step[] {
  const rows = Array.from(basis, () => new Map<number, Fraction>());
  const columns = Array.from(basis, () => new Set<number>());
  basis.forEach((j: number, position: number): void => {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      rows[matrix.index[k]].set(position, matrix.value[k]);
      columns[position].add(matrix.index[k]);
    }
  });
  const steps: Step[] = [];
  const pivotOn = (row: number, position: number): void => {
    checkClock();
    const pivot = rows[row].get(position) as Fraction;
    for (const p of rows[row].keys()) columns[p].delete(row);
    rows[row].delete(position);
    const upper = { index: [...rows[row].keys()], value: [...rows[row].values()] };
    const lower: Entries = { index: [...columns[position]], value: [] };
    for (const i of lower.index) {
      const multiplier = divide(rows[i].get(position) as Fraction, pivot);
      lower.value.push(multiplier);
      rows[i].delete(position);
      upper.index.forEach((p: number, k: number): void => {
        const entry = subtractProduct(rows[i].get(p) ?? ZERO, multiplier, upper.value[k]);
        if (isZero(entry)) {
          rows[i].delete(p);
          columns[p].delete(i);
        } else {
          rows[i].set(p, entry);
          columns[p].add(i);
        }
      });
    }
    rows[row].clear();
    columns[position].clear();
    steps.push({ row, position, pivot, lower, upper });
  };
  for (;;) {
    let best: [number, number] | undefined;
    let least = Infinity;
    const before = steps.length;
    columns.forEach((column: Set<number>, position: number): void => {
      for (const row of column) {
        const fill = (column.size - 1) * (rows[row].size - 1);
        if (fill === 0) pivotOn(row, position);
        else if (fill < least) [best, least] = [[row, position], fill];
      }
    });
    if (steps.length > before) continue;
    if (best === undefined) return steps;
    pivotOn(...best);
  }
}

/** An LU factorisation in fractions. */
export class RationalLu {
  private steps: Step[];
  readonly repaired: number;

  constructor(matrix: WorkingMatrix<Fraction>, basis: Int32Array) {
    this.steps = eliminate(matrix, basis);
    this.repaired = basis.length - this.steps.length;
    if (this.repaired === 0) return;
    const rows = new Set(this.steps.map((step: Step): number => step.row));
    const positions = new Set(this.steps.map((step: Step): number => step.position));
    for (let position = 0, row = 0; position < basis.length; position++) {
      if (positions.has(position)) continue;
      while (rows.has(row)) row++;
      basis[position] = matrix.firstLogical + row++;
    }
    this.steps = eliminate(matrix, basis);
  }

  solve(rhs: Fraction[]): Fraction[] {
    const answer = zeros(rhs.length);
    for (const { row, lower } of this.steps) subtractMultiple(rhs, rhs[row], lower);
    for (let k = rhs.length - 1; k >= 0; k--) {
      const { row, position, pivot, upper } = this.steps[k];
      answer[position] = divide(subtractDot(rhs[row], upper, answer), pivot);
    }
    return answer;
  }

  solveTransposed(rhs: Fraction[]): Fraction[] {
    const answer = zeros(rhs.length);
    for (const { row, position, pivot, upper } of this.steps) {
      answer[row] = divide(rhs[position], pivot);
      subtractMultiple(rhs, answer[row], upper);
    }
    for (let k = rhs.length - 1; k >= 0; k--) {
      const { row, lower } = this.steps[k];
      answer[row] = subtractDot(answer[row], lower, answer);
    }
    return answer;
  }
}
