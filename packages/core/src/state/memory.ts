import { Arena, type Arithmetic, type Numbers } from "@pivotkit/model";
import { copyInto } from "../numbers.js";

/** The working arrays of one state or form, in its number type and all zero at first. */
export class Memory<N> extends Arena {
  constructor(
    private readonly arithmetic: Arithmetic<N>,
    expectedBytes: number,
  ) {
    super(expectedBytes);
  }

  numbers(length: number): Numbers<N> {
    return this.arithmetic.exact
      ? this.arithmetic.array(length)
      : (this.doubles(length) as unknown as Numbers<N>);
  }

  /** A copy, with `more` zeros at its end. */
  copyOf(source: ArrayLike<N>, more: number = 0): Numbers<N> {
    return copyInto(this.numbers(source.length + more), source);
  }
}
