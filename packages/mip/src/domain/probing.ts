import { DEAD_END, GUESS } from "../search/deductions.js";
import type { Domain } from "./domain.js";
import { rangeOf } from "./sides.js";

/**
 * The bounds by side that follow from raising this side of a binary, which is any integer column with two
 * values left. If that leaves no point, the column is fixed the other way.
 */
export function probe(domain: Domain, side: number): Map<number, number> {
  const { bound, trail, integer } = domain;
  const implied = new Map<number, number>();
  if (!domain.propagate() || !integer[side >> 1] || rangeOf(side, bound) !== 1) return implied;
  const mark = trail.length;
  domain.tighten(side, bound[side] + 1, GUESS);
  const isFeasible = domain.propagate();
  if (isFeasible) for (const raised of trail.slice(mark + 1)) implied.set(raised, bound[raised]);
  domain.control.work += 10 * implied.size;
  domain.backtrack(mark);
  if (!isFeasible) domain.tighten(side ^ 1, bound[side ^ 1] + 1, DEAD_END);
  return implied;
}
