import { accessSync, constants, existsSync, realpathSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { type Run, summarize, type Table, toCsv, toHtml, toTables } from "@pivotkit/lab";
import { InputError } from "@pivotkit/model";
import { causeOf, LocatedError } from "../../failure.js";
import { isModulePath } from "../../flags.js";
import { printableLines } from "../../io/printable.js";
import { printLines, writeOutput } from "../../io/terminal.js";
import { writeWhole } from "../../io/write-file.js";
import { jsonLines } from "../../report/json.js";
import { type Align, table } from "../../report/table.js";
import { counted, spaced } from "../../report/wording.js";
import { describeSettings, type Settings } from "./design.js";
import type { CompareFlags } from "./flags.js";

export interface Findings {
  readonly runs: readonly Run[];
  /** The number of runs that were wanted and have not been made. */
  readonly missing: number;
  readonly settings: Settings;
}

const identity = (path: string): string => (existsSync(path) ? realpathSync(path) : resolve(path));

function checkWritable(path: string): void {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw new Error("it is a directory");
    if (!existsSync(dirname(path))) throw new Error("its folder does not exist");
    accessSync(existing ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw new LocatedError(path, `Cannot write the file: ${causeOf(error)}.`);
  }
}

/** Refuses at the start what would otherwise fail, or destroy a file, at the end of a long study. */
export function checkOutputs(files: readonly string[], flags: CompareFlags): void {
  const { json, csv, html, save, rules = [], phase1 = "", backend = "" } = flags;
  if ([json, csv === "-", html === "-"].filter(Boolean).length > 1)
    throw new InputError("Only one of --json, --csv and --html can go to standard output.");
  if (save === "-" || (save !== undefined && existsSync(save) && !statSync(save).isFile()))
    throw new InputError("--save needs an ordinary file, which it can read back.");
  const taken = new Set([...files, ...[...rules, phase1, backend].filter(isModulePath)].map(identity));
  for (const path of [save, csv, html]) {
    if (path === undefined || path === "-") continue;
    checkWritable(path);
    if (taken.has(identity(path)))
      throw new LocatedError(path, "The study reads or writes this file already. Choose another.");
    taken.add(identity(path));
  }
}

function tableText({ title, note, head, rows, textColumns }: Table): string {
  const lines = table(head, rows, new Array<Align>(textColumns).fill("left")).replace(/ +$/gm, "");
  return [title, lines, note].join("\n").trimEnd();
}

export function describeMissing(missing: number): string {
  return `The study is not complete: it lacks ${counted(missing, "run")}.`;
}

export async function report({ runs, missing, settings }: Findings, flags: CompareFlags): Promise<void> {
  const { json, csv, html, shard } = flags;
  const notes = [
    `Each run: ${describeSettings(settings)}`,
    ...(shard ? [`These are the runs of shard ${shard.number} of ${shard.count}.`] : []),
    ...(missing > 0 ? [describeMissing(missing)] : []),
  ];
  const documents = [
    [csv, (): string => toCsv(runs)],
    [html, (): string => toHtml(runs, { notes })],
  ] as const;
  // Files come first, since a reader that leaves standard output early ends the process.
  for (const [path, render] of documents) if (path !== undefined && path !== "-") writeWhole(path, render());
  const printed = documents.find(([path]: (typeof documents)[number]): boolean => path === "-")?.[1]();
  if (printed !== undefined) await writeOutput(process.stdout.isTTY ? printableLines(printed) : printed);
  else if (json) await printLines(jsonLines({ runs, missing, settings, ...summarize(runs) }));
  else await printLines(spaced(toTables(runs).map(tableText)));
}
