// A symmetry is a permutation of the columns and of the rows that leaves the problem as it is. It is sought in the graph
// whose vertices are the columns and then the rows. A colouring gives the same colour to vertices that a symmetry might
// exchange. Refinement tells more of them apart by their neighbours' colours, and individualising gives one a colour of
// its own (McKay, 1981; Darga, Sakallah and Markov, 2008). Colours are hashes, so each permutation found is checked.
import { sequence } from "@pivotkit/model";
import type { Control } from "../search/control.js";
import type { IntegerProblem } from "../types.js";

/** Refinement stops after this many rounds. A coarser colouring only makes a search fail more often. */
const MOST_ROUNDS = 12;
/** A search for one symmetry individualises at most this many pairs of vertices. */
const MOST_PAIRS = 40;

function mix(a: number, b: number): number {
  const first = Math.imul(a ^ (a >>> 15), 0x2c1b3c6d) + Math.imul(b, 0x297a2d39);
  return Math.imul(first ^ (first >>> 13), 0x5bd1e995) ^ (first >>> 16);
}

/** Numbers the distinct keys, from 1. */
function numbering<Key>(): (key: Key) => number {
  const numbers = new Map<Key, number>();
  return (key: Key): number => {
    if (!numbers.has(key)) numbers.set(key, numbers.size + 1);
    return numbers.get(key) as number;
  };
}

export class Graph {
  /** By vertex. Two have the same just when their costs, bounds and types are the same. */
  readonly labels: Int32Array;
  /** By matrix entry, a hash of its value. */
  private readonly edgeLabels: Int32Array;

  constructor(
    private readonly problem: IntegerProblem,
    private readonly control: Control,
  ) {
    const { matrix, cost, lower, upper, integer, rowLower, rowUpper } = problem;
    const ofNumber = numbering<number>();
    const ofVertex = numbering<string>();
    const describe = (...numbers: number[]): number => ofVertex(numbers.map(ofNumber).join());
    this.labels = Int32Array.from([
      ...sequence(matrix.columns, (j: number): number => describe(cost[j], lower[j], upper[j], integer[j])),
      ...sequence(matrix.rows, (i: number): number => describe(rowLower[i], rowUpper[i])),
    ]);
    const halves = new Int32Array(matrix.value.slice().buffer);
    this.edgeLabels = new Int32Array(matrix.value.length).map((_: number, k: number): number =>
      mix(halves[2 * k], halves[2 * k + 1]),
    );
  }

  /** The refined colouring, after the vertex has been individualised if one is given. */
  refine(given: Int32Array, vertex?: number): Int32Array {
    const { columns, start, index } = this.problem.matrix;
    const { edgeLabels } = this;
    const colours = given.slice();
    const sums = new Int32Array(colours.length);
    if (vertex !== undefined) colours[vertex] = mix(colours[vertex], -1);
    for (let round = 0, count = 0; round < MOST_ROUNDS; round++) {
      sums.fill(0);
      for (let j = 0; j < columns; j++) {
        for (let k = start[j]; k < start[j + 1]; k++)
          sums[columns + index[k]] += mix(colours[j], edgeLabels[k]);
      }
      for (let row = columns; row < colours.length; row++) colours[row] = mix(colours[row], sums[row]);
      for (let j = 0; j < columns; j++) {
        for (let k = start[j]; k < start[j + 1]; k++)
          sums[j] += mix(colours[columns + index[k]], edgeLabels[k]);
        colours[j] = mix(colours[j], sums[j]);
      }
      this.control.spend(2 * index.length + 10 * colours.length);
      const before = count;
      count = new Set(colours).size;
      if (count === before || count === colours.length) break;
    }
    return colours;
  }

  /** A symmetry that keeps the colours and takes one vertex to another, if a search without backtracking finds one. */
  findSymmetry(colours: Int32Array, from: number, to: number): Int32Array | undefined {
    let [left, right] = [colours, colours];
    let pair: [number, number] | undefined = [from, to];
    const image = Int32Array.from(colours.keys());
    for (let pairs = 0; pair && pairs < MOST_PAIRS; pairs++) {
      left = this.refine(left, pair[0]);
      right = this.refine(right, pair[1]);
      // A vertex that has the same colour on both sides is tried in its own place. The others are matched by colour.
      const targets = new Map<number, number[]>();
      for (let vertex = 0; vertex < left.length; vertex++) {
        image[vertex] = vertex;
        if (left[vertex] === right[vertex]) continue;
        if (!targets.get(right[vertex])?.push(vertex)) targets.set(right[vertex], [vertex]);
      }
      pair = undefined;
      for (let vertex = left.length - 1; vertex >= 0; vertex--) {
        if (left[vertex] === right[vertex]) continue;
        const candidates = targets.get(left[vertex]) ?? [];
        if (candidates.length === 0) return undefined;
        image[vertex] = candidates.pop() as number;
        if (candidates.length > 0) pair ??= [vertex, image[vertex]];
      }
      if (image[from] === to && this.isSymmetry(image)) return image;
    }
    return undefined;
  }

  private isSymmetry(image: Int32Array): boolean {
    const { columns, rows, start, index, value } = this.problem.matrix;
    if (image.some((target: number, vertex: number): boolean => this.labels[target] !== this.labels[vertex]))
      return false;
    this.control.spend(3 * index.length);
    const entries = new Float64Array(rows);
    for (let j = 0; j < columns; j++) {
      const target = image[j];
      if (start[target + 1] - start[target] !== start[j + 1] - start[j]) return false;
      for (let k = start[target]; k < start[target + 1]; k++) entries[index[k]] = value[k];
      for (let k = start[j]; k < start[j + 1]; k++) {
        const row = image[columns + index[k]] - columns;
        if (entries[row] !== value[k]) return false;
        entries[row] = 0;
      }
    }
    return true;
  }
}
