import { checkClock } from "../clock.js";
import { lcm } from "../integers/euclid.js";
import { type Block, findBlocks } from "./blocks.js";
import { type IntegerMatrix, submatrix, transposeIntegers } from "./integer-matrix.js";
import { LiftedSystem } from "./lifting.js";
import { minusDot, NOTHING, over, type Ratio } from "./ratio.js";

interface FactoredBlock extends Block {
  /** A block of one row is just its entry. */
  readonly system: LiftedSystem | bigint;
}

function solveBlock(system: LiftedSystem | bigint, rhs: Ratio[], transposed: boolean): Ratio[] {
  if (typeof system === "bigint") return [over(rhs[0], system)];
  if (rhs.every((entry: Ratio): boolean => entry === NOTHING)) return rhs;
  const common = rhs.reduce((multiple: bigint, { den }: Ratio): bigint => lcm(multiple, den), 1n);
  const whole = rhs.map(({ num, den }: Ratio): bigint => {
    checkClock();
    return num === 0n || den === common ? num : num * (common / den);
  });
  const answer = system.solve(whole, transposed);
  const den = answer.den * common;
  return answer.nums.map((num: bigint): Ratio => (num === 0n ? NOTHING : { num, den }));
}

/**
 * A regular square matrix in whole numbers, solved block by block. Most blocks of a basis are single entries,
 * and unrelated parts of a model keep their own, shorter denominators.
 */
export class BlockSystem {
  private readonly byRows: IntegerMatrix;

  private constructor(
    private readonly byColumns: IntegerMatrix,
    private readonly blocks: FactoredBlock[],
  ) {
    this.byRows = transposeIntegers(byColumns);
  }

  /** Undefined if the matrix is singular, or by a rare chance seems so modulo each prime. */
  static factor(matrix: IntegerMatrix): BlockSystem | undefined {
    const blocks = findBlocks(matrix);
    if (blocks === undefined) return undefined;
    const factored: FactoredBlock[] = [];
    const newRow = new Int32Array(matrix.rows).fill(-1);
    for (const { rows, columns } of blocks) {
      if (rows.length === 1) {
        const entry = matrix.value[matrix.index.indexOf(rows[0], matrix.start[columns[0]])];
        factored.push({ rows, columns, system: entry });
        continue;
      }
      for (let k = 0; k < rows.length; k++) newRow[rows[k]] = k;
      const system = LiftedSystem.factor(submatrix(matrix, columns, newRow));
      if (system === undefined) return undefined;
      for (const row of rows) newRow[row] = -1;
      factored.push({ rows, columns, system });
    }
    return new BlockSystem(matrix, factored);
  }

  solve(rhs: readonly Ratio[], transposed: boolean): Ratio[] {
    const { blocks } = this;
    const matrix = transposed ? this.byColumns : this.byRows;
    const answer = new Array<Ratio>(rhs.length).fill(NOTHING);
    for (let k = 0; k < blocks.length; k++) {
      const { rows, columns, system } = blocks[transposed ? k : blocks.length - 1 - k];
      const [equations, unknowns] = transposed ? [columns, rows] : [rows, columns];
      const rest = equations.map((i: number): Ratio => minusDot(rhs[i], matrix, i, answer));
      const values = solveBlock(system, rest, transposed);
      for (let i = 0; i < unknowns.length; i++) answer[unknowns[i]] = values[i];
    }
    return answer;
  }
}
