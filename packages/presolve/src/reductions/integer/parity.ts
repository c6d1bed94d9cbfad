// An equation of integer columns with whole numbers also holds modulo 2, where only its odd entries are left. Gauss-Jordan
// elimination over those equations may leave one with a single binary, which fixes it, or with no column and an odd
// constant, which no point meets. That settles models that write "an even number of" with a column of weight 2.
import type { Outcome, Workspace } from "../../workspace.js";

/** A set of bits: the lowest is the constant's parity, and each other is a column with an odd entry. */
type Parity = bigint;

const BITS_PER_WORD = 64;

interface WholeEquation {
  readonly oddColumns: readonly number[];
  readonly hasEvenEntry: boolean;
  readonly constant: number;
}

function wholeEquation(workspace: Workspace, row: number): WholeEquation | undefined {
  const { next, crossing, value, length } = workspace.matrix;
  const constant = workspace.lower[row];
  const isExact = workspace.boundDrift(row, -1) === 0 && workspace.boundDrift(row, 1) === 0;
  if (workspace.isRemoved[row] || !workspace.isFixed(row) || !isExact || !Number.isSafeInteger(constant))
    return undefined;
  const oddColumns: number[] = [];
  for (let k = next[row]; k !== row; k = next[k]) {
    if (!workspace.integer[crossing[k]] || !Number.isSafeInteger(value[k])) return undefined;
    if (value[k] % 2 !== 0) oddColumns.push(crossing[k]);
  }
  return { oddColumns, hasEvenEntry: oddColumns.length < length[row], constant };
}

function highestBit(parity: Parity): number {
  return parity.toString(2).length - 1;
}

/** The equations in reduced form, by the bit that each alone has. Bit 0 is among them if they contradict each other. */
function eliminate(equations: readonly Parity[]): Map<bigint, Parity> {
  const reduced = new Map<bigint, Parity>();
  for (let equation of equations) {
    for (const [pivot, other] of reduced) if (equation & pivot) equation ^= other;
    if (equation === 0n) continue;
    const pivot = 1n << BigInt(highestBit(equation));
    for (const [otherPivot, other] of reduced) if (other & pivot) reduced.set(otherPivot, other ^ equation);
    reduced.set(pivot, equation);
  }
  return reduced;
}

/** Fixes a column that has two values left to the one of this parity. */
function fixByParity(workspace: Workspace, column: number, isOdd: boolean): Outcome {
  const lower = workspace.lower[column];
  if (!Number.isSafeInteger(lower) || workspace.upper[column] !== lower + 1) return "unchanged";
  const value = (lower % 2 !== 0) === isOdd ? lower : lower + 1;
  workspace.setBound(column, -1, value, 0);
  workspace.setBound(column, 1, value, 0);
  workspace.noteChange(column);
  return "reduced";
}

export function reduceByParity(workspace: Workspace): Outcome {
  const equations: WholeEquation[] = [];
  for (let row = workspace.columns; row < workspace.lines; row++) {
    const equation = wholeEquation(workspace, row);
    if (equation) equations.push(equation);
  }
  // Without an even entry, as in assignments, the elimination seldom finds what probing has not.
  if (!equations.some(({ hasEvenEntry }: WholeEquation): boolean => hasEvenEntry)) return "unchanged";
  const columns = [...new Set(equations.flatMap(({ oddColumns }: WholeEquation) => oddColumns))];
  if (!workspace.budget.spend(equations.length ** 2 * (1 + columns.length / BITS_PER_WORD)))
    return "unchanged";
  const placeOf = new Map(columns.map((column: number, k: number) => [column, BigInt(k + 1)]));
  const reduced = eliminate(
    equations.map(
      ({ oddColumns, constant }: WholeEquation): Parity =>
        oddColumns.reduce(
          (parity: Parity, column: number): Parity => parity | (1n << (placeOf.get(column) as bigint)),
          BigInt(constant) & 1n,
        ),
    ),
  );
  if (reduced.has(1n)) return "infeasible";
  let outcome: Outcome = "unchanged";
  for (const [pivot, equation] of reduced) {
    if ((equation ^ pivot) > 1n) continue;
    if (fixByParity(workspace, columns[highestBit(pivot) - 1], equation !== pivot) === "reduced")
      outcome = "reduced";
  }
  return outcome;
}
