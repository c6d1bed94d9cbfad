/** Hands out zeroed arrays from one buffer, since allocating a buffer costs more than a small solve. */
export class Arena {
  private readonly buffer: ArrayBuffer;
  private doublesEnd: number = 0;
  private integersEnd: number = 0;

  constructor(doubles: number, integers: number) {
    this.buffer = new ArrayBuffer(8 * doubles + 4 * integers);
    this.integersEnd = 8 * doubles;
  }

  doubles(length: number): Float64Array {
    const array = new Float64Array(this.buffer, this.doublesEnd, length);
    this.doublesEnd += 8 * length;
    return array;
  }

  integers(length: number): Int32Array {
    const array = new Int32Array(this.buffer, this.integersEnd, length);
    this.integersEnd += 4 * length;
    return array;
  }
}
