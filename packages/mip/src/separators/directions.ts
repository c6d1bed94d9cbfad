import type { Line } from "../types.js";

/** Unit normals, stored by column, so that a line is compared only with those that share a column with it. */
export class Directions {
  /** By column: its latest entry, or -1. Each entry leads to the one before it. */
  private readonly latest: Int32Array;
  private readonly previous: number[] = [];
  private readonly owner: number[] = [];
  private readonly value: number[] = [];
  /** By normal. All are zero between calls. */
  private readonly products: number[] = [];

  constructor(columns: number) {
    this.latest = new Int32Array(columns).fill(-1);
  }

  add({ index, value }: Line, norm: number): void {
    for (let k = 0; k < index.length; k++) {
      this.previous.push(this.latest[index[k]]);
      this.latest[index[k]] = this.owner.length;
      this.owner.push(this.products.length);
      this.value.push(value[k] / norm);
    }
    this.products.push(0);
  }

  /** The highest cosine between the line and any of the normals, or 0 if none is positive. */
  highestCosine({ index, value }: Line, norm: number): number {
    const { latest, previous, owner, products } = this;
    for (let k = 0; k < index.length; k++) {
      for (let entry = latest[index[k]]; entry >= 0; entry = previous[entry])
        products[owner[entry]] += value[k] * this.value[entry];
    }
    let highest = 0;
    for (let normal = 0; normal < products.length; normal++) {
      if (products[normal] > highest) highest = products[normal];
      products[normal] = 0;
    }
    return highest / norm;
  }
}
