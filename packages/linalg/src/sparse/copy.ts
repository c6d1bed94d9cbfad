/** From this length on, a bulk copy repays the view that it needs. */
const LONG_STRETCH = 48;

/** Stretches of arrays, one after another in one buffer. Each call saves its stretch or, once rewound, puts it back. */
export class Copy {
  private readonly savedDoubles: Float64Array;
  private readonly savedIntegers: Int32Array;
  private nextDouble: number = 0;
  private nextInteger: number = 0;
  private isSaving: boolean = true;

  constructor(integers: number, doubles: number) {
    const buffer = new ArrayBuffer(8 * doubles + 4 * integers);
    this.savedDoubles = new Float64Array(buffer, 0, doubles);
    this.savedIntegers = new Int32Array(buffer, 8 * doubles, integers);
  }

  rewind(): this {
    this.nextDouble = 0;
    this.nextInteger = 0;
    this.isSaving = false;
    return this;
  }

  integers(array: Int32Array, from: number, to: number): void {
    if (this.isSaving) move(array, from, this.savedIntegers, this.nextInteger, to - from);
    else move(this.savedIntegers, this.nextInteger, array, from, to - from);
    this.nextInteger += to - from;
  }

  doubles(array: Float64Array, from: number, to: number): void {
    if (this.isSaving) move(array, from, this.savedDoubles, this.nextDouble, to - from);
    else move(this.savedDoubles, this.nextDouble, array, from, to - from);
    this.nextDouble += to - from;
  }
}

function move<T extends Int32Array | Float64Array>(
  source: T,
  from: number,
  target: T,
  to: number,
  length: number,
): void {
  if (length >= LONG_STRETCH) target.set(source.subarray(from, from + length), to);
  else for (let k = 0; k < length; k++) target[to + k] = source[from + k];
}
