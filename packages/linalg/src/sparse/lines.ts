import { doubles, integers } from "@pivotkit/model";

/** The rows or the columns of a sparse matrix: line i has the entries `start[i]` to `end[i] - 1` of a pool. */
export class Lines {
  readonly start: Int32Array;
  readonly end: Int32Array;
  index: Int32Array;
  value: Float64Array;
  /** The pool is free from here on. */
  used: number = 0;

  constructor(lines: number, entries: number) {
    this.start = integers(lines);
    this.end = integers(lines);
    this.index = integers(entries);
    this.value = doubles(entries);
  }

  /** Makes room for more entries. This may replace `index` and `value`. */
  reserve(entries: number): void {
    if (this.used + entries > this.index.length) this.grow(2 * (this.used + entries));
  }

  /** Makes a line of the entries written from `used` up to `end`. */
  close(line: number, end: number): void {
    this.start[line] = this.used;
    this.end[line] = end;
    this.used = end;
  }

  /** Becomes the transpose of the lines `first` to `size - 1`, which fill their pool without gaps. */
  transpose(source: Lines, first: number, size: number, slack: number): void {
    const { start, end } = this;
    const { start: sourceStart, end: sourceEnd, index: sourceIndex, value: sourceValue, used } = source;
    for (let i = 0; i < size; i++) end[i] = 0;
    for (let k = 0; k < used; k++) end[sourceIndex[k]]++;
    let total = 0;
    for (let i = 0; i < size; i++) {
      const length = end[i];
      start[i] = end[i] = total;
      total += length + slack;
    }
    this.used = 0;
    this.reserve(total);
    this.used = total;
    const { index, value } = this;
    for (let line = first; line < size; line++) {
      for (let k = sourceStart[line], stop = sourceEnd[line]; k < stop; k++) {
        const place = end[sourceIndex[k]]++;
        index[place] = line;
        value[place] = sourceValue[k];
      }
    }
  }

  /** Moves a line to the free end of the pool, with room for `capacity` entries. */
  relocate(line: number, capacity: number): void {
    this.reserve(capacity);
    const { index, value, used } = this;
    let place = used;
    for (let k = this.start[line], stop = this.end[line]; k < stop; k++, place++) {
      index[place] = index[k];
      value[place] = value[k];
    }
    this.close(line, place);
    this.used = used + capacity;
  }

  private grow(capacity: number): void {
    const index = integers(capacity);
    const value = doubles(capacity);
    index.set(this.index);
    value.set(this.value);
    this.index = index;
    this.value = value;
  }
}
