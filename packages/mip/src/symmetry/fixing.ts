// Breaks symmetry by fixing binaries. Choose a column, the leader: some optimal point has it at least as high as every
// column to which a symmetry takes it, its orbit. That can be repeated with the symmetries that leave all earlier leaders
// in place (Liberti and Ostrowski, "Stabilizer-based symmetry breaking constraints for mathematical programs", 2014).
// Leaders are taken from rows in which at most one binary can be 1, since the rest of the orbit in that row must then be 0.
// So the first item goes in the first bin, and the second in one of the first two.
import { highest } from "../numbers.js";
import type { Control } from "../search/control.js";
import type { IntegerProblem, Row } from "../types.js";
import { Graph } from "./graph.js";

/** The search may do this much work for each vertex and matrix entry, and the second amount more for each symmetry. */
const FIRST_WORK = 100;
const WORK_PER_SYMMETRY = 300;
const MOST_WORK = 1e8;
/** Unless some row has this many columns that look alike, there is too little to gain to pay for the search. */
const LEAST_CELL = 3;

function allowsOneBinary({ integer, lower, upper }: IntegerProblem, row: Row): boolean {
  const [weight] = row.value;
  const isLikeFirst = (j: number, k: number): boolean =>
    integer[j] === 1 && lower[j] === 0 && upper[j] === 1 && row.value[k] === weight;
  return (
    row.index.length > 1 && (weight > 0 ? row.upper : row.lower) === weight && row.index.every(isLikeFirst)
  );
}

/** The largest set of the row's columns that have one colour. */
function largestCell({ index }: Row, colours: ArrayLike<number>): number[] {
  const cells = new Map<number, number[]>();
  for (const j of index) if (!cells.get(colours[j])?.push(j)) cells.set(colours[j], [j]);
  return highest([...cells.values()], (cell: number[]): number => cell.length);
}

function orbitOf(column: number, symmetries: readonly Int32Array[]): Set<number> {
  const orbit = new Set([column]);
  for (const member of orbit) for (const image of symmetries) orbit.add(image[member]);
  return orbit;
}

/** Binary columns that can all be 0 together without the loss of every optimal point. */
export function symmetricZeros(problem: IntegerProblem, rows: readonly Row[], control: Control): number[] {
  const { start, index, value } = problem.matrix;
  let open = rows.filter((row: Row): boolean => allowsOneBinary(problem, row));
  const hasLargeCell = (colours: ArrayLike<number>): boolean =>
    open.some((row: Row): boolean => largestCell(row, colours).length >= LEAST_CELL);
  if (!hasLargeCell(problem.cost)) return [];
  const graph = new Graph(problem, control);
  const size = index.length + 5 * graph.labels.length;
  const firstWork = control.work;
  let allowed = FIRST_WORK * size;
  const hasWork = (): boolean => control.work - firstWork < Math.min(allowed, MOST_WORK);
  const leaders: number[] = [];
  const zeros: number[] = [];
  const hasLeader = new Uint8Array(rows.length);
  let symmetries: Int32Array[] = [];
  let colours = graph.refine(graph.labels);
  if (!hasLargeCell(colours)) return [];

  /** A row whose columns meet earlier leaders decides more, and after that one whose columns weigh much. */
  const promise = (row: Row): number => {
    let meetings = 0;
    let weight = 0;
    for (const j of row.index) {
      for (let k = start[j]; k < start[j + 1]; k++) {
        meetings += hasLeader[index[k]];
        weight += Math.abs(value[k]);
      }
      control.work += start[j + 1] - start[j];
    }
    return meetings + weight / (1 + weight);
  };

  while (hasWork()) {
    open = open.filter((row: Row): boolean => largestCell(row, colours).length > 1);
    const row = highest(open, promise);
    if (!row) break;
    open = open.filter((other: Row): boolean => other !== row);
    const [leader, ...others] = largestCell(row, colours);
    let orbit = orbitOf(leader, symmetries);
    // Taking each column to the next, and not the leader to each, finds symmetries that later leaders can use too.
    let last = leader;
    for (const column of others) {
      if (!orbit.has(column)) {
        const found = hasWork() ? graph.findSymmetry(colours, last, column) : undefined;
        if (!found || leaders.some((earlier: number): boolean => found[earlier] !== earlier)) continue;
        symmetries.push(found);
        allowed += WORK_PER_SYMMETRY * size;
        orbit = orbitOf(leader, symmetries);
      }
      last = column;
      zeros.push(column);
    }
    if (last === leader) continue;
    leaders.push(leader);
    for (let k = start[leader]; k < start[leader + 1]; k++) hasLeader[index[k]] = 1;
    symmetries = symmetries.filter((image: Int32Array): boolean => image[leader] === leader);
    colours = graph.refine(colours, leader);
  }
  return zeros;
}
