import { propagate } from "../domain.js";
import type { Session } from "../session.js";
import { bothSides, rangeOf, valueOn } from "../sides.js";
import type { ScaledStage, State } from "../state.js";

/** With more of the integer columns free, the neighbourhood is about as hard as the problem. */
const LARGEST_FREE_SHARE = 0.6;
const NODE_LIMIT = 300;

export type Search = (session: Session, stage: ScaledStage) => unknown;

/**
 * Searches around the relaxation's point. Without `guide`, each integer column stays between the whole numbers
 * next to its value (RENS). With one, the columns on which both agree are fixed (RINS). The caller undoes it.
 */
export function searchAround(state: State, search: Search, iterations: number, guide?: Float64Array): void {
  const { session, stage, lp, domain, integers, bound } = state;
  const { work } = session;
  const end = work.iterations + iterations;
  let nodes = 0;
  const agreed = integers.filter(
    (j: number): boolean => !guide || Math.abs(lp.values[j] - guide[stage.origin[j]]) < 1e-6,
  );
  for (const side of bothSides(agreed)) state.raise(side, Math.floor(valueOn(side, lp.values) + 1e-6));
  if (!propagate(domain)) return;
  if (
    integers.filter((j: number): number => rangeOf(2 * j, bound)).length >
    LARGEST_FREE_SHARE * integers.length
  )
    return;
  const isOver = (): boolean => nodes++ > NODE_LIMIT || work.iterations > end;
  search(session, { ...state.narrowed(), isHeuristic: true, isOver });
}
