// Explains a dead end by a few of the bounds that led to it. The changes on the trail form a graph: a change that a row
// made follows from earlier changes to that row's other sides. Starting from the row that failed, the latest change is
// replaced by its causes until only one is left since the last assumption, the first unique implication point
// (Achterberg, "Conflict analysis in mixed integer programming", 2007).
import { addUp, Sum } from "@pivotkit/numerics";
import type { Domain } from "../domain/domain.js";
import { Inequality, isOpen } from "../domain/inequality.js";
import { ranked } from "../numbers.js";
import { isAssumption } from "../search/deductions.js";
import { PROPAGATION_LENIENCE } from "../tolerances.js";

/** An explanation is given up once it has this many times as many changes as a conflict may have. */
const MOST_GROWTH = 4;

/**
 * Places on the trail, before `end`, whose changes with the root's bounds make the inequality fail when `side` is at
 * `value`. It gives undefined if they do not, which rounding can cause.
 */
function causesOf(
  domain: Domain,
  inequality: Inequality,
  end: number,
  side: number = -1,
  value: number = 0,
): number[] | undefined {
  const { sides, weights, limit } = inequality;
  const { rootBound } = domain;
  const excess = new Sum().add(-limit);
  const raised: { place: number; rise: number }[] = [];
  for (let k = 0; k < sides.length; k++) {
    const place = sides[k] === side ? -1 : domain.lastChangeBefore(sides[k], end);
    const low = sides[k] === side ? value : place < 0 ? rootBound[sides[k]] : domain.raisedTo[place];
    if (isOpen(low)) return undefined;
    excess.addProduct(weights[k], low);
    if (place >= 0)
      raised.push({ place, rise: weights[k] * addUp(low, -rootBound[sides[k]]) * (1 + 4 * Number.EPSILON) });
  }
  domain.control.work += 4 * sides.length + 20 * raised.length + 50;
  // The row must still fail by the lenience of propagation, and by whatever the numbers' own rounding could undo.
  let spare = excess.lower - 2 * excess.inputError - PROPAGATION_LENIENCE / 2;
  if (!(spare > 0)) return undefined;
  const causes: number[] = [];
  for (const { place, rise } of ranked(raised, (change: { rise: number }): number => -change.rise)) {
    if (rise < spare) spare = -addUp(rise, -spare);
    else causes.push(place);
  }
  return causes;
}

/** The causes of the change at this place, unless it was assumed or has no row for a reason. */
function causesOfChange(domain: Domain, place: number): number[] | undefined {
  const reason = domain.reasons[place];
  if (!(reason instanceof Inequality)) return undefined;
  const capped = domain.trail[place] ^ 1;
  const most = -domain.raisedTo[place];
  // An integer's bound holds if the row fails at the next whole value. A continuous one needs all that went before.
  if (domain.integer[capped >> 1]) return causesOf(domain, reason, place, capped, most + 1);
  domain.control.work += reason.sides.length;
  return Array.from(reason.sides, (side: number): number =>
    side === capped ? -1 : domain.lastChangeBefore(side, place),
  ).filter((cause: number): boolean => cause >= 0);
}

/** Whether the change takes a column that has two values in the root to one of them. */
function fixesBinary({ trail, integer, rootBound, raisedTo }: Domain, place: number): boolean {
  const side = trail[place];
  return (
    integer[side >> 1] === 1 &&
    rootBound[side] + 1 === -rootBound[side ^ 1] &&
    raisedTo[place] === rootBound[side] + 1
  );
}

/** At most `longest` sides of binaries that cannot all be raised, given an inequality that fails in the present bounds. */
export function explain(domain: Domain, failed: Inequality, longest: number): number[] | undefined {
  const { trail, reasons } = domain;
  const first = causesOf(domain, failed, trail.length);
  if (!first) return undefined;
  const open = new Set(first);
  const conflict: number[] = [];
  const latest = first.reduce((most: number, place: number): number => Math.max(most, place), -1);
  let levelStart = latest;
  while (levelStart > 0 && !isAssumption(reasons[levelStart])) levelStart--;
  let inLevel = first.filter((place: number): boolean => place >= levelStart).length;
  for (let place = latest; open.size > 0; place--) {
    if (!open.delete(place)) continue;
    if (place >= levelStart) inLevel--;
    const isBinary = fixesBinary(domain, place);
    const causes = isBinary && inLevel === 0 ? undefined : causesOfChange(domain, place);
    if (!causes && !isBinary) return undefined;
    if (!causes) conflict.push(trail[place]);
    for (const cause of causes ?? []) {
      if (cause >= levelStart && !open.has(cause)) inLevel++;
      open.add(cause);
    }
    if (conflict.length > longest || open.size > MOST_GROWTH * longest) return undefined;
  }
  domain.control.work += trail.length;
  return conflict;
}
