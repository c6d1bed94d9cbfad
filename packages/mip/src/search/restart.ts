// A restart presolves and cuts anew what the root has been narrowed to. It pays once many integer columns have been
// fixed for good, and while the tree that it throws away is still small.
import type { Row } from "../types.js";
import type { ScaledStage } from "./stage.js";
import type { Workspace } from "./workspace.js";

const LEAST_FIXED_SHARE = 0.25;
/** A second root costs about as much as the first, so it waits until the tree has cost this share of that. */
const LEAST_TREE_SHARE = 0.8;
/** There is no waiting if this share is fixed, unless the problem is so small that the fixed columns cost nothing. */
const FIXED_SHARE_AT_ONCE = 0.4;
const LEAST_ITERATION_WORK = 2000;
/** A tree that has cost this many times its root is thrown away only if the second share is fixed. */
const LARGE_TREE = 20;
const LEAST_FIXED_SHARE_IN_LARGE_TREE = 0.7;

function fixedShare({ domain, lp }: Workspace): number {
  if (domain.isEmpty) return 0;
  const fixed = lp.integers.filter((j: number): boolean => domain.lower(j) === domain.upper(j));
  return fixed.length / lp.integers.length;
}

/** For when no assumption is in force, as is the next. */
export function restartPaysAtOnce(workspace: Workspace): boolean {
  return workspace.lp.iterationWork >= LEAST_ITERATION_WORK && fixedShare(workspace) > FIXED_SHARE_AT_ONCE;
}

export function restartPays(workspace: Workspace, rootWork: number, treeWork: number): boolean {
  if (treeWork < LEAST_TREE_SHARE * rootWork) return restartPaysAtOnce(workspace);
  return (
    fixedShare(workspace) >
    (treeWork > LARGE_TREE * rootWork ? LEAST_FIXED_SHARE_IN_LARGE_TREE : LEAST_FIXED_SHARE)
  );
}

/** The stage within the root's bounds, with the root's cuts as rows. It keeps every point that is still wanted. */
export function restartedStage({ lp, pseudocosts }: Workspace, cuts: readonly Row[]): ScaledStage {
  const stage = lp.narrowed();
  const rows = cuts.map(({ index, value, lower, upper }: Row): Row => ({ index, value, lower, upper }));
  return { ...stage, rows: [...stage.rows, ...rows], isRestarted: true, earlierPseudocosts: pseudocosts };
}
