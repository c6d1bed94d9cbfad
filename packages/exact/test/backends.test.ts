import { seededRandom } from "@pivotkit/testing";
import { describe, expect, it } from "vitest";
import {
  denseFractionBackend,
  fractionArithmetic as exact,
  fraction,
  sparseFractionBackend,
} from "../src/index.js";

/** [A −I] with random fractions in A, whose second column repeats its first. */
function workingMatrix(random, rows, density, largest) {
  const whole = () => BigInt(1 + Math.floor(random() * largest));
  const columns = Array.from({ length: 2 * rows }, () =>
    Array.from({ length: rows }, (_, i) => [
      i,
      fraction(random() < 0.5 ? whole() : -whole(), whole()),
    ]).filter(() => random() < density),
  );
  columns[1] = columns[0];
  for (let i = 0; i < rows; i++) columns.push([[i, fraction(-1n)]]);
  const start = new Int32Array(columns.length + 1);
  for (const [j, column] of columns.entries()) start[j + 1] = start[j] + column.length;
  const entries = columns.flat();
  const index = Int32Array.from(entries, ([i]) => i);
  return { rows, columns: 3 * rows, firstLogical: 2 * rows, start, index, value: entries.map(([, v]) => v) };
}

function denseColumn({ rows, start, index, value }, j) {
  const column = exact.array(rows);
  for (let k = start[j]; k < start[j + 1]; k++) column[index[k]] = value[k];
  return column;
}

const nonzeros = (dense) => [...dense.keys()].filter((i) => dense[i].n !== 0n);
const dot = (a, b) => a.reduce((sum, entry, i) => exact.add(sum, exact.multiply(entry, b[i])), exact.zero);

function vectorOf(dense) {
  const index = new Int32Array(dense.length);
  index.set(nonzeros(dense));
  return { count: nonzeros(dense).length, index, value: [...dense] };
}

function checkPivots(backend, seed, rows, density, largest, pivots) {
  const random = seededRandom(seed);
  const matrix = workingMatrix(random, rows, density, largest);
  const basis = Int32Array.from({ length: rows }, (_, p) => p);
  const factors = backend.create(rows);
  const repaired = factors.factor(matrix, basis);
  expect(repaired).toBeGreaterThan(0);
  expect(basis.filter((j, p) => j !== p).length).toBe(repaired);
  for (let step = 0; step < pivots; step++) {
    const entering = Math.floor(random() * matrix.columns);
    const rhs = denseColumn(matrix, entering);
    const columns = Array.from(basis, (j) => denseColumn(matrix, j));
    const [x, y] = [vectorOf(rhs), vectorOf(rhs)];
    factors.solveTransposed(y, "other");
    factors.solve(x, "column");
    expect(columns.map((column) => dot(column, y.value))).toEqual(rhs);
    const matrixRows = rhs.map((_, i) => columns.map((column) => column[i]));
    expect(matrixRows.map((row) => dot(row, x.value))).toEqual(rhs);
    expect([...x.index.slice(0, x.count).sort()]).toEqual(nonzeros(x.value));
    if (x.count === 0) continue;
    const position = x.index[Math.floor(random() * x.count)];
    basis[position] = entering;
    if (!factors.update(position, x)) expect(factors.factor(matrix, basis)).toBe(0);
  }
}

describe.each([sparseFractionBackend, denseFractionBackend])("the $name backend", (backend) => {
  it("repairs a singular basis, and solves exactly through updates", () => {
    for (let seed = 0; seed < 40; seed++) checkPivots(backend, seed, 2 + (seed % 9), 0.4, 3, 25);
  });

  it("does the same when the numbers grow long", () => {
    checkPivots(backend, 1, 16, 0.4, 1e4, 3);
    checkPivots(backend, 2, 7, 0.8, 1e15, 4);
  });
});

it("refuses a dense inverse of more than 3,000 rows", () => {
  expect(() => denseFractionBackend.create(3001)).toThrow(/at most 3,000 rows/);
});
