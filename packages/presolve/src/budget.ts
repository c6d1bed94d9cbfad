/** The clock is read once in this many units of work. */
const CLOCK_INTERVAL = 20_000;

/** Counts work, in units of about one entry visited, so that presolve stays linear and its runs repeat. */
export class Budget {
  spent = 0;
  isPastDeadline = false;
  private nextReading = 0;

  constructor(
    private limit: number,
    private readonly deadline: number,
  ) {}

  /** Counts work, and says whether more may be done. */
  spend(work: number): boolean {
    this.spent += work;
    if (this.spent >= this.nextReading && !this.isPastDeadline) {
      this.nextReading = this.spent + CLOCK_INTERVAL;
      this.isPastDeadline = performance.now() >= this.deadline;
    }
    return !this.isPastDeadline && this.spent < this.limit;
  }

  /** Allows the running search more work, as a reward for a find. */
  extend(work: number): void {
    this.limit += work;
  }

  /** Runs a search that may find nothing on an allowance of its own, so that it cannot starve the cheap reductions. */
  within<T>(allowance: number, search: () => T): T {
    const left = this.limit - this.spent;
    this.limit = this.spent + allowance;
    const result = search();
    this.limit = this.spent + left;
    return result;
  }
}
