// The lines of the log. They are for people: programs should read the statistics.
import type { ProblemSize, Result, StageStatistics, Statistics } from "@pivotkit/core";
import type { Model } from "@pivotkit/model";

/** The state of a solve, with its objective and bound as the model states them. */
export interface State {
  readonly iterations: number;
  readonly nodes?: number;
  readonly objective?: number;
  readonly bound?: number;
  readonly gap?: number;
}

const WIDTHS: readonly number[] = [8, 9, 11, 16, 16, 8];

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
const rounded = (value: number, digits: number): string => String(Number(value.toPrecision(digits)));
const inSeconds = (seconds: number): string => `${seconds.toFixed(2)} s`;
const figure = (value: number | undefined): string =>
  Number.isFinite(value) ? rounded(value as number, 10) : "-";

function sizeText({ rows, columns, nonzeros }: ProblemSize): string {
  return `${counted(columns, "variable")}, ${counted(rows, "constraint")}, ${counted(nonzeros, "nonzero")}`;
}

/** The least and the greatest size among the numbers that are finite and not 0. */
function rangeText(name: string, ...lists: readonly Float64Array[]): string[] {
  let least = Infinity;
  let greatest = 0;
  for (const list of lists) {
    for (const value of list) {
      if (value === 0 || !Number.isFinite(value)) continue;
      least = Math.min(least, Math.abs(value));
      greatest = Math.max(greatest, Math.abs(value));
    }
  }
  if (greatest === 0) return [];
  return [`${name} ${[...new Set([least, greatest].map((size: number) => rounded(size, 3)))].join(" to ")}`];
}

export function modelLines(model: Model): string[] {
  const { matrix, logic } = model;
  const nonzeros = matrix.start[matrix.columns];
  const kinds = [
    [model.integer.reduce((sum: number, mark: number): number => sum + mark, 0), "integer"],
    [logic?.indicators.length ?? 0, "indicator"],
    [logic?.sets.length ?? 0, "ordered set"],
    [logic?.orZero.length ?? 0, "semi-continuous variable"],
  ] as const;
  const special = kinds.filter(([count]) => count > 0).map(([count, noun]) => counted(count, noun));
  const ranges = [
    ...rangeText("coefficients", matrix.value.subarray(0, nonzeros)),
    ...rangeText("costs", model.cost),
    ...rangeText("bounds", model.lower, model.upper),
    ...rangeText("right-hand sides", model.rowLower, model.rowUpper),
  ];
  return [
    `Model: ${[sizeText({ ...matrix, nonzeros }), ...special].join(", ")}`,
    ...(ranges.length > 0 ? [`Ranges: ${ranges.join("; ")}`] : []),
  ];
}

export function reductionLine(before: ProblemSize, after: ProblemSize): string {
  const removed = `${counted(before.columns - after.columns, "variable")} and ${counted(before.rows - after.rows, "constraint")}`;
  return `Presolve removed ${removed}, and left ${sizeText(after)}`;
}

function tableLine(cells: readonly string[], remark: string): string {
  return `${cells.map((cell: string, k: number): string => cell.padStart(WIDTHS[k])).join(" ")}  ${remark}`.trimEnd();
}

export const HEADING: string = /* @__PURE__ */ tableLine(
  ["Time", "Nodes", "Iterations", "Objective", "Bound", "Gap"],
  "",
);

export function stateLine(
  seconds: number,
  { nodes, iterations, objective, bound, gap }: State,
  remark: string,
): string {
  const gapText = Number.isFinite(gap) ? `${(100 * (gap as number)).toFixed(2)}%` : "-";
  return tableLine(
    [inSeconds(seconds), figure(nodes), figure(iterations), figure(objective), figure(bound), gapText],
    remark,
  );
}

function pluginLines(title: string, kind: string, { plugins }: Statistics): string[] {
  const useful = plugins.filter((plugin) => plugin.kind === kind && plugin.found > 0);
  return useful.length > 0
    ? [`${title}: ${useful.map(({ name, found }) => `${name} ${found}`).join(", ")}`]
    : [];
}

export function endingLines(result: Result<unknown>, statistics: Statistics): string[] {
  const { status, objective, bound, nodes, iterations, warnings = [] } = result;
  const facts = [
    ...(objective === undefined ? [] : [`objective ${figure(Number(objective))}`]),
    ...(Number.isFinite(Number(bound)) ? [`bound ${figure(Number(bound))}`] : []),
    ...(nodes === undefined ? [] : [counted(nodes, "node")]),
    counted(iterations, "iteration"),
  ];
  const stages = statistics.stages.map(
    ({ name, seconds }: StageStatistics): string => `${name} ${inSeconds(seconds)}`,
  );
  return [
    ...pluginLines("Cuts", "separator", statistics),
    ...pluginLines("Points", "heuristic", statistics),
    `Time: ${stages.join(", ")}`,
    ...warnings.map(({ message }): string => `Warning: ${message}`),
    `Result: ${[status, ...facts].join(", ")}, in ${inSeconds(statistics.seconds)}`,
  ];
}
