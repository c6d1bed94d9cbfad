import type { State } from "../state.js";
import type { CutFamilies } from "../types.js";
import { separateRows } from "./aggregation.js";
import { separateCliques, separateImpliedBounds } from "./clique.js";
import { separateGomory } from "./gomory.js";
import { Implications } from "./implications.js";
import { CutPool } from "./pool.js";
import { Rounder } from "./rounder.js";

/** Finds cuts of the families that are switched on. All of them hold in the whole tree. */
export class Separator {
  readonly pool: CutPool;
  readonly implications: Implications;

  constructor(private readonly state: State) {
    this.pool = new CutPool(state);
    this.implications = new Implications(state);
  }

  /** Fills the pool with cuts for the relaxation's point. */
  generate(fractional: readonly number[], tableauRows: number, denseCuts: number = 0): void {
    const { state, pool, implications } = this;
    const literals = fractional
      .filter((j: number): boolean => state.globalBound[2 * j] + state.globalBound[2 * j + 1] === -1)
      .flatMap((j: number): number[] => [2 * j, 2 * j + 1]);
    for (const literal of literals) implications.excludedBy(literal);
    if (this.isOn("impliedBound")) separateImpliedBounds(state, implications, pool);
    if (this.isOn("clique")) separateCliques(state, implications, pool, literals);
    const rounder = new Rounder(state, implications, pool);
    const [mir, cover] = [this.isOn("mir"), this.isOn("cover")];
    if (mir || cover) separateRows(state, rounder, mir, cover);
    pool.denseLeft = denseCuts;
    if (this.isOn("gomory")) separateGomory(state, rounder, tableauRows);
    pool.denseLeft = 0;
  }

  private isOn(family: keyof CutFamilies): boolean {
    const { cuts = true } = this.state.control.options;
    return typeof cuts === "boolean" ? cuts : cuts[family] !== false;
  }
}
