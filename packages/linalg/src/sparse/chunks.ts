import { doubles, integers } from "@pivotkit/model";
import { DROP_TOLERANCE } from "../tolerances.js";
import type { Lines } from "./lines.js";

/** Entries in a chunk. */
const WIDTH = 4;

/**
 * A triangular factor with a unit diagonal, laid out for vectors with many nonzeros: each line is cut into chunks
 * of four entries, padded with zeros, and a solve is one flat loop from the last chunk to the first. Multiplying by
 * a zero costs less than the mispredicted branch that would skip it, and V8 checks each array once in a loop's
 * body, however many entries the body handles.
 */
export class Chunks {
  private readonly lines: Lines;
  /** What each line is multiplied by to make the diagonal 1. */
  private readonly scale: Float64Array;
  private readonly direction: "up" | "down";
  /** The chunks are cut by the first solve that needs them. */
  private ready: boolean = false;
  private count: number = 0;
  /** The slot whose line each chunk is part of. */
  private owner: Int32Array = integers(0);
  private index: Int32Array = this.owner;
  private value: Float64Array = doubles(0);

  constructor(lines: Lines, scale: Float64Array, direction: "up" | "down") {
    this.lines = lines;
    this.scale = scale;
    this.direction = direction;
  }

  clear(): void {
    this.ready = false;
  }

  /** Follows an update of a factor that is solved downwards. */
  replace(deadSlot: number, newSlot: number): void {
    if (!this.ready) return;
    this.erase(deadSlot);
    this.reserve(Math.ceil((this.lines.end[newSlot] - this.lines.start[newSlot]) / WIDTH));
    this.copyLine(newSlot);
  }

  /** Solves in place with the lines `first` to `stop - 1`. Returns about how many entries met a nonzero. */
  solve(x: Float64Array, first: number, stop: number): number {
    if (!this.ready) this.build(first, stop);
    const { owner, index, value } = this;
    let live = 0;
    // An odd count is made even by the empty chunk 0.
    for (let chunk = this.count - 1; chunk >= 1; chunk -= 2) {
      const factor = x[owner[chunk]];
      const k = chunk << 2;
      x[index[k]] -= factor * value[k];
      x[index[k | 1]] -= factor * value[k | 1];
      x[index[k | 2]] -= factor * value[k | 2];
      x[index[k | 3]] -= factor * value[k | 3];
      const nextFactor = x[owner[chunk - 1]];
      const next = (chunk - 1) << 2;
      x[index[next]] -= nextFactor * value[next];
      x[index[next | 1]] -= nextFactor * value[next | 1];
      x[index[next | 2]] -= nextFactor * value[next | 2];
      x[index[next | 3]] -= nextFactor * value[next | 3];
      live += +(Math.abs(factor) > DROP_TOLERANCE);
    }
    return 2 * WIDTH * live;
  }

  private build(first: number, stop: number): void {
    this.count = 1;
    this.ready = true;
    this.reserve(Math.ceil(this.lines.used / WIDTH) + Math.min(stop - first, this.lines.used));
    if (this.direction === "up") for (let slot = stop - 1; slot >= first; slot--) this.copyLine(slot);
    else for (let slot = first; slot < stop; slot++) this.copyLine(slot);
  }

  /** Zeroes a slot's chunks, which it finds by bisection. */
  private erase(slot: number): void {
    const { owner, count } = this;
    let low = 1;
    for (let high = count; low < high; ) {
      const middle = (low + high) >> 1;
      if (owner[middle] < slot) low = middle + 1;
      else high = middle;
    }
    let stop = low;
    while (stop < count && owner[stop] === slot) stop++;
    this.value.fill(0, WIDTH * low, WIDTH * stop);
  }

  private copyLine(slot: number): void {
    const { lines, scale, owner, index, value } = this;
    const { index: lineIndex, value: lineValue } = lines;
    const factor = scale[slot];
    if (factor === 0) return;
    let place = WIDTH * this.count;
    for (let k = lines.start[slot], stop = lines.end[slot]; k < stop; k++, place++) {
      owner[place >> 2] = slot;
      index[place] = lineIndex[k];
      value[place] = lineValue[k] * factor;
    }
    for (; (place & 3) !== 0; place++) {
      index[place] = slot;
      value[place] = 0;
    }
    this.count = place >> 2;
  }

  private reserve(chunks: number): void {
    if (this.count + chunks <= this.owner.length) return;
    const capacity = 2 * (this.count + chunks);
    const { owner, index, value } = this;
    this.owner = integers(capacity);
    this.index = integers(WIDTH * capacity);
    this.value = doubles(WIDTH * capacity);
    this.owner.set(owner);
    this.index.set(index);
    this.value.set(value);
  }
}
