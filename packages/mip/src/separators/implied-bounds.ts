// Probes the fractional binaries. If raising one by 1 raises another side's bound by some amount, then that side is at
// least its own bound plus that amount times the binary's rise (Savelsbergh, 1994).
import { addDown, Sum } from "@pivotkit/numerics";
import { bothSides, signOf, valueOn } from "../domain/sides.js";
import { ranked } from "../numbers.js";
import type { Separator, SeparatorView } from "../plugins/types.js";

/** A larger rise would be a big M. */
const LARGEST_RISE = 1e6;
const LEAST_VIOLATION = 1e-4;

function implyBounds(view: SeparatorView): void {
  const { values } = view;
  const boundOf = (side: number): number => (side & 1 ? -view.upper(side >> 1) : view.lower(side >> 1));
  const limit = new Sum();
  for (const literal of ranked(bothSides(view.candidates()), (): number => view.random())) {
    if (view.workLeft <= 0) return;
    for (const { column, lower, upper } of view.probe(literal >> 1, literal & 1 ? "down" : "up")) {
      const side = 2 * column + (lower > -Infinity ? 0 : 1);
      const rise = addDown(side & 1 ? -upper : lower, -boundOf(side));
      const violation =
        rise * (valueOn(literal, values) - boundOf(literal)) - (valueOn(side, values) - boundOf(side));
      if (!(rise < LARGEST_RISE && violation > LEAST_VIOLATION) || column === literal >> 1) continue;
      view.addCut({
        index: [literal >> 1, column],
        value: [rise * signOf(literal), -signOf(side)],
        lower: -Infinity,
        upper: limit.clear().addProduct(rise, boundOf(literal)).add(-boundOf(side)).upper,
      });
    }
  }
}

export const impliedBound: Separator = {
  name: "implied-bound",
  effort: 0.1,
  start: (view: SeparatorView) => ({ separate: (): void => implyBounds(view) }),
};
