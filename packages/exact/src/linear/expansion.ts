// Dixon, "Exact solution of linear equations using p-adic expansions" (1982). One factorisation modulo a prime p
// gives the solution's digits in base p one after another, and all of that work is done in doubles.
import { checkClock } from "../clock.js";
import type { Radix } from "../integers/radix.js";
import type { IntegerMatrix } from "./integer-matrix.js";
import { nearestQuotient } from "./modular.js";
import type { ModularLu } from "./modular-lu.js";

/** The matrix of the digits at one place of each entry. */
export interface Layer {
  readonly rows: number[];
  readonly columns: number[];
  readonly digits: number[];
}

export function splitIntoLayers({ columns, start, index, value }: IntegerMatrix, radix: Radix): Layer[] {
  const layers: Layer[] = [];
  for (let j = 0; j < columns; j++) {
    if (j % 64 === 63) checkClock();
    for (let k = start[j]; k < start[j + 1]; k++) {
      radix.split(value[k]).forEach((digit: number, place: number): void => {
        layers[place] ??= { rows: [], columns: [], digits: [] };
        if (digit === 0) return;
        layers[place].rows.push(index[k]);
        layers[place].columns.push(j);
        layers[place].digits.push(digit);
      });
    }
  }
  return layers;
}

/** The digits of a system's solution, as far as they have been worked out. */
export class Expansion {
  /** By place, then by unknown. */
  readonly digits: Int32Array[] = [];
  /** The residual's digits from the current place on. They are allowed to exceed the base. */
  private readonly residual: Float64Array[];
  private readonly reduced: Float64Array;
  private readonly latest: Float64Array;

  constructor(
    private readonly lu: ModularLu,
    private readonly layers: Layer[],
    /** By equation, then by place. */
    private readonly rhs: number[][],
    private readonly transposed: boolean,
  ) {
    const vector = (): Float64Array => new Float64Array(rhs.length);
    this.residual = Array.from({ length: layers.length + 1 }, vector);
    this.reduced = vector();
    this.latest = vector();
  }

  extendTo(places: number): void {
    while (this.digits.length < places) {
      checkClock();
      this.addPlace();
    }
  }

  private addPlace(): void {
    const { lu, layers, rhs, residual, reduced, latest } = this;
    const place = this.digits.length;
    const [lowest, next] = residual;
    for (let i = 0; i < rhs.length; i++) {
      if (place < rhs[i].length) lowest[i] += rhs[i][place];
      reduced[i] = lowest[i];
    }
    if (this.transposed) lu.solveTransposed(reduced, latest);
    else lu.solve(reduced, latest);
    this.digits.push(new Int32Array(latest));
    for (let k = 0; k < layers.length; k++) this.subtractProduct(layers[k], residual[k], residual[k + 1]);
    for (let i = 0; i < rhs.length; i++) {
      next[i] += lowest[i] / lu.prime;
      lowest[i] = 0;
    }
    residual.shift();
    residual.push(lowest);
  }

  /** Each product is split in two digits at once, so that no sum outgrows a double. */
  private subtractProduct({ rows, columns, digits }: Layer, low: Float64Array, high: Float64Array): void {
    const { latest } = this;
    const { prime } = this.lu;
    const reciprocal = 1 / prime;
    const equations = this.transposed ? columns : rows;
    const unknowns = this.transposed ? rows : columns;
    for (let k = 0; k < digits.length; k++) {
      const product = digits[k] * latest[unknowns[k]];
      const carry = nearestQuotient(product, reciprocal);
      low[equations[k]] -= product - carry * prime;
      high[equations[k]] -= carry;
    }
  }
}
