import { type Deduction, isAssumption, type Listener } from "../src/search/deductions.js";

const TOLERANCE = 1e-6;

export interface Watch {
  readonly listener: Listener;
  /** The first deduction that cut off the point while it was still wanted. */
  fault?: string;
  /** How many deductions were made with the point inside the bounds, by kind and reason. */
  readonly checked: Record<string, number>;
}

/**
 * Listens to a search for the first deduction that cuts off a known point, whose costᵀx is `objective`. Presolve may
 * trade the point for one as good, so a tree whose own problem lacks the point is not watched.
 */
export function watchPoint(point: ArrayLike<number>, objective: number): Watch {
  const watch: Watch = {
    checked: {},
    listener({ stage, bound, threshold }) {
      const values = stage.origin.map((j) => point[j]);
      const isBelow = (value: number, least: number) => value < least - TOLERANCE - 1e-12 * Math.abs(value);
      const misses = (side: number, least: number) => {
        const value = side & 1 ? -values[side >> 1] : values[side >> 1];
        return stage.integer[side >> 1] ? value < least : isBelow(value, least);
      };
      const breaks = ({ index, value, lower, upper }) => {
        const activity = index.reduce((sum, j, k) => sum + value[k] * values[j], 0);
        return isBelow(activity, lower) || isBelow(-activity, -upper);
      };
      const cutsOff = (deduction: Deduction) => {
        if (deduction.kind === "bound") return misses(deduction.side, deduction.value);
        return deduction.kind === "prune" || breaks(deduction.row);
      };
      if (stage.rows.some(breaks)) return () => {};
      return (deduction) => {
        const isWanted = threshold() - objective > 2 * TOLERANCE * Math.abs(objective) + 1e-8;
        if (watch.fault || !isWanted || isAssumption(deduction.reason)) return;
        if (deduction.kind !== "cut" && bound.some((least, side) => misses(side, least))) return;
        const { kind, reason } = deduction;
        const name = `${kind} by ${reason.kind === "plugin" ? reason.name : reason.kind}`;
        watch.checked[name] = (watch.checked[name] ?? 0) + 1;
        if (cutsOff(deduction))
          watch.fault = kind === "bound" ? `${name} on column ${stage.origin[deduction.side >> 1]}` : name;
      };
    },
  };
  return watch;
}
