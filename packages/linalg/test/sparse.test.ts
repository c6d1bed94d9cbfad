import { clearVector, createVector, sparseBackend } from "@pivotkit/linalg";
import { describe, expect, test } from "vitest";
import { workspaceFor } from "../src/sparse/workspace.js";
import {
  type Column,
  columnOf,
  firstColumns,
  fromRows,
  randomColumns,
  residual,
  stream,
  vectorOf,
  workingMatrix,
} from "./support.js";

/** A ring of 3s with a 1 on each side, which has no singleton. */
function ring(rows: number): Column[] {
  return Array.from(
    { length: rows },
    (_, j) =>
      new Map([
        [j, 3],
        [(j + 1) % rows, 1],
        [(j + rows - 1) % rows, 1],
      ]),
  );
}

describe("dense lines in a large basis", () => {
  const rows = 20_000;
  test.each([
    ["rows", 3, 0],
    ["columns", 0, 3],
    ["rows and columns", 3, 3],
  ])("dense %s cost linear work and fill", (_, denseRows, denseColumns) => {
    const random = stream(5);
    const columns = ring(rows);
    for (let other = 0; other < rows; other++) {
      for (let line = 0; line < denseRows; line++) columns[other].set(1000 * line, 0.5 + random());
      for (let line = 0; line < denseColumns; line++) columns[1000 * line].set(other, 0.5 + random());
    }
    const [matrix, basis] = [workingMatrix(rows, columns), firstColumns(rows)];
    const space = workspaceFor(rows);
    space.admit({ slots: rows });
    const work = space.eliminate(matrix, basis, 0.1);
    expect(space.upper.slots).toBe(rows);
    expect(work).toBeLessThan(1000 * rows);
    let entries = 0;
    for (const { base } of [space.lower, space.upper]) {
      for (let line = base; line < base + rows; line++) entries += space.end[line] - space.start[line];
    }
    expect(entries).toBeLessThan(2 * matrix.start[rows]);

    const lu = sparseBackend.create(rows);
    lu.factor(matrix, basis);
    const b = new Map(Array.from(basis, (row) => [row, random()]));
    const x = vectorOf(rows, b);
    lu.solve(x, "other");
    expect(residual(matrix, basis, x, b, false)).toBeLessThan(1e-9);
  });
});

test("a network of 100,000 rows is updated hundreds of times between factorisations, exactly", () => {
  const rows = 100_000;
  const random = stream(6);
  const arc = (from: number, to: number): Column =>
    new Map([
      [from, 1],
      [to, -1],
    ]);
  const tree = Array.from({ length: rows - 1 }, (_, j) => arc(j + 1, Math.floor(random() * (j + 1))));
  const others = Array.from({ length: 1000 }, (_, j) => arc(j, 1000 + Math.floor(random() * (rows - 1000))));
  const matrix = workingMatrix(rows, [...tree, ...others]);
  const basis = firstColumns(rows).fill(matrix.firstLogical, rows - 1);
  const lu = sparseBackend.create(rows);
  expect(lu.factor(matrix, basis)).toBe(0);
  const column = createVector(rows);
  let refused = 0;
  for (let entering = tree.length; entering < matrix.firstLogical; entering++) {
    clearVector(column);
    for (const [row, entry] of columnOf(matrix, entering)) {
      column.index[column.count++] = row;
      column.value[row] = entry;
    }
    lu.solve(column, "column");
    if (entering % 100 === 0)
      expect(residual(matrix, basis, column, columnOf(matrix, entering), false)).toBe(0);
    const position = Math.max(...column.index.subarray(0, column.count));
    basis[position] = entering;
    if (lu.update(position, column)) continue;
    refused++;
    expect(lu.factor(matrix, basis)).toBe(0);
  }
  expect(refused).toBeLessThan(10);
});

test("an update is refused when the column does not agree with the factors", () => {
  const matrix = fromRows([
    [2, 1],
    [1, 3],
  ]);
  const accepts = (error: number, refactor: boolean) => {
    const [lu, basis] = [sparseBackend.create(2), Int32Array.of(0, 3)];
    lu.factor(matrix, basis);
    const column = vectorOf(2, columnOf(matrix, 1));
    lu.solve(column, "column");
    column.value[1] *= 1 + error;
    if (refactor) lu.factor(matrix, basis);
    return lu.update(1, column);
  };
  expect([accepts(0, false), accepts(1e-6, false), accepts(0, true)]).toEqual([true, false, false]);
});

test("factorisations of different sizes do not disturb each other", () => {
  const cases = [40, 7, 200].map((rows) => {
    const matrix = workingMatrix(rows, randomColumns(stream(rows), rows, rows, 3));
    const [lu, basis] = [sparseBackend.create(rows), firstColumns(rows)];
    lu.factor(matrix, basis);
    return { matrix, lu, basis };
  });
  for (const { matrix, lu, basis } of cases) {
    const b = new Map([[3, 1]]);
    const x = vectorOf(matrix.rows, b);
    lu.solve(x, "other");
    expect(residual(matrix, basis, x, b, false)).toBeLessThan(1e-12);
  }
});

/** Pivots random columns in, and yields each answer and each verdict of `update`. */
function* pivoting(rows: number, length: number, steps: number) {
  const random = stream(rows);
  const matrix = workingMatrix(rows, randomColumns(random, rows, 2 * rows, length));
  const [lu, basis] = [sparseBackend.create(rows), firstColumns(rows)];
  yield lu.factor(matrix, basis);
  for (let step = 0; step < steps; step++) {
    const entering = Math.floor(random() * matrix.columns);
    const column = vectorOf(rows, columnOf(matrix, entering));
    lu.solve(column, "column");
    yield column.value.join();
    const sizes = Array.from(column.value, Math.abs);
    const position = sizes.indexOf(Math.max(...sizes));
    const row = vectorOf(rows, [[position, 1]]);
    lu.solveTransposed(row, "row");
    yield row.value.join();
    basis[position] = entering;
    yield lu.update(position, column) || lu.factor(matrix, basis);
  }
}

test("taking turns in the workspace changes no digit of any answer", () => {
  const start = () => [pivoting(150, 1, 150), pivoting(9, 3, 150), pivoting(60, 8, 150)];
  const alone = start().map((run) => [...run]);
  const runs = start();
  const together = alone[0].map(() => runs.map((run) => run.next().value));
  expect(runs.map((_, k) => together.map((turn) => turn[k]))).toEqual(alone);
});

test("a malformed vector does not spoil later factorisations", () => {
  const expected = [...pivoting(150, 1, 20)];
  const lu = sparseBackend.create(2);
  lu.factor(fromRows([[1], [2]]), Int32Array.of(0, 2));
  const tooLong = vectorOf(100, new Array(100).fill(Number.NaN).entries());
  lu.solve(tooLong, "other");
  expect([...pivoting(150, 1, 20)]).toEqual(expected);
});

test("nor does a call that fails half-way, whatever comes before and after it", () => {
  const expected = [...pivoting(150, 1, 20)];
  const matrix = workingMatrix(150, randomColumns(stream(2), 150, 150, 3));
  const interrupted = pivoting(150, 1, 20);
  const answers = [];
  for (let reads = 1; answers.length < expected.length; reads = 1 + ((reads + 97) % 400)) {
    answers.push(interrupted.next().value);
    let left = reads;
    const failing = new Proxy(matrix.value, {
      get: (target, key) => (--left > 0 ? target[key] : null.fails),
    });
    const lu = sparseBackend.create(150);
    expect(() => lu.factor({ ...matrix, value: failing }, firstColumns(150))).toThrow(TypeError);
  }
  expect(answers).toEqual(expected);
});

test("a basis that outgrows the shared workspace moves to a larger one", () => {
  const rows = 750;
  const random = stream(7);
  const matrix = fromRows(Array.from({ length: rows }, () => Array.from({ length: rows }, random)));
  const [lu, basis] = [sparseBackend.create(rows), firstColumns(rows)];
  expect(matrix.start[rows]).toBeGreaterThan(workspaceFor(rows).room);
  expect(lu.factor(matrix, basis)).toBe(0);
  const b = new Map([[3, 1]]);
  const x = vectorOf(rows, b);
  lu.solve(x, "other");
  expect(residual(matrix, basis, x, b, false)).toBeLessThan(1e-9);
});
