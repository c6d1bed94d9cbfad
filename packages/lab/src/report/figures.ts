// How figures are written in a table's cells. `latex.ts` reads these forms back to set them as mathematics.
import type { Growth } from "../study/growth.js";
import type { Interval } from "../study/spread.js";

/** The cell of a figure that does not exist. */
export const NONE = "-";

export function fixed(value: number | null | undefined, places: number): string {
  return value === null || value === undefined ? NONE : value.toFixed(places).replace(/^-(?=[0.]+$)/, "");
}

/** A count, which has a decimal only where it is a mean. */
export function tally(value: number): string {
  return fixed(value, Number.isInteger(value) ? 0 : 1);
}

export function intervalText(interval: Interval | null | undefined, places: number): string {
  return interval ? `[${fixed(interval[0], places)}, ${fixed(interval[1], places)}]` : NONE;
}

export function pValueText(p: number | null): string {
  if (p === null || p >= 0.001) return fixed(p, 3);
  return p === 0 ? "<1e-300" : p.toExponential(0);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export const powerLaw = (exponent: number): string => `n^${fixed(exponent, 2)}`;
export const exponentialLaw = (base: number): string => `${fixed(base, 2)}^n`;

export function describeFit({ points, fit }: Growth): string {
  if (fit === null) return "";
  if (points.every(({ pivots }: Growth["points"][number]): boolean => pivots === points[0].pivots))
    return "constant";
  return fit.better === "power" ? powerLaw(fit.exponent) : exponentialLaw(fit.base);
}
