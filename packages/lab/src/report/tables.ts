import type { Growth } from "../study/growth.js";
import { groupBy, isSolved, type Run, ruleNames, type SolvedRun } from "../study/run.js";
import { mean } from "../study/statistics.js";
import { type RuleSummary, type Summary, summarize } from "../study/summary.js";

/** A table in plain text cells, to be laid out for a terminal or a page. */
export interface Table {
  readonly title: string;
  /** How to read it. */
  readonly note: string;
  readonly head: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** This many columns from the left hold words. The rest hold figures. */
  readonly textColumns: number;
}

/** The cell of a figure that does not exist. */
const NONE = "-";

function pivotCell(runs: readonly Run[] | undefined): string {
  if (runs === undefined) return NONE;
  const failed = runs.filter((run: Run): boolean => !isSolved(run));
  if (failed.length === runs.length) return failed[0].status;
  const solved = runs.filter(isSolved);
  const pivots = mean(solved.map((run: SolvedRun): number => run.iterations)).toFixed(
    runs.length > 1 ? 1 : 0,
  );
  return failed.length === 0 ? pivots : `${pivots} (${solved.length} of ${runs.length})`;
}

function pivotTable(runs: readonly Run[]): Table {
  const rules = ruleNames(runs);
  const seeds = new Set(runs.map((run: Run): number => run.seed)).size;
  const rows = [...groupBy(runs, (run: Run): string => run.model)].map(
    ([model, own]: [string, Run[]]): string[] => {
      const byRule = groupBy(own, (run: Run): string => run.rule);
      return [model, ...rules.map((rule: string): string => pivotCell(byRule.get(rule)))];
    },
  );
  const note = seeds > 1 ? `The mean of the solved runs, over ${seeds} seeds.` : "";
  return { title: "Pivots", note, head: ["model", ...rules], rows, textColumns: 1 };
}

function ruleTable({ rules, common }: Summary): Table {
  const rows = rules.map((each: RuleSummary): string[] => {
    const { pivots, phase1, degenerate, antiCycling, stability, geometricMean } = each;
    const counts = [pivots, phase1, degenerate, antiCycling, stability].map(String);
    const figures = [(geometricMean ?? 0).toFixed(1), ...counts, each.seconds.toFixed(3)];
    const shown = geometricMean === null ? figures.fill(NONE) : figures;
    return [each.rule, `${each.solved}/${each.runs}`, String(each.wins), ...shown];
  });
  const head = [
    "rule",
    "solved",
    "wins",
    "geo. mean",
    "pivots",
    "phase I",
    "degenerate",
    "anti-cycling",
    "stability",
    "seconds",
  ];
  const others = rules.some(({ solved }: RuleSummary): boolean => solved === 0)
    ? ", apart from those that solved nothing"
    : "";
  const note = `A win is a run with the fewest pivots. Later columns cover the ${common === 1 ? "1 run" : `${common} runs`} that all rules solved${others}.`;
  return { title: "Rules", note, head, rows, textColumns: 1 };
}

export function describeFit({ points, fit }: Growth): string {
  if (fit === null) return "";
  if (points.every(({ pivots }: Growth["points"][number]): boolean => pivots === points[0].pivots))
    return "constant";
  return fit.better === "power" ? powerLaw(fit.exponent) : `${fit.base.toFixed(2)}^n`;
}

function powerLaw(exponent: number): string {
  return `n^${exponent.toFixed(2).replace("-0.00", "0.00")}`;
}

function growthTable({ growth }: Summary): Table {
  const rows = growth.flatMap((curve: Growth): string[][] => {
    const { family, rule, points, fit } = curve;
    if (fit === null) return [];
    const sizes = `${points[0].size}..${points[points.length - 1].size}`;
    return [[family, rule, sizes, powerLaw(fit.exponent), `${fit.base.toFixed(2)}^n`, fit.better]];
  });
  const head = ["family", "rule", "sizes", "power", "exponential", "better fit"];
  return {
    title: "Growth",
    note: "Least squares on the logarithm of the mean pivots.",
    head,
    rows,
    textColumns: 2,
  };
}

function failureTable(runs: readonly Run[]): Table {
  const failed = runs.filter((run: Run): boolean => !isSolved(run));
  const groups = groupBy(failed, ({ rule, status, error }: Run): string =>
    JSON.stringify([rule, status, error]),
  );
  const rows = [...groups.values()].map(([first, ...others]: Run[]): string[] => {
    const where = `${first.model}, seed ${first.seed}${others.length > 0 ? `, and ${others.length} more` : ""}`;
    return [first.rule, first.status, where, first.error ?? ""];
  });
  return {
    title: "Runs without a verdict",
    note: "",
    head: ["rule", "status", "runs", "cause"],
    rows,
    textColumns: 4,
  };
}

/** The tables of a study: pivots by model, totals by rule, fitted growth and failures. Empty ones are left out. */
export function toTables(runs: readonly Run[]): Table[] {
  const summary = summarize(runs);
  const tables = [pivotTable(runs), ruleTable(summary), growthTable(summary), failureTable(runs)];
  return tables.filter(({ rows }: Table): boolean => rows.length > 0);
}
