// The Forrest–Tomlin update. The entering column, solved as far as U (the spike), becomes a new last column of U.
// The leaving slot dies and its row moves to the end too, where a new last row of L clears its other entries.
import { type Factors, NONE } from "./factors.js";

/**
 * Needs the spike pending in U, and the position's row of U⁻¹ pending in L. Returns the simplex pivot as that row
 * gives it, or 0 if the row was lost to the drop tolerance.
 */
export type ReplaceColumn = (position: number) => number;

/** `x` is scratch space, all zero before and after. */
export function createReplaceColumn(factors: Factors, x: Float64Array): ReplaceColumn {
  const { lower, upper, slotOf, scale, homeOf, start, end, index, value, addEntry, closeLine } = factors;
  const { base } = upper;

  return (position: number): number => {
    const slot = slotOf[base + position];
    const spikeStart = upper.used;
    const spikeEnd = spikeStart + upper.pending;
    // The row of U⁻¹ is in rising order, so it starts at the slot itself.
    if (lower.pending === 0 || index[lower.used] !== slot) return 0;
    const leading = value[lower.used];
    for (let k = spikeStart; k < spikeEnd; k++) x[index[k]] = value[k];
    let pivot = 0;
    for (let k = lower.used, stop = k + lower.pending; k < stop; k++) {
      const multiplier = value[k] / leading;
      pivot += multiplier * x[index[k]];
      addEntry(lower, index[k], -multiplier);
    }
    const rowPivot = pivot * scale[base + position];

    // A dead slot's column is zeroed, so that what its row still collects in a solve goes no further.
    value.fill(0, start[base + slot], end[base + slot]);
    end[base + slot] = 0;
    homeOf[base + slot] = NONE;
    for (let k = spikeStart; k < spikeEnd; k++) {
      x[index[k]] = 0;
      if (homeOf[base + index[k]] !== NONE) addEntry(upper, index[k], value[k] / pivot);
    }
    closeLine(lower, NONE, 1);
    closeLine(upper, position, 1 / pivot);
    return rowPivot;
  };
}
