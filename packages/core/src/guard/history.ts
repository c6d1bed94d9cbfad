import { scramble } from "../random.js";
import { type Restore, saveFields } from "../state/save.js";

/** Remembers the bases of a run by their hashes, to tell when one comes back. */
export class BasisHistory {
  /** Pivots that made progress. */
  progressivePivots: number = 0;
  /** Two halves of a hash of the basic variables, relative to the first basis. */
  private hashLow: number = 0;
  private hashHigh: number = 0;
  private previous: number = 0;
  /** The bases met since the last progress. */
  private stalled: Set<number> | undefined = undefined;
  /** A basis remembered at ever longer intervals (Brent, 1980), to notice cycles that pass for progress. */
  private landmark: number | undefined = undefined;

  follow(entering: number, leaving: number): void {
    this.previous = this.hash();
    this.hashLow ^= scramble(entering + 1) ^ scramble(leaving + 1);
    this.hashHigh ^= scramble(~entering) ^ scramble(~leaving);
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

  /** 53 bits, which a double holds exactly. */
  private hash(): number {
    return (this.hashHigh >>> 11) * 2 ** 32 + (this.hashLow >>> 0);
  }
}
