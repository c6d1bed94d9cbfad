/** Carves zeroed typed arrays from one buffer: on a small model, a buffer for each costs more than presolve. */
export class Arena {
  private readonly buffer: ArrayBuffer;
  private nextDouble = 0;
  private nextInteger: number;

  constructor(doubles: number, integers: number) {
    this.buffer = new ArrayBuffer(8 * doubles + 4 * integers);
    this.nextInteger = 8 * doubles;
  }

  doubles(length: number): Float64Array {
    this.nextDouble += 8 * length;
    return new Float64Array(this.buffer, this.nextDouble - 8 * length, length);
  }

  integers(length: number): Int32Array {
    this.nextInteger += 4 * length;
    return new Int32Array(this.buffer, this.nextInteger - 4 * length, length);
  }
}
