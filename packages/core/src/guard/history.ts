import { AT_UPPER, BASIC } from "../basis.js";
import { scramble } from "../random.js";
import type { With } from "../state/parts.js";
import { type Restore, saveFields } from "../state/save.js";
import type { Iteration } from "../tableau.js";

/**
 * Remembers the bases of a run by their hashes, to tell when one comes back. The same basic variables with another
 * nonbasic one at its other bound are another basis: the dual method can pass both in one stall, and not be cycling.
 */
export class BasisHistory<N> {
  /** Pivots that made progress. */
  progressivePivots: number = 0;
  /** Two halves of a hash of which variables are basic or at their upper bounds, relative to the first basis. */
  private hashLow: number = 0;
  private hashHigh: number = 0;
  private previous: number = 0;
  /** The bases met since the last progress. */
  private stalled: Set<number> | undefined = undefined;
  /** A basis remembered at ever longer intervals (Brent, 1980), to notice cycles that pass for progress. */
  private landmark: number | undefined = undefined;

  constructor(private readonly state: With<N, "arithmetic" | "heading" | "shifted">) {}

  /** Follows an iteration that is about to be made. */
  follow({ entering, leaving, leavingStatus, flips = [] }: Iteration): void {
    const { heading, shifted, arithmetic } = this.state;
    this.previous = this.hash();
    for (const variable of flips) this.toggle(variable, AT_UPPER);
    if (entering === leaving) {
      this.toggle(entering, AT_UPPER);
      return;
    }
    const isFixed = (j: number): boolean => arithmetic.compare(shifted.lower[j], shifted.upper[j]) === 0;
    this.toggle(entering, BASIC);
    this.toggle(leaving, BASIC);
    if (heading.status[entering] === AT_UPPER && !isFixed(entering)) this.toggle(entering, AT_UPPER);
    if (leavingStatus === AT_UPPER && !isFixed(leaving)) this.toggle(leaving, AT_UPPER);
  }

  /** Notes a pivot that made no progress, and says whether it led back to a basis of the same stall. */
  repeatsInStall(): boolean {
    this.stalled ??= new Set();
    this.stalled.add(this.previous);
    return this.stalled.has(this.hash());
  }

  endStall(): void {
    this.stalled = undefined;
  }

  /** Notes a pivot that made progress, and says whether it led back to the landmark all the same. */
  repeatsDespiteProgress(): boolean {
    const repeats = this.hash() === this.landmark;
    this.progressivePivots++;
    if (this.isAtNewLandmark()) this.landmark = this.hash();
    return repeats;
  }

  /** The landmark moves whenever the number of pivots that made progress is a power of two. */
  isAtNewLandmark(): boolean {
    return (this.progressivePivots & (this.progressivePivots - 1)) === 0;
  }

  save(): Restore {
    const restoreFields = saveFields(this);
    const stalled = this.stalled && [...this.stalled];
    return (): void => {
      restoreFields();
      this.stalled = stalled && new Set(stalled);
    };
  }

  private toggle(variable: number, status: typeof BASIC | typeof AT_UPPER): void {
    const key = 2 * variable + (status === BASIC ? 1 : 2);
    this.hashLow ^= scramble(key);
    this.hashHigh ^= scramble(-key);
  }

  /** 53 bits, which a double holds exactly. */
  private hash(): number {
    return (this.hashHigh >>> 11) * 2 ** 32 + (this.hashLow >>> 0);
  }
}
