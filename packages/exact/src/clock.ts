// One operation on long numbers can outlast a time limit, so the clock is read deep inside the arithmetic.
// Solves are synchronous, which lets the deadline live here and not in every signature.
import { Stopped } from "@pivotkit/core";

/** Work on short numbers is given this long to reach a place where it can stop by itself and lose nothing. */
const GRACE_MILLISECONDS = 10;

let cutOff = Infinity;

/** Abandons the work of the enclosing `withDeadline` if its time is up. */
export function checkClock(): void {
  if (cutOff !== Infinity && performance.now() >= cutOff) throw new Stopped("time-limit");
}

/** `items.map(change)`, with a look at the clock every few items. */
export function mapInTime<T, U>(items: readonly T[], change: (item: T, k: number) => U): U[] {
  return items.map((item: T, k: number): U => {
    if (k % 16 === 15) checkClock();
    return change(item, k);
  });
}

/**
 * Runs work that uses `fractionArithmetic` or the backends in fractions, such as reading a tableau, and gives
 * undefined if it had to be abandoned. The deadline is a time on the clock of `performance.now()`.
 */
export function withDeadline<T>(deadline: number | undefined, work: () => T): T | undefined {
  const outer = cutOff;
  const own = (deadline ?? Infinity) + GRACE_MILLISECONDS;
  try {
    cutOff = Math.min(outer, own);
    return work();
  } catch (error) {
    if (error instanceof Stopped && performance.now() >= own) return undefined;
    throw error;
  } finally {
    cutOff = outer;
  }
}
