import {
  denseBackend,
  type Factorization,
  type SolvePurpose,
  sparseBackend,
  type WorkingMatrix,
} from "@pivotkit/linalg";
import { InputError } from "@pivotkit/model";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  type Column,
  columnOf,
  firstColumns,
  fromRows,
  isTidy,
  randomColumns,
  residual,
  stream,
  vectorOf,
  workingMatrix,
} from "./support.js";

function checkedSolve(
  lu: Factorization,
  matrix: WorkingMatrix,
  basis: Int32Array,
  b: Column,
  purpose: SolvePurpose,
  transposed = false,
) {
  const x = vectorOf(matrix.rows, b);
  if (transposed) lu.solveTransposed(x, purpose);
  else lu.solve(x, purpose);
  if (!isTidy(x)) throw new Error("the list of nonzeros is wrong");
  const error = residual(matrix, basis, x, b, transposed);
  if (!(error < 1e-9)) throw new Error(`the residual of a "${purpose}" solve is ${error}`);
  return x;
}

function checkSolves(lu: Factorization, matrix: WorkingMatrix, basis: Int32Array, random: () => number) {
  for (const length of [1, matrix.rows]) {
    const [b] = randomColumns(random, matrix.rows, 1, length);
    checkedSolve(lu, matrix, basis, b, length === 1 ? "flips" : "weights");
    checkedSolve(lu, matrix, basis, b, "other", true);
  }
}

const shapes = fc.record({
  seed: fc.integer(),
  rows: fc.integer({ min: 1, max: 120 }),
  length: fc.constantFrom(0.7, 1.5, 3, 8, 100),
  whole: fc.boolean(),
});

describe.each([sparseBackend, denseBackend])("the $name backend", (backend) => {
  test("solves a worked system both ways", () => {
    const lu = backend.create(2);
    const matrix = fromRows([
      [2, 1],
      [4, 3],
    ]);
    expect(lu.factor(matrix, Int32Array.of(1, 0))).toBe(0);
    const [x, y] = [0, 1].map(() => vectorOf(2, [4, 10].entries()));
    lu.solve(x, "other");
    lu.solveTransposed(y, "other");
    expect([...x.value]).toEqual([2, 1].map((entry) => expect.closeTo(entry, 12)));
    expect([...y.value]).toEqual([7, -1].map((entry) => expect.closeTo(entry, 12)));
  });

  test("replaces the copies of a column, structural or logical", () => {
    const matrix = fromRows([[2], [3], [5], [7], [11]]);
    const [lu, basis] = [backend.create(5), Int32Array.of(0, 0, 2, 2, 0)];
    expect(lu.factor(matrix, basis)).toBe(3);
    expect(new Set(basis).size).toBe(5);
    expect([...basis]).toEqual(expect.arrayContaining([0, 2]));
    checkSolves(lu, matrix, basis, stream(0));
  });

  test("takes a basis of no rows", () => {
    const lu = backend.create(0);
    const x = vectorOf(0, []);
    expect(lu.factor(workingMatrix(0, [new Map()]), new Int32Array(0))).toBe(0);
    lu.solve(x, "column");
    lu.solveTransposed(x, "other");
    expect(x.count).toBe(0);
  });

  test("solves with any choice of columns, repairing only what it reports", () => {
    const property = fc.property(shapes, ({ seed, rows, length, whole }) => {
      const random = stream(seed);
      const matrix = workingMatrix(
        rows,
        [...randomColumns(random, rows, 2 * rows, length, whole), new Map()],
        randomColumns(random, rows, 3, 0),
      );
      const lu = backend.create(rows);
      for (const kept of [1, 0.8, 0]) {
        const asked = firstColumns(rows).map((j) =>
          random() < kept ? j : Math.floor(random() * matrix.columns),
        );
        const basis = asked.slice();
        const replaced = lu.factor(matrix, basis);
        const changed = basis.filter((j, position) => j !== asked[position]);
        expect(changed.length).toBe(replaced);
        expect(changed.every((j) => j >= matrix.firstLogical && j < matrix.firstLogical + rows)).toBe(true);
        expect(new Set(basis).size).toBe(rows);
        checkSolves(lu, matrix, basis, random);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test("stays accurate through long runs of updates, whatever solves come between", () => {
    let [accepted, refused] = [0, 0];
    const property = fc.property(
      shapes,
      fc.constantFrom(1, 1, 1, 9),
      ({ seed, length, whole, ...shape }, stretch) => {
        const random = stream(seed);
        const rows = shape.rows * (length < 2 ? stretch : 1);
        const matrix = workingMatrix(rows, randomColumns(random, rows, 2 * rows, length, whole));
        const basis = firstColumns(rows).map((row) =>
          length < 1 || whole ? matrix.firstLogical + row : row,
        );
        const lu = backend.create(rows);
        lu.factor(matrix, basis);
        let position = 0;
        const solveRow = (at: number) => checkedSolve(lu, matrix, basis, new Map([[at, 1]]), "row", true);
        for (let step = 0; step < 200; step++) {
          const entering = Math.floor(random() * matrix.columns);
          const column = checkedSolve(lu, matrix, basis, columnOf(matrix, entering), "column");
          const sizes = Array.from(column.value, Math.abs);
          const large = Math.max(...sizes) / 5;
          const choices = [...column.index.subarray(0, column.count)].filter((at) => sizes[at] >= large);
          // Often the same position again, which must not reuse the row from before the last update.
          if (sizes[position] < large || random() < 0.7)
            position = choices[Math.floor(random() * choices.length)];
          if (random() < 0.5) solveRow(position);
          if (random() < 0.2) solveRow(Math.floor(random() * rows));
          if (random() < 0.2) checkSolves(lu, matrix, basis, random);
          basis[position] = entering;
          if (lu.update(position, column)) accepted++;
          else {
            refused++;
            if (random() < 0.2) lu.raiseAccuracy?.();
            expect(lu.factor(matrix, basis)).toBe(0);
          }
        }
      },
    );
    fc.assert(property, { seed: 2, numRuns: 50 });
    expect(refused).toBeGreaterThan(0);
    expect(accepted).toBeGreaterThan(5 * refused);
  });

  test("replaces as many columns as are combinations of the others", () => {
    const property = fc.property(
      shapes,
      fc.integer({ min: 1, max: 4 }),
      ({ seed, length, ...shape }, lost) => {
        const random = stream(seed);
        const rows = shape.rows + 8;
        const columns = randomColumns(random, rows, rows, length);
        for (let j = 0; j < lost; j++) {
          columns[j] = new Map();
          for (let term = 0; term < 3; term++) {
            const weight = 0.3 + random();
            for (const [row, entry] of columns[lost + Math.floor(random() * (rows - lost))]) {
              columns[j].set(row, (columns[j].get(row) ?? 0) + weight * entry);
            }
          }
        }
        const [matrix, basis, lu] = [workingMatrix(rows, columns), firstColumns(rows), backend.create(rows)];
        expect(lu.factor(matrix, basis)).toBe(lost);
        checkSolves(lu, matrix, basis, random);
      },
    );
    fc.assert(property, { seed: 3, numRuns: 400 });
  });

  test("does not mistake bad scaling for singularity", () => {
    const property = fc.property(shapes, fc.constantFrom(0, 3), ({ seed, rows, length }, rowSpread) => {
      const random = stream(seed);
      const rowScale = Array.from({ length: rows }, () => 10 ** (rowSpread * (2 * random() - 1)));
      const columns = randomColumns(random, rows, rows, length).map((column) => {
        const scale = [1e-10, 1, 1e3][Math.floor(3 * random())];
        return new Map([...column].map(([row, entry]) => [row, entry * scale * rowScale[row]]));
      });
      const [matrix, basis, lu] = [workingMatrix(rows, columns), firstColumns(rows), backend.create(rows)];
      expect(lu.factor(matrix, basis)).toBe(0);
      checkedSolve(lu, matrix, basis, new Map(rowScale.entries()), "other");
    });
    fc.assert(property, { seed: 4, numRuns: 200 });
  });

  test("keeps tiny pivots and tiny coefficients", () => {
    const matrix = fromRows([
      [1e-10, 1, 0],
      [0, 1e-10, 1e-20],
      [0, 0, 1e-10],
    ]);
    const lu = backend.create(3);
    expect(lu.factor(matrix, firstColumns(3))).toBe(0);
    const x = vectorOf(3, [[2, 1e-10]]);
    lu.solve(x, "other");
    expect([x.value[0], x.value[1] * 1e10, x.value[2]]).toEqual(
      [1, -1, 1].map((entry) => expect.closeTo(entry, 12)),
    );
  });

  test("refuses an update that would make the basis singular", () => {
    const matrix = fromRows([
      [1, 2],
      [0, 0],
    ]);
    const [basis, lu] = [Int32Array.of(0, 3), backend.create(2)];
    lu.factor(matrix, basis);
    expect(lu.update(1, checkedSolve(lu, matrix, basis, columnOf(matrix, 1), "column"))).toBe(false);
  });
});

test("the dense backend refuses more than 3,000 rows, and names the limit", () => {
  expect(() => denseBackend.create(3001)).toThrow(InputError);
  expect(() => denseBackend.create(1e6)).toThrow(/at most 3,000 rows.*1,000,000/);
});
