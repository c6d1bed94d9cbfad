// Tools for reductions that compare two rows, or two columns.
import { Tracked } from "@pivotkit/numerics";
import { type LinkedMatrix, NONE } from "../linked-matrix.js";
import type { Workspace } from "../workspace.js";

/** One line, spread out so that its entry in any crossing line is found at once. */
export class Scattered {
  private readonly nodes: Int32Array;
  private readonly owners: Int32Array;
  private stamp = 0;

  constructor(private readonly matrix: LinkedMatrix) {
    this.nodes = new Int32Array(matrix.length.length);
    this.owners = new Int32Array(matrix.length.length);
  }

  load(line: number): void {
    const { next, crossing } = this.matrix;
    this.stamp++;
    for (let k = next[line]; k !== line; k = next[k]) {
      this.nodes[crossing[k]] = k;
      this.owners[crossing[k]] = this.stamp;
    }
  }

  /** The loaded line's node in a crossing line, or `NONE`. */
  nodeAt(crossingLine: number): number {
    return this.owners[crossingLine] === this.stamp ? this.nodes[crossingLine] : NONE;
  }
}

/** A line's bit in a signature: a set of lines in 32 bits, which can show at once that it is no subset of another. */
export function signatureBit(line: number): number {
  return 1 << (Math.imul(line, 0x9e3779b1) >>> 27);
}

export function signatureOf({ next, crossing }: LinkedMatrix, line: number): number {
  let signature = 0;
  for (let k = next[line]; k !== line; k = next[k]) signature |= signatureBit(crossing[k]);
  return signature;
}

/** Finds lines that are multiples of one another, by a hash that neither scaling nor the order of entries changes. */
export class ParallelLines {
  private readonly table: Int32Array;
  private readonly hashes: Int32Array;
  private readonly scattered: Scattered;
  private readonly rounded = new Float32Array(1);
  private readonly roundedBits = new Int32Array(this.rounded.buffer);

  constructor(
    private readonly workspace: Workspace,
    count: number,
  ) {
    this.table = new Int32Array(2 ** Math.ceil(Math.log2(2 * count + 2))).fill(-1);
    this.hashes = new Int32Array(this.table.length);
    this.scattered = new Scattered(workspace.matrix);
  }

  /** Gives `reduce` an earlier line that may be parallel to this one, if there is any, and remembers one that stays. */
  match<T>(line: number, reduce: (earlier: number) => T): T | undefined {
    const { table, hashes } = this;
    const { isRemoved } = this.workspace;
    const hash = this.hashOf(line);
    let slot = (Math.imul(hash, 0x9e3779b1) >>> 7) & (table.length - 1);
    while (table[slot] >= 0 && hashes[slot] !== hash) slot = (slot + 1) & (table.length - 1);
    const earlier = table[slot];
    const result = earlier >= 0 && !isRemoved[earlier] ? reduce(earlier) : undefined;
    if (!isRemoved[line]) {
      table[slot] = line;
      hashes[slot] = hash;
    }
    return result;
  }

  /** The number by which `twin` must be multiplied to give `line`, if there is one. */
  factorBetween(line: number, twin: number): Tracked | undefined {
    const { matrix, isIntegerProblem } = this.workspace;
    const { next, crossing, value, length } = matrix;
    if (length[line] !== length[twin]) return undefined;
    this.scattered.load(twin);
    const rest = new Tracked();
    let factor: Tracked | undefined;
    for (let k = next[line]; k !== line; k = next[k]) {
      const other = this.scattered.nodeAt(crossing[k]);
      if (other === NONE) return undefined;
      factor ??= new Tracked().set(value[k], matrix.drift(k)).divide(value[other], matrix.drift(other));
      rest
        .set(value[k], matrix.drift(k))
        .addProduct(-factor.value, factor.drift, value[other], matrix.drift(other));
      if (rest.value !== 0 || !Number.isFinite(rest.drift) || (isIntegerProblem && rest.drift > 0))
        return undefined;
    }
    return factor;
  }

  private hashOf(line: number): number {
    const { next, crossing, value } = this.workspace.matrix;
    let weighted = 0;
    let pattern = 0;
    let first = next[line];
    for (let k = first; k !== line; k = next[k]) {
      const mixed = Math.imul(crossing[k] + 1, 0x85ebca6b);
      const weight = Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35);
      weighted += value[k] * (weight >>> 8);
      pattern = (pattern + weight) | 0;
      if (crossing[k] < crossing[first]) first = k;
    }
    // Single precision hides the round-off of the scaling.
    this.rounded[0] = weighted / value[first];
    return this.roundedBits[0] ^ pattern;
  }
}
