// A lower bound on the number of bases that needs no visit to most of them. Two edges of a vertex span a polygon.
// If they end on different bounds, and the polygon goes on to a further corner, that corner lies on neither edge, and
// so belongs to this pair alone. A vertex with d edges thus shows up to d²/2 bases, each of which differs from it in
// at most two tight bounds. Vertices that differ in five or more show no basis twice.
import { type Face, NEGLIGIBLE, type Step, type Walker } from "./face.js";

const APART = 5;

/** How fast an edge nears the bound that ends another. */
function approach({ nonbasic, columns }: Face, { column }: Step, { row, side }: Step): number {
  return row < 0 ? 0 : -side * nonbasic[column].way * columns[column][row];
}

function hasFurtherCorner(face: Face, first: Step, second: Step): boolean {
  if (first.row >= 0 && first.row === second.row && first.side === second.side) return false;
  const towardsFirst = approach(face, second, first);
  const towardsSecond = approach(face, first, second);
  // Either end, if it slopes towards the other edge, closes the polygon. So do two ends that slope neither way.
  return Math.max(towardsFirst, towardsSecond) > NEGLIGIBLE || (towardsFirst === 0 && towardsSecond === 0);
}

/** Counts the bases around vertices that lie far apart. */
export class Neighbourhoods {
  bases: number = 0;
  /** The tight bounds of each vertex that has been counted. */
  readonly #centres: Int32Array[] = [];
  /** 1 for each bound that is tight at the vertex on offer. */
  readonly #tight: Uint8Array;
  #offers: number = 0;

  constructor(variableCount: number) {
    this.#tight = new Uint8Array(2 * variableCount);
  }

  #isNear(centre: Int32Array): boolean {
    let differences = 0;
    for (let k = 0; k < centre.length && differences < APART; k++) differences += 1 - this.#tight[centre[k]];
    return differences < APART;
  }

  /** Hears each vertex of a walk, with its bounded edges. */
  offer(face: Face, steps: readonly Step[]): void {
    // A pivot changes one tight bound, so the vertices in between are too near to be worth the comparison.
    if (this.#offers++ % APART !== 0) return;
    const bounds = Int32Array.from(
      face.nonbasic,
      ({ variable, way }: Walker): number => 2 * variable + (way > 0 ? 0 : 1),
    );
    for (const bound of bounds) this.#tight[bound] = 1;
    const near = this.#centres.some((centre: Int32Array): boolean => this.#isNear(centre));
    for (const bound of bounds) this.#tight[bound] = 0;
    if (near) return;
    this.#centres.push(bounds);
    this.bases += 1 + steps.length;
    for (let a = 0; a < steps.length; a++) {
      for (let b = 0; b < a; b++) if (hasFurtherCorner(face, steps[a], steps[b])) this.bases++;
    }
  }
}
