// A restart presolves and cuts anew what the root has been narrowed to. It pays once many integer columns have been
// fixed for good, and while the tree that it throws away is still small.
import type { Row } from "../types.js";
import type { ScaledStage } from "./stage.js";
import type { Workspace } from "./workspace.js";

const LEAST_FIXED_SHARE = 0.25;
/** A second root costs about as much as the first, so it waits until the tree has cost this share of that. */
const LEAST_TREE_SHARE = 0.8;
/** A tree that has cost this many times its root is thrown away only if the second share is fixed. */
const LARGE_TREE = 20;
const LEAST_FIXED_SHARE_IN_LARGE_TREE = 0.7;

/** For when no assumption is in force. */
export function restartPays({ domain, lp }: Workspace, rootWork: number, treeWork: number): boolean {
  if (treeWork < LEAST_TREE_SHARE * rootWork || domain.isEmpty) return false;
  const fixed = lp.integers.filter((j: number): boolean => domain.lower(j) === domain.upper(j));
  const least = treeWork > LARGE_TREE * rootWork ? LEAST_FIXED_SHARE_IN_LARGE_TREE : LEAST_FIXED_SHARE;
  return fixed.length > least * lp.integers.length;
}

/** The stage within the root's bounds, with the root's cuts as rows. It keeps every point that is still wanted. */
export function restartedStage({ lp }: Workspace, cuts: readonly Row[]): ScaledStage {
  const stage = lp.narrowed();
  const rows = cuts.map(({ index, value, lower, upper }: Row): Row => ({ index, value, lower, upper }));
  return { ...stage, rows: [...stage.rows, ...rows], isRestarted: true };
}
