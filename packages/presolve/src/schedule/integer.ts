// The order of the reductions for an integer program.
import { mergeCliques } from "../reductions/integer/cliques.js";
import { findImpliedInteger } from "../reductions/integer/implied-integers.js";
import { reduceByParity } from "../reductions/integer/parity.js";
import { probe } from "../reductions/integer/probing.js";
import { divideRow, tightenCoefficients } from "../reductions/integer/strengthening.js";
import { tightenToSubsetSums } from "../reductions/integer/subset-sums.js";
import { roundBounds, tightenBounds } from "../reductions/integer/tightening.js";
import { reduceSlack, substitute } from "../reductions/substitution.js";
import type { Outcome, Workspace } from "../workspace.js";
import { linearPasses, pairPasses } from "./linear.js";
import { inRounds, onColumns, onRows, type Pass, pairWork, runAll, withWork } from "./passes.js";

/** Probing starts with this much work, and with half as much each further time, since it meets the same binaries. */
const PROBING_WORK = 2e6;
const PARITY_WORK = 5e6;
const SUBSET_SUM_WORK = 1e6;

function integerPasses({ settings }: Workspace): Pass[] {
  const strengthening = [
    onRows((workspace: Workspace, row: number): Outcome => tightenBounds(workspace, row, true)),
    onRows(divideRow),
    onRows(tightenCoefficients),
  ];
  let probings = 0;
  const searches = [
    withWork((): number => PROBING_WORK / 2 ** probings++, probe),
    withWork(pairWork, mergeCliques),
    ...pairPasses(),
  ];
  const impliedIntegers = settings.findsImpliedIntegers === false ? [] : [onColumns(findImpliedInteger)];
  // Bounds on continuous columns and implied integers would stand in the way of the linear reductions.
  return [
    ...linearPasses(),
    withWork((): number => PARITY_WORK, reduceByParity),
    inRounds([...strengthening, inRounds(searches), onColumns(substitute), onColumns(reduceSlack)], true),
    ...impliedIntegers,
    withWork((): number => SUBSET_SUM_WORK, onRows(tightenToSubsetSums)),
    ...strengthening,
  ];
}

export function reduceInteger(workspace: Workspace): Outcome {
  for (let column = 0; column < workspace.columns; column++) {
    if (workspace.integer[column] && roundBounds(workspace, column) === "infeasible") return "infeasible";
  }
  workspace.tightenRow = (row: number): Outcome => tightenBounds(workspace, row, false);
  return runAll(workspace, integerPasses(workspace));
}
