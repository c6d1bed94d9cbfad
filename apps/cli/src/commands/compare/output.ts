import { accessSync, constants, existsSync, mkdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import {
  type Plot,
  type Run,
  remarksOn,
  summarize,
  type Table,
  toCsv,
  toHtml,
  toLatex,
  toPlots,
  toTables,
} from "@pivotkit/lab";
import { InputError } from "@pivotkit/model";
import { causeOf, LocatedError } from "../../failure.js";
import { isModulePath } from "../../flags.js";
import { identity } from "../../io/identity.js";
import { printable, printableLines } from "../../io/printable.js";
import { printLines, writeOutput } from "../../io/terminal.js";
import { writeWhole } from "../../io/write-file.js";
import { jsonLines } from "../../report/json.js";
import { type Align, table } from "../../report/table.js";
import { counted, spaced } from "../../report/wording.js";
import { modulesOf } from "../solve/flags.js";
import { describeSettings, type Settings } from "./design.js";
import type { CompareFlags } from "./flags.js";
import type { Saved } from "./saved.js";

export interface Findings {
  readonly runs: readonly Run[];
  /** The number of runs that were wanted and have not been made. */
  readonly missing: number;
  readonly settings: Settings;
  readonly completed: Saved["completed"] | undefined;
}

function checkWritable(path: string, kind: "file" | "folder"): void {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && existing.isDirectory() !== (kind === "folder"))
      throw new Error(kind === "folder" ? "it is a file" : "it is a directory");
    if (!existsSync(dirname(path))) throw new Error("its folder does not exist");
    accessSync(existing ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw new LocatedError(path, `Cannot write the ${kind}: ${causeOf(error)}.`);
  }
}

/** Refuses at the start what would otherwise fail, or destroy a file, at the end of a long study. */
export function checkOutputs(files: readonly string[], flags: CompareFlags): void {
  const { json, csv, html, latex, svg, save, rules = [], family = "" } = flags;
  if ([json, csv === "-", html === "-", latex === "-"].filter(Boolean).length > 1)
    throw new InputError("Only one of --json, --csv, --html and --latex can go to standard output.");
  if (svg === "-") throw new InputError("--svg needs a folder, since a study has several plots.");
  if (save === "-" || (save !== undefined && existsSync(save) && !statSync(save).isFile()))
    throw new InputError("--save needs an ordinary file, which it can read back.");
  const modules = [...[...rules, family].filter(isModulePath), ...modulesOf(flags)];
  const taken = new Set([...files, ...modules].map(identity));
  for (const [k, path] of [svg, save, csv, html, latex].entries()) {
    if (path === undefined || path === "-") continue;
    checkWritable(path, k === 0 ? "folder" : "file");
    if (taken.has(identity(path)))
      throw new LocatedError(path, "The study reads or writes this file already. Choose another.");
    taken.add(identity(path));
  }
}

function tableText({ title, note, head, rows, textColumns }: Table): string {
  const lines = table(head, rows, new Array<Align>(textColumns).fill("left")).replace(/ +$/gm, "");
  return [printable(title), lines, note].join("\n").trimEnd();
}

export function describeMissing(missing: number): string {
  return `The study is not complete: it lacks ${counted(missing, "run")}.`;
}

function writePlots(folder: string, plots: readonly Plot[]): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new LocatedError(folder, `Cannot write the folder: ${causeOf(error)}.`);
  }
  // A user's family may have any name, and it must not lead out of the folder.
  for (const { name, svg } of plots)
    writeWhole(join(folder, `${name.replace(/[^\p{L}\d.-]/gu, "_")}.svg`), svg);
}

export async function report(findings: Findings, flags: CompareFlags): Promise<void> {
  const { missing, settings, completed } = findings;
  const { json, csv, html, latex, svg, shard } = flags;
  const runs = findings.runs.map((run: Run): Run => completed?.get(run) ?? run);
  // A shard or an interrupted study may have no run of the baseline.
  const lacksBaseline = !flags.merge && !runs.some(({ rule }: Run): boolean => rule === flags.baseline);
  const baseline = lacksBaseline ? undefined : flags.baseline;
  const notes = [
    `Each run: ${describeSettings(settings)}`,
    ...(shard ? [`These are the runs of shard ${shard.number} of ${shard.count}.`] : []),
    ...(missing > 0 ? [describeMissing(missing)] : []),
  ];
  const summary = summarize(runs, { baseline });
  const documents = [
    [csv, (): string => toCsv(runs)],
    [html, (): string => toHtml(runs, { notes, baseline })],
    [latex, (): string => toLatex(runs, { notes, baseline })],
  ] as const;
  // Files come first, since a reader that leaves standard output early ends the process.
  for (const [path, render] of documents) if (path !== undefined && path !== "-") writeWhole(path, render());
  if (svg !== undefined) writePlots(svg, toPlots(runs, { notes }));
  const printed = documents.find(([path]: (typeof documents)[number]): boolean => path === "-")?.[1]();
  if (printed !== undefined) await writeOutput(process.stdout.isTTY ? printableLines(printed) : printed);
  else if (json) await printLines(jsonLines({ runs: findings.runs, missing, settings, ...summary }));
  else {
    const provenance = remarksOn(runs).map(printable).join("\n");
    await printLines(spaced([...toTables(runs, { baseline }).map(tableText), provenance]));
  }
}
