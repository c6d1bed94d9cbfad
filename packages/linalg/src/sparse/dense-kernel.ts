import { doubles } from "@pivotkit/model";
import { CANCELLED, UNTRUSTED_PIVOT } from "../tolerances.js";
import type { ActiveMatrix } from "./active-matrix.js";
import { type Factors, NONE } from "./factors.js";

/** Adds what sparse elimination has finished of a pivot's row and column to their lines, and closes them. */
type TakePivot = (row: number, column: number, pivot: number) => void;

/** Finishes an elimination that has filled in. A column that depends on the others gets no pivot. */
export type DenseKernel = (rows: number, takePivot: TakePivot) => void;

/** A row of the basis, and where its multipliers start in the table. */
interface TableRow {
  readonly row: number;
  readonly offset: number;
}

/**
 * One column at a time, with partial pivoting. Each entry is found by a single dot product, which gives the sizes of
 * its terms too.
 */
export function createDenseKernel(
  { lower, upper, slotOf, addEntry }: Factors,
  { value, magnitude, count, find }: ActiveMatrix,
  room: number,
): DenseKernel {
  /** The multipliers of each row. Zeros follow them, so a dot product may run on to a multiple of four. */
  const table = doubles(room);
  /** The column at hand: its part of U, and then the candidates for the pivot. */
  const reduced = doubles(upper.base);

  /** Brings a column up to date. Returns the place of the largest candidate that is not mere cancellation. */
  function reduce(column: number, order: TableRow[], pivots: number): number {
    let best = NONE;
    let largest = 0;
    for (let place = 0; place < order.length; place++) {
      const entry = find(order[place].row, column);
      let sum = value[entry];
      let terms = magnitude[entry];
      for (let k = 0, at = order[place].offset, stop = Math.min(place, pivots); k < stop; k += 4, at += 4) {
        const a = table[at] * reduced[k];
        const b = table[at + 1] * reduced[k + 1];
        const c = table[at + 2] * reduced[k + 2];
        const d = table[at + 3] * reduced[k + 3];
        sum -= a + b + c + d;
        terms += Math.abs(a) + Math.abs(b) + Math.abs(c) + Math.abs(d);
      }
      const size = Math.abs(sum);
      const isNoise = size <= (place < pivots || size > largest ? UNTRUSTED_PIVOT : CANCELLED) * terms;
      reduced[place] = isNoise ? 0 : sum;
      if (!isNoise && place >= pivots && size > largest) {
        largest = size;
        best = place;
      }
    }
    return best;
  }

  return (rows: number, takePivot: TakePivot): void => {
    const firstSlot = upper.slots;
    const size = rows - firstSlot;
    const order: TableRow[] = [];
    const columns: number[] = [];
    for (let i = 0; i < rows; i++) {
      if (slotOf[i] === NONE) order.push({ row: i, offset: order.length * (size + 3) });
      if (slotOf[upper.base + i] === NONE) columns.push(upper.base + i);
    }
    table.fill(0, 0, size * (size + 3));
    reduced.fill(0, 0, size + 3);
    // Short columns go first, since they fill least.
    for (const column of columns.sort((a: number, b: number): number => count[a] - count[b])) {
      const pivots = upper.slots - firstSlot;
      const best = reduce(column, order, pivots);
      if (best === NONE) continue;
      const pivot = reduced[best];
      const chosen = order[best];
      order[best] = order[pivots];
      order[pivots] = chosen;
      reduced[best] = reduced[pivots];
      for (let k = 0; k < pivots; k++) {
        if (table[chosen.offset + k] !== 0) addEntry(lower, firstSlot + k, table[chosen.offset + k]);
        if (reduced[k] !== 0) addEntry(upper, firstSlot + k, reduced[k] / pivot);
      }
      for (let k = pivots + 1; k < size; k++) table[order[k].offset + pivots] = reduced[k] / pivot;
      takePivot(chosen.row, column, pivot);
    }
  };
}
