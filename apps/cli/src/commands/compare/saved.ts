// A saved study is lines of JSON: a header with its design, then runs. Another header follows if the study grows.
import { readFileSync } from "node:fs";
import type { Run } from "@pivotkit/lab";
import { causeOf, LocatedError } from "../../failure.js";
import { printable } from "../../io/printable.js";
import { printMessage } from "../../io/terminal.js";
import { BUILT_IN, type Design, type Entry } from "./design.js";

const FORMAT = "pivotkit-study";
/** Raise this for a change that older releases would misread, and go on reading the older versions. */
const VERSION = 1;
const HEADER_START = `{"format":"${FORMAT}"`;
const COUNTS = ["phase1", "phase2", "degenerate", "boundFlips", "antiCycling", "stability"];

export interface Saved {
  readonly path: string;
  readonly designs: readonly Design[];
  readonly runs: readonly Run[];
  /** For each run that does not record its own making: the run with what its header says of that. */
  readonly completed: ReadonlyMap<Run, Run>;
  /** Where the last line begins, in bytes, if it was cut off. */
  readonly tornAt: number | undefined;
  /** Whether the last line is whole but for its line break. */
  readonly lacksNewline: boolean;
}

type Fields = Readonly<Record<string, unknown>>;

export function headerLine(design: Design): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, ...design })}\n`;
}

function fieldsOf(value: unknown): Fields {
  return typeof value === "object" && value !== null ? (value as Fields) : {};
}

function parseLine(line: string): Fields | undefined {
  try {
    return fieldsOf(JSON.parse(line));
  } catch {
    return undefined;
  }
}

const isText = (value: unknown): boolean => typeof value === "string";
const isAmount = (value: unknown): boolean => Number.isFinite(value) && (value as number) >= 0;
const isListOf = (list: unknown, holds: (item: unknown) => boolean): boolean =>
  Array.isArray(list) && list.every(holds);

function isDesign({ release, settings, models, rules, seeds }: Fields): boolean {
  const isEntry = (entry: unknown): boolean => isText(fieldsOf(entry).name) && isText(fieldsOf(entry).digest);
  const lists =
    isListOf(models, isEntry) && isListOf(rules, isEntry) && isListOf(seeds, Number.isSafeInteger);
  return lists && isText(release) && fieldsOf(settings) === settings;
}

function isRun({
  model,
  family,
  size,
  rule,
  seed,
  status,
  iterations,
  counts,
  objective,
  seconds,
  error = "",
  version = "",
  digest = "",
  ruleDigest = "",
  settings = {},
}: Fields): boolean {
  const counted =
    isAmount(iterations) &&
    isAmount(fieldsOf(counts).substituted ?? 0) &&
    COUNTS.every((kind: string): boolean => isAmount(fieldsOf(counts)[kind]));
  const lost = iterations === null && counts === null && (status === "error" || status === "time-limit");
  const sized = family === undefined || (isText(family) && isAmount(size) && size !== 0);
  const valued = objective === null || isText(objective) || typeof objective === "number";
  return (
    [model, rule, status, error, version, digest, ruleDigest].every(isText) &&
    fieldsOf(settings) === settings &&
    Number.isSafeInteger(seed) &&
    isAmount(seconds) &&
    sized &&
    valued &&
    (counted || lost)
  );
}

function readDesign(fields: Fields, place: string): Design {
  const { format, version, ...design } = fields;
  if (typeof version === "number" && version > VERSION)
    throw new LocatedError(
      place,
      `The study is saved in version ${version} of the format, and this release reads version ${VERSION}. Update pivotkit.`,
    );
  if (version !== VERSION || !isDesign(design))
    throw new LocatedError(place, "The header of the saved study is damaged.");
  return design as unknown as Design;
}

/** A run of the first release, which kept its provenance in the header: the flags that were typed, and no defaults. */
function complete(run: Run, { release, settings, models, rules }: Design): Run {
  const named = (entries: readonly Entry[], wanted: string): string | undefined =>
    entries.find(({ name }: Entry): boolean => name === wanted)?.digest;
  const code = named(rules, run.rule);
  // That release did not count substitutes, but each pivot of Bland's cure was one.
  const isByBland = (settings["anti-cycling"] ?? "bland") === "bland";
  return {
    ...run,
    counts: run.counts && { ...run.counts, substituted: isByBland ? run.counts.antiCycling : 0 },
    version: release,
    // For a family, the header's digest is that of its options and not of a model.
    digest: run.family === undefined ? named(models, run.model) : undefined,
    settings: { ...settings, defaults: "unrecorded" },
    ruleDigest: code === BUILT_IN ? undefined : code,
  };
}

function readFile(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new LocatedError(path, `Cannot read the file: ${causeOf(error)}.`);
  }
}

/** A line that is cut off or damaged costs only its own run. */
export function readSaved(path: string): Saved {
  const bytes = readFile(path);
  const lines = bytes.toString().split("\n");
  const last = lines[lines.length - 1];
  const torn = last !== "" && parseLine(last) === undefined;
  const tornHeader = lines.length === 1 && HEADER_START.startsWith(last.slice(0, HEADER_START.length));
  if (!tornHeader && parseLine(lines[0])?.format !== FORMAT)
    throw new LocatedError(path, "This is not a study saved by pivotkit compare --save.");

  const designs: Design[] = [];
  const runs: Run[] = [];
  const completed = new Map<Run, Run>();
  const add = (run: Run): void => {
    runs.push(run);
    if (run.version === undefined) completed.set(run, complete(run, designs[designs.length - 1]));
  };
  for (const [index, line] of lines.entries()) {
    if (line.trim() === "") continue;
    const fields = parseLine(line) ?? {};
    const place = `${path}:${index + 1}`;
    const fault = torn && index === lines.length - 1 ? "was cut off" : "is damaged";
    if (fields.format === FORMAT) designs.push(readDesign(fields, place));
    // Without this header, nobody could tell with which settings the runs after it were made.
    else if (fault === "is damaged" && line.includes(HEADER_START)) readDesign({}, place);
    else if (isRun(fields)) add(fields as unknown as Run);
    else printMessage(printable(`${place}: warning: The line ${fault}, and is left out.`));
  }
  const tornAt = torn ? bytes.lastIndexOf("\n") + 1 : undefined;
  return { path, designs, runs, completed, tornAt, lacksNewline: last !== "" && !torn };
}
