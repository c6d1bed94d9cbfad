import { AT_LOWER, AT_UPPER, AT_ZERO, BASIC, type Solution } from "@pivotkit/core";
import type { Problem } from "@pivotkit/model";

/** Why a small problem's basis is not valid, or does not match the values and duals. Uses no solver. */
export function basisFault(problem: Problem, { status, basis, values, duals }: Solution): string | undefined {
  const { rows, columns, start, index, value } = problem.matrix;
  const lines = Array.from({ length: columns + rows }, () => new Array<number>(rows).fill(0));
  for (let j = 0; j < columns; j++)
    for (let k = start[j]; k < start[j + 1]; k++) lines[j][index[k]] = value[k];
  for (let i = 0; i < rows; i++) lines[columns + i][i] = -1;
  const lower = [...problem.lower, ...problem.rowLower];
  const upper = [...problem.upper, ...problem.rowUpper];
  for (let j = 0; j < lines.length; j++) {
    const side = basis[j];
    const reducedCost = lines[j].reduce(
      (sum, entry, i) => sum - entry * (duals?.[i] ?? 0),
      problem.cost[j] ?? 0,
    );
    if (duals && side !== AT_LOWER && reducedCost > 1e-7) return `${j} should be at its lower bound`;
    if (duals && side !== AT_UPPER && reducedCost < -1e-7) return `${j} should be at its upper bound`;
    if (side === BASIC) continue;
    if (side === AT_ZERO && (lower[j] > -Infinity || upper[j] < Infinity)) return `${j} is not free`;
    const rest = side === AT_ZERO ? 0 : side === AT_LOWER ? lower[j] : upper[j];
    if (!Number.isFinite(rest)) return `${j} rests on a missing bound`;
    if (!values || (status !== "optimal" && status !== "unbounded")) continue;
    const actual = j < columns ? values[j] : values.reduce((sum, x, c) => sum + x * lines[c][j - columns], 0);
    if (Math.abs(actual - rest) > 1e-7) return `${j} is not at its bound`;
  }
  const square = lines.filter((_, j) => basis[j] === BASIC);
  if (square.length !== rows) return `${square.length} basic variables for ${rows} rows`;
  return isSingular(square) ? "the basis is singular" : undefined;
}

function isSingular(square: number[][]): boolean {
  for (let i = 0; square.length > 0; i++) {
    square.sort((a, b) => Math.abs(a[i]) - Math.abs(b[i]));
    const pivot = square.pop() as number[];
    if (Math.abs(pivot[i]) < 1e-11) return true;
    for (const line of square) {
      const multiple = line[i] / pivot[i];
      for (let k = i; k < line.length; k++) line[k] -= multiple * pivot[k];
    }
  }
  return false;
}
