import type { CutFamilies } from "../options.js";
import type { Separator } from "../plugins/types.js";
import { cover, mir, mirAndCover } from "./aggregation.js";
import { clique } from "./cliques.js";
import { gomory } from "./gomory.js";
import { impliedBound } from "./implied-bounds.js";
import { zeroHalf } from "./zero-half.js";

/** The separators of the families that are switched on, in the order in which they run. */
export function builtInSeparators(cuts: boolean | CutFamilies = true): Separator[] {
  const isOn = (family: keyof CutFamilies): boolean =>
    typeof cuts === "boolean" ? cuts : cuts[family] !== false;
  const separators: Separator[] = [];
  if (isOn("gomory")) separators.push(gomory);
  if (isOn("mir")) separators.push(isOn("cover") ? mirAndCover : mir);
  else if (isOn("cover")) separators.push(cover);
  if (isOn("impliedBound")) separators.push(impliedBound);
  if (isOn("clique")) separators.push(clique);
  if (isOn("zeroHalf")) separators.push(zeroHalf);
  return separators;
}
