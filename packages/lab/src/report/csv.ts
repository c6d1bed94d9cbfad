import type { Run } from "../study/run.js";

const FIELDS = ["model", "family", "size", "rule", "seed", "status", "iterations"] as const;
const COUNTS = ["phase1", "phase2", "degenerate", "boundFlips", "antiCycling", "stability"] as const;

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

/** One line a run, under a header. Text that a spreadsheet would take for a formula gets a leading apostrophe. */
export function toCsv(runs: readonly Run[]): string {
  const lines = runs.map((run: Run): string[] => [
    ...FIELDS.map((field: (typeof FIELDS)[number]): string => cell(run[field])),
    ...COUNTS.map((kind: (typeof COUNTS)[number]): string => cell(run.counts?.[kind])),
    objectiveCell(run),
    cell(run.seconds),
    cell(run.error),
  ]);
  const header = [...FIELDS, ...COUNTS, "objective", "seconds", "error"];
  return [header, ...lines].map((line: string[]): string => `${line.join(",")}\n`).join("");
}
