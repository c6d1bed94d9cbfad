// Judges whether the root's rounds of cuts are still worth their work. A round that raises the bound too little is a
// stall, and a few stalls in a row end the rounds.
import type { Line } from "../types.js";

const MOST_STALLS = 4;
/** A round must add this share to what cuts have gained so far, or to the second number times the gap if that is less. */
const LEAST_PROGRESS = 0.015;
const GAP_WEIGHT = 8;
/** A round that takes more work than this must gain more in proportion, and counts as up to two stalls. */
const CHEAP_ROUND = 4e6;
/** Such a round is judged as if cuts had gained this share of the objective already, unless the gap is small. */
const DEAR_GAIN_SHARE = 0.0015;
/**
 * Where many points share the optimum, the bound stays flat until all are cut off. So a flat round counts as this
 * share of a stall, if it has found short cuts for the second share of the fractional columns.
 */
const FLAT_STALL = 0.35;
const PLENTY_SHARE = 0.15;
const SHORT_CUT = 50;
/** A rise of the objective below this share of it, and the second number, is none. */
const NOISE_SHARE = 1e-9;
const LEAST_RISE = 1e-7;

interface Round {
  /** The relaxation's, after the round. */
  readonly objective: number;
  readonly cutoff: number;
  readonly work: number;
  readonly cuts: readonly Line[];
  /** How many columns were fractional before the round. */
  readonly fractional: number;
}

export class Headway {
  /** The objective after the latest round that was no stall. */
  reached: number;
  stalls = 0;
  /** Whether the latest round has left the objective where it was. */
  isFlat = false;
  private latest: number;
  private readonly noise: number;

  /** `first` is the objective before any cut. */
  constructor(private readonly first: number) {
    this.reached = first;
    this.latest = first;
    this.noise = NOISE_SHARE * Math.abs(first) + LEAST_RISE;
  }

  get hasEnded(): boolean {
    return this.stalls >= MOST_STALLS;
  }

  get hasRisen(): boolean {
    return this.reached > this.first;
  }

  note({ objective, cutoff, work, cuts, fractional }: Round): void {
    const dearness = Math.max(1, work / CHEAP_ROUND);
    this.isFlat = objective - this.latest <= this.noise;
    this.latest = objective;
    if (objective - this.reached > this.leastRise(cutoff - this.reached, dearness)) {
      this.reached = objective;
      this.stalls = 0;
      return;
    }
    const short = cuts.filter((cut: Line): boolean => cut.index.length <= SHORT_CUT);
    this.stalls +=
      this.isFlat && short.length >= PLENTY_SHARE * fractional ? FLAT_STALL : Math.min(dearness, 2);
  }

  private leastRise(gap: number, dearness: number): number {
    const floor = dearness > 1 ? Math.min(gap / GAP_WEIGHT, DEAR_GAIN_SHARE * Math.abs(this.first)) : 0;
    const scale = Math.max(floor, Math.min(this.reached - this.first, GAP_WEIGHT * gap));
    return LEAST_PROGRESS * dearness * scale + this.noise;
  }
}
