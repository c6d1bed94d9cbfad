// Factors for a matrix whose LU in fractions would have long entries. Each column is scaled to whole numbers, and
// the matrix is put in block triangular form (`blocks.ts`). A block of one entry is then a division, and a larger one
// is solved by p-adic lifting. Most blocks of a basis are small, and the early ones work with short numbers.
import { multiply } from "../arithmetic.js";
import { overCommon, type Quotients } from "../bulk.js";
import { checkClock, mapInTime } from "../clock.js";
import { type Fraction, fraction } from "../fraction.js";
import { type Block, findBlocks } from "./blocks.js";
import { type Column, type Factors, NO_PIVOT } from "./elimination.js";
import { LiftedSystem } from "./lifting.js";
import { Radix } from "./radix.js";
import { Unknowns } from "./unknowns.js";

/** A block as a system of equations: its rows for the unknowns of its columns, or the reverse when transposed. */
interface Step {
  readonly equations: readonly number[];
  readonly unknowns: readonly number[];
  solve(rhs: bigint[]): Quotients;
}

type BlockSolve = (rhs: bigint[], isTransposed: boolean) => Quotients;

function transposeOf(columns: readonly Column<bigint>[]): Column<bigint>[] {
  const rows = columns.map((): Column<bigint> => new Map());
  for (const [j, column] of columns.entries()) for (const [i, value] of column) rows[i].set(j, value);
  return rows;
}

/** Undefined if the block seems singular. */
function factorBlock(
  matrix: readonly Column<bigint>[],
  { rows, columns }: Block,
  radix: Radix,
): BlockSolve | undefined {
  if (rows.length === 1) {
    const entry = matrix[columns[0]].get(rows[0]) as bigint;
    return ([rhs]: bigint[]): Quotients => {
      const { s, n, d } = fraction(rhs, entry);
      return { nums: [s * n], den: d };
    };
  }
  const localRow = new Map(rows.map((row: number, k: number): [number, number] => [row, k]));
  const square = columns.map((j: number): Column<bigint> => {
    const inside = [...matrix[j]].filter(([i]): boolean => localRow.has(i));
    return new Map(inside.map(([i, value]): [number, bigint] => [localRow.get(i) as number, value]));
  });
  const system = new LiftedSystem(square, radix);
  return system.pivotRows.includes(NO_PIVOT) ? undefined : system.solve.bind(system);
}

/** Forward substitution by blocks. `equations` holds each one's coefficients by unknown. */
function substitute(
  steps: readonly Step[],
  equations: readonly Column<bigint>[],
  rhs: Fraction[],
): Fraction[] {
  const whole = overCommon(rhs);
  const found = new Unknowns(rhs.length, whole.den);

  function remainingRhs(equation: number): bigint {
    checkClock();
    let rest = whole.nums[equation] * found.den;
    for (const [unknown, value] of equations[equation]) {
      const num = found.numerator(unknown);
      if (num !== 0n) rest -= value * num;
    }
    return rest;
  }

  for (const step of steps) {
    const rest = step.equations.map(remainingRhs);
    if (rest.some((entry: bigint): boolean => entry !== 0n)) found.record(step.unknowns, step.solve(rest));
  }
  return found.finish();
}

/** A regular matrix seems singular if the prime divides the determinant of one of its blocks. */
export function blockFactors(given: readonly Column<Fraction>[]): Factors<Fraction> {
  /** By column, the factor that makes it whole. */
  const scales: Fraction[] = [];
  const columns = mapInTime(given, (column: Column<Fraction>, j: number): Column<bigint> => {
    const { nums, den } = overCommon([...column.values()]);
    scales[j] = fraction(den);
    const entries = [...column.keys()].map((i: number, k: number): [number, bigint] => [i, nums[k]]);
    return new Map(entries.filter(([, value]): boolean => value !== 0n));
  });
  const rows = transposeOf(columns);
  const radix = new Radix();
  const direct: Step[] = [];
  const transposed: Step[] = [];
  const scaled = (vector: Fraction[]): Fraction[] =>
    mapInTime(vector, (entry: Fraction, j: number): Fraction => multiply(entry, scales[j]));
  const solve = (rhs: Fraction[], isTransposed?: boolean): Fraction[] =>
    isTransposed ? substitute(transposed, columns, scaled(rhs)) : scaled(substitute(direct, rows, rhs));
  // Which columns to replace is a question about the whole matrix, and one elimination of it answers that.
  const singular = (): Factors<Fraction> => ({
    pivotRows: new LiftedSystem(columns, radix).pivotRows,
    solve,
  });

  const blocks = findBlocks(rows.map((row: Column<bigint>): number[] => [...row.keys()]));
  if (blocks === undefined) return singular();
  const pivotRows = new Array<number>(columns.length).fill(NO_PIVOT);
  for (const block of blocks) {
    const solveBlock = factorBlock(columns, block, radix);
    if (solveBlock === undefined) return singular();
    direct.push({
      equations: block.rows,
      unknowns: block.columns,
      solve: (rhs: bigint[]) => solveBlock(rhs, false),
    });
    transposed.push({
      equations: block.columns,
      unknowns: block.rows,
      solve: (rhs: bigint[]) => solveBlock(rhs, true),
    });
    for (const [k, j] of block.columns.entries()) pivotRows[j] = block.rows[k];
  }
  transposed.reverse();
  return { pivotRows, solve };
}
