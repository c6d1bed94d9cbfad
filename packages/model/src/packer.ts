import type { NumberField } from "./model.js";
import { type Quantity, toNumber } from "./quantity.js";
import type { Rational } from "./rational.js";

/**
 * Cuts the arrays of one model from one buffer, since allocation is most of what a small model costs, and collects
 * its exact values. The buffer has a part for each element type, the widest first, which keeps every array aligned.
 */
export class Packer {
  readonly exact: { [Field in NumberField]?: Map<number, Rational> } = {};
  readonly #buffer: ArrayBuffer;
  /** The offset of the first free byte in each part. */
  #nextDouble: number = 0;
  #nextInteger: number;
  #nextFlag: number;

  /** Takes the total length of the arrays of each type. */
  constructor(doubles: number, integers: number, flags: number) {
    this.#nextInteger = doubles * Float64Array.BYTES_PER_ELEMENT;
    this.#nextFlag = this.#nextInteger + integers * Int32Array.BYTES_PER_ELEMENT;
    this.#buffer = new ArrayBuffer(this.#nextFlag + flags);
  }

  doubles(length: number): Float64Array {
    const array = new Float64Array(this.#buffer, this.#nextDouble, length);
    this.#nextDouble += array.byteLength;
    return array;
  }

  integers(length: number): Int32Array {
    const array = new Int32Array(this.#buffer, this.#nextInteger, length);
    this.#nextInteger += array.byteLength;
    return array;
  }

  flags(values: readonly number[]): Uint8Array {
    const array = new Uint8Array(this.#buffer, this.#nextFlag, values.length);
    this.#nextFlag += array.byteLength;
    array.set(values);
    return array;
  }

  /** The double for one of the model's numbers. Its exact value is kept if the double does not stand for it. */
  toDouble(field: NumberField, index: number, quantity: Quantity): number {
    if (typeof quantity === "number") return quantity;
    this.exact[field] ??= new Map();
    this.exact[field].set(index, quantity);
    return toNumber(quantity);
  }

  pack(field: NumberField, quantities: readonly Quantity[]): Float64Array {
    const packed = this.doubles(quantities.length);
    for (let k = 0; k < packed.length; k++) packed[k] = this.toDouble(field, k, quantities[k]);
    return packed;
  }
}
