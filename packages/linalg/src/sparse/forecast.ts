import { integers } from "@pivotkit/model";
import type { SolvePurpose } from "../backend.js";

/** The weight of the latest solve in the running means. */
const SMOOTHING = 0.25;

/** What a sweep over marks spends on an entry, where a sweep over all the chunks spends 1. */
const MARKED_ENTRY_COST = 3;

/** What it costs to look at every row for the answer's nonzeros. */
const ROW_COST = 1;

/** Sizes are classed by their number of binary digits. */
const CLASSES = 32;

/** Four purposes of solves, and three of transposed ones. */
const KINDS = 7;

/**
 * Tells whether a hyper-sparse sweep will pay. Nearly empty and nearly full answers often alternate, so it keeps a
 * running mean of each sweep's work for each kind of solve and each class of size that the sweep starts from.
 */
export class Forecast {
  private readonly rows: number = 0;
  /** For each kind, the means for the sweep up and then those for the sweep down. */
  private readonly means: Int32Array = integers(KINDS * 2 * CLASSES);
  private upMeans: number = 0;

  constructor(rows: number) {
    this.rows = rows;
  }

  /** Says which kind of solve the next calls are about. */
  select(purpose: SolvePurpose, transposed: boolean): void {
    const usual = purpose === "column" || purpose === "row" ? 0 : purpose === "weights" ? 1 : 2;
    const kind = transposed ? 4 + usual : purpose === "flips" ? 3 : usual;
    this.upMeans = kind * 2 * CLASSES;
  }

  /** The sweep down can use marks only if the sweep up kept them, so its gain counts here too. */
  marksPayUp(inputs: number, upEntries: number, downEntries: number): boolean {
    const up = inputs + this.means[this.upMeans + sizeClass(inputs)];
    return MARKED_ENTRY_COST * up - upEntries < Math.max(0, this.gainDown(up, downEntries));
  }

  /** `upWork` counts the inputs and the entries visited on the way up. */
  marksPayDown(upWork: number, downEntries: number): boolean {
    return this.gainDown(upWork, downEntries) > 0;
  }

  record(inputs: number, up: number, down: number): void {
    this.blend(this.upMeans + sizeClass(inputs), up);
    this.blend(this.upMeans + CLASSES + sizeClass(inputs + up), down);
  }

  private blend(place: number, work: number): void {
    const mean = this.means[place];
    this.means[place] = mean === 0 ? work : mean + SMOOTHING * (work - mean);
  }

  private gainDown(upWork: number, downEntries: number): number {
    const down = this.means[this.upMeans + CLASSES + sizeClass(upWork)];
    return downEntries + ROW_COST * this.rows - MARKED_ENTRY_COST * down;
  }
}

function sizeClass(size: number): number {
  return 32 - Math.clz32(size);
}
