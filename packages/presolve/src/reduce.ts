// The order of the reductions. The cheap ones run on each line that changes. The others are *passes* over the whole
// problem, which run in rounds, cheapest first, while a round still changes much.
import { reduceColumn } from "./reductions/columns.js";
import { reduceDominatedColumns } from "./reductions/dominated-columns.js";
import { reduceByDualBounds } from "./reductions/dual-bounds.js";
import { mergeCliques } from "./reductions/integer/cliques.js";
import { findImpliedInteger } from "./reductions/integer/implied-integers.js";
import { probe } from "./reductions/integer/probing.js";
import { divideRow, tightenCoefficients } from "./reductions/integer/strengthening.js";
import { roundBounds, tightenBounds } from "./reductions/integer/tightening.js";
import { lendBound } from "./reductions/lent-bounds.js";
import { reduceNestedRows } from "./reductions/nested-rows.js";
import { reduceParallelColumns } from "./reductions/parallel-columns.js";
import { reduceParallelRows } from "./reductions/parallel-rows.js";
import { reduceRow } from "./reductions/rows.js";
import { reduceDoubleton, reduceSlack, substitute } from "./reductions/substitution.js";
import { combined, type LineReduction, sweepColumns, sweepRows } from "./sweep.js";
import type { Outcome, Workspace } from "./workspace.js";

type Pass = (workspace: Workspace) => Outcome;

/** Little is left to find once a round makes fewer changes than this share of the lines. */
const FRUITFUL_SHARE = 0.02;

const MOST_ROUNDS = 8;

/** A search among pairs of lines starts with this much work for each entry and line. Finds earn it more. */
const PAIR_WORK_PER_ENTRY = { linear: 3, integer: 30 };

/** A problem with few rows counts as wide if it has this many times the columns that a search needs rows. */
const WIDE = 12;

/** Probing starts with this much work, and with half as much each further time, since it meets the same binaries. */
const PROBING_WORK = 2e6;

function examineRow(workspace: Workspace, row: number): Outcome {
  let outcome = reduceRow(workspace, row);
  if (outcome === "unchanged" && workspace.isIntegerProblem) outcome = tightenBounds(workspace, row, false);
  return outcome === "unchanged" ? reduceDoubleton(workspace, row) : outcome;
}

function examineColumn(workspace: Workspace, column: number): Outcome {
  const outcome = reduceColumn(workspace, column);
  return outcome === "unchanged" && workspace.matrix.length[column] === 1
    ? substitute(workspace, column)
    : outcome;
}

/** Examines whatever has changed, until nothing more does. */
function examineChanged(workspace: Workspace): Outcome {
  const { queue, matrix, budget } = workspace;
  let outcome: Outcome = "unchanged";
  for (let line = queue.take(); line >= 0 && outcome !== "infeasible"; line = queue.take()) {
    if (workspace.isRemoved[line]) continue;
    if (!budget.spend(matrix.length[line] + 4)) break;
    outcome = combined(
      outcome,
      line < workspace.columns ? examineColumn(workspace, line) : examineRow(workspace, line),
    );
  }
  return outcome;
}

function runEach(workspace: Workspace, passes: readonly Pass[]): Outcome {
  let outcome: Outcome = "unchanged";
  for (const pass of passes) {
    if (!workspace.budget.spend(1)) break;
    outcome = combined(outcome, pass(workspace));
    if (outcome !== "infeasible") outcome = combined(outcome, examineChanged(workspace));
    if (outcome === "infeasible") break;
  }
  return outcome;
}

function isFruitful({ changes, lines }: Workspace, changesBefore: number): boolean {
  return changes - changesBefore > FRUITFUL_SHARE * lines;
}

/** Runs passes in rounds. One that found next to nothing is left out from then on, unless `persists`. */
function inRounds(passes: readonly Pass[], persists: boolean = false): Pass {
  return (workspace: Workspace): Outcome => {
    let outcome: Outcome = "unchanged";
    let active = passes;
    for (let round = 0; round < MOST_ROUNDS * (workspace.settings.effort ?? 1); round++) {
      const before = workspace.changes;
      const fruitful: Pass[] = [];
      for (const pass of active) {
        const changes = workspace.changes;
        const found = runEach(workspace, [pass]);
        if (found === "infeasible") return found;
        if (persists || workspace.changes - changes > (FRUITFUL_SHARE / 4) * workspace.lines)
          fruitful.push(pass);
        outcome = combined(outcome, found);
      }
      if (!isFruitful(workspace, before)) break;
      active = fruitful;
    }
    return outcome;
  };
}

function onColumns(reduction: LineReduction): Pass {
  return (workspace: Workspace): Outcome => sweepColumns(workspace, reduction);
}

function onRows(reduction: LineReduction): Pass {
  return (workspace: Workspace): Outcome => sweepRows(workspace, reduction);
}

function withWork(allowance: (workspace: Workspace) => number, search: Pass): Pass {
  return (workspace: Workspace): Outcome =>
    workspace.budget.within(allowance(workspace) * (workspace.settings.effort ?? 1), () => search(workspace));
}

function pairWork({ size, isIntegerProblem }: Workspace): number {
  return size * PAIR_WORK_PER_ENTRY[isIntegerProblem ? "integer" : "linear"];
}

function pairPasses(): Pass[] {
  return [
    reduceParallelRows,
    reduceParallelColumns,
    reduceByDualBounds,
    withWork(pairWork, reduceDominatedColumns),
    withWork(pairWork, reduceNestedRows),
  ];
}

/** Compares lines with one another, and substitutes again if that has opened the way. */
function compareLines(workspace: Workspace): Outcome {
  const { changes, columns, rowsLeft, settings } = workspace;
  const { leastRowsForSearches = 0 } = settings;
  if (rowsLeft < leastRowsForSearches) {
    // However few the pivots, each passes over all columns, so very many of those are worth thinning out.
    return columns > WIDE * leastRowsForSearches ? reduceParallelColumns(workspace) : "unchanged";
  }
  const outcome = inRounds(pairPasses())(workspace);
  if (outcome === "infeasible" || !isFruitful(workspace, changes)) return outcome;
  return combined(outcome, sweepColumns(workspace, substitute));
}

function linearPasses(): Pass[] {
  // Slacks go late, since an equation that has lost its slack can no longer define another column.
  return [inRounds([onColumns(substitute)]), compareLines, onColumns(reduceSlack), reduceParallelRows];
}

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
    inRounds([...strengthening, inRounds(searches), onColumns(substitute), onColumns(reduceSlack)], true),
    ...impliedIntegers,
    ...strengthening,
  ];
}

/** Applies the reductions until they, or the work allowed, run out. */
export function reduce(workspace: Workspace): Outcome {
  const { columns, lines, integer } = workspace;
  // Rows go first, since columns ask about their ranges.
  for (let row = columns; row < lines; row++) workspace.touch(row);
  for (let column = 0; column < columns; column++) {
    if (integer[column] && roundBounds(workspace, column) === "infeasible") return "infeasible";
    workspace.touch(column);
  }
  const passes = workspace.isIntegerProblem
    ? integerPasses(workspace)
    : [...linearPasses(), onColumns(lendBound)];
  return runEach(workspace, [examineChanged, ...passes]);
}
