// One operation on long numbers can outlast a time limit, so the clock is read deep inside the arithmetic.
// Solves are synchronous, which lets the deadline live here and not in every signature.

class TimeUp extends Error {}

let activeDeadline = Infinity;

/** Abandons the work of the enclosing `within` if its deadline has passed. */
export function checkClock(): void {
  if (activeDeadline !== Infinity && performance.now() >= activeDeadline) throw new TimeUp();
}

/** The result of `work`, or of `late` if the work had to be abandoned at the deadline. */
export function within<T>(deadline: number | undefined, work: () => T, late: () => T): T {
  const outer = activeDeadline;
  try {
    activeDeadline = deadline ?? Infinity;
    return work();
  } catch (error) {
    if (!(error instanceof TimeUp)) throw error;
    activeDeadline = Infinity;
    return late();
  } finally {
    activeDeadline = outer;
  }
}
