import type { ReadonlyVector } from "@pivotkit/core";
import type { Arithmetic } from "@pivotkit/model";

/** In natural units, a tableau entry below this share of its vector's largest (or of 1) is noise. */
const NOISE_ENTRY = 1e-10;

/** Two ratios whose doubles differ by more than this factor need no exact comparison. */
const CLEARLY_LARGER = 1 + 1e-9;

/** Doubles between these sizes, and their quotients, keep all their digits. */
const SMALLEST_TRUSTED = 1e-150;
const LARGEST_TRUSTED = 1e150;

function trusted(size: number): number {
  return size > SMALLEST_TRUSTED && size < LARGEST_TRUSTED ? size : NaN;
}

/** How far something can fall, then how far it can rise. Undefined is without limit. */
export type Room<N> = readonly [N | undefined, N | undefined];

/** A ratio test in both directions over quantities that each have some room. */
export class StepLimits<N> {
  /** Quantity k's room to fall is at 2k, and its room to rise at 2k + 1. */
  private readonly room: (N | undefined)[];
  private readonly roughRoom: Float64Array;

  /** `weight` turns each quantity into natural units. */
  constructor(
    private readonly arithmetic: Arithmetic<N>,
    rooms: readonly Room<N>[],
    private readonly weight: Float64Array,
  ) {
    this.room = rooms.flat() as (N | undefined)[];
    this.roughRoom = Float64Array.from(this.room, (room: N | undefined): number => {
      if (room === undefined) return Infinity;
      return arithmetic.sign(room) === 0 ? 0 : trusted(arithmetic.toNumber(room));
    });
  }

  /** The room of a step t that lowers each quantity by t times its rate. `unit` is the step's natural unit. */
  along(rates: ReadonlyVector<N>, unit: number): Room<N> {
    const { arithmetic } = this;
    const noise = arithmetic.exact ? -1 : this.noiseLevel(rates, unit);
    const limit: [N | undefined, N | undefined] = [undefined, undefined];
    const roughLimit = [Infinity, Infinity];
    for (let k = 0; k < rates.count; k++) {
      const at = rates.index[k];
      const rate = rates.value[at];
      const sign = arithmetic.sign(rate);
      const size = Math.abs(arithmetic.toNumber(rate));
      if (sign === 0 || size * this.weight[at] <= noise) continue;
      for (let side = 0; side < 2; side++) {
        const slot = 2 * at + (sign > 0 ? 1 - side : side);
        const room = this.room[slot];
        // Dividing long fractions is slow, so doubles rule out all but the closest ratios.
        const rough = this.roughRoom[slot] / trusted(size);
        if (room === undefined || roughLimit[side] === 0 || rough > roughLimit[side] * CLEARLY_LARGER)
          continue;
        const ratio = arithmetic.divide(room, sign > 0 ? rate : arithmetic.negate(rate));
        const least = limit[side];
        if (least !== undefined && arithmetic.compare(ratio, least) >= 0) continue;
        limit[side] = ratio;
        roughLimit[side] = rough;
      }
    }
    return limit;
  }

  private noiseLevel({ count, index, value }: ReadonlyVector<N>, unit: number): number {
    let largest = 1 / unit;
    for (let k = 0; k < count; k++) {
      largest = Math.max(
        largest,
        Math.abs(this.arithmetic.toNumber(value[index[k]])) * this.weight[index[k]],
      );
    }
    return NOISE_ENTRY * largest;
  }
}
