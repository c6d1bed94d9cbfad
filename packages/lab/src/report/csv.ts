import { contestsOf } from "../study/contests.js";
import { describeSettings } from "../study/provenance.js";
import { byCore, type Run } from "../study/run.js";

const FIELDS = ["model", "family", "size", "rule", "seed", "status", "iterations"] as const;
const COUNTS = ["phase1", "phase2", "degenerate", "boundFlips", "antiCycling", "stability"] as const;
const RECORD = ["version", "digest", "ruleDigest"] as const;

/** A spreadsheet runs a cell that starts so as a formula, also after spaces and in the full-width forms. */
const FORMULA = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;

function cell(value: string | number | null | undefined): string {
  if (typeof value !== "string") return String(value ?? "");
  const text = FORMULA.test(value) ? `'${value}` : value;
  // Some locales split at semicolons or tabs.
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** An exact objective is a number, so its minus sign needs no guard. */
function objectiveCell({ objective }: Run): string {
  return typeof objective === "string" && /^-?\d+(\/\d+)?$/.test(objective) ? objective : cell(objective);
}

/** For each run that only repeats another, the seed of that one. */
function repeatsOf(runs: readonly Run[]): Map<Run, number> {
  const repeats = new Map<Run, number>();
  for (const entry of contestsOf(runs).flat())
    for (const run of entry.runs.slice(entry.distinct.length)) repeats.set(run, entry.runs[0].seed);
  return repeats;
}

/** One line a run, under a header. Text that a spreadsheet would take for a formula gets a leading apostrophe. */
export function toCsv(runs: readonly Run[]): string {
  const repeats = repeatsOf(runs);
  const lines = runs.map((run: Run): string[] => [
    ...FIELDS.map((field: (typeof FIELDS)[number]): string => cell(run[field])),
    ...COUNTS.map((kind: (typeof COUNTS)[number]): string => cell(run.counts?.[kind])),
    objectiveCell(run),
    cell(run.seconds),
    cell(run.error),
    cell(run.counts && byCore(run.counts)),
    cell(repeats.get(run)),
    ...RECORD.map((field: (typeof RECORD)[number]): string => cell(run[field])),
    cell(run.settings && describeSettings(run.settings)),
  ]);
  const header = [
    ...FIELDS,
    ...COUNTS,
    "objective",
    "seconds",
    "error",
    "byCore",
    "repeats",
    ...RECORD,
    "settings",
  ];
  return [header, ...lines].map((line: string[]): string => `${line.join(",")}\n`).join("");
}
