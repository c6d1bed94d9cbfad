// One operation on long numbers can outlast a time limit, so the clock is read deep inside the arithmetic.
//
// The *cut-off* is the time at which the arithmetic that is now running gives up. It has to be ambient, because
// `withDeadline` promises to bound calls of `fractionArithmetic`, which take no deadline. Two rules keep it from
// reaching any other call. Only `until` sets it, and restores it however the work ends. And a solve sets it only
// around its own arithmetic, never around a callback or a rule, so a solve that those start does not inherit it.
import { Stopped } from "@pivotkit/core";

/** Work on short numbers is given this long to reach a place where it can stop by itself and lose nothing. */
const GRACE_MILLISECONDS = 10;
/** Reading the clock costs about as much as an operation on short numbers, so loops read it once in so many. */
const ITEMS_PER_READING = 16;

let cutOff = Infinity;

/** Abandons the work of the enclosing `until` if its time is up. */
export function checkClock(): void {
  if (cutOff !== Infinity && performance.now() >= cutOff) throw new Stopped("time-limit");
}

/** `items.map(change)`, with a look at the clock every few items. */
export function mapInTime<T, U>(items: readonly T[], change: (item: T, k: number) => U): U[] {
  return items.map((item: T, k: number): U => {
    if ((k + 1) % ITEMS_PER_READING === 0) checkClock();
    return change(item, k);
  });
}

/** `items.forEach(visit)`, with a look at the clock every few items. */
export function forEachInTime<T>(items: readonly T[], visit: (item: T, k: number) => void): void {
  for (let k = 0; k < items.length; k++) {
    if ((k + 1) % ITEMS_PER_READING === 0) checkClock();
    visit(items[k], k);
  }
}

/** Runs arithmetic, which throws `Stopped` once the deadline has passed. */
export function until<T>(deadline: number | undefined, work: () => T): T {
  const outer = cutOff;
  cutOff = Math.min(outer, (deadline ?? Infinity) + GRACE_MILLISECONDS);
  try {
    return work();
  } finally {
    cutOff = outer;
  }
}

/** Gives undefined if the work was abandoned at this deadline. An earlier one of a caller's is left to that caller. */
export function unlessAbandoned<T>(deadline: number | undefined, work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    const isDue = performance.now() >= (deadline ?? Infinity) + GRACE_MILLISECONDS;
    if (error instanceof Stopped && isDue) return undefined;
    throw error;
  }
}

/**
 * Runs work that uses `fractionArithmetic` or the backends in fractions, such as reading a tableau, and gives
 * undefined if it had to be abandoned. The deadline is a time on the clock of `performance.now()`.
 */
export function withDeadline<T>(deadline: number | undefined, work: () => T): T | undefined {
  return unlessAbandoned(deadline, (): T => until(deadline, work));
}
