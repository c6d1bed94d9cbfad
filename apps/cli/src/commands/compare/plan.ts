import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { checkRuleName, digestOf, type GenerateOptions, modelDigest } from "@pivotkit/lab";
import { InputError } from "@pivotkit/model";
import { version } from "../../../package.json";
import { isModulePath, RULE_NAMES, WHOLE_METHOD_NAMES } from "../../flags.js";
import { labelOf } from "../../io/read-bytes.js";
import { readModel } from "../../io/read-model.js";
import { grouped } from "../../report/wording.js";
import type { Source } from "./channel.js";
import {
  BUILT_IN,
  type Design,
  type Entry,
  type ModelEntry,
  type RunKey,
  runKeys,
  type Settings,
} from "./design.js";
import { type CompareFlags, DEFAULT_SECONDS, type RunFlags, type Shard, SOLVE_FLAGS } from "./flags.js";
import type { Runner } from "./runner.js";

const MOST_RUNS = 1_000_000;

/** A design, with what it takes to make its runs. */
export interface Plan {
  readonly design: Design;
  /** By the model's name. */
  readonly models: Readonly<Record<string, PlannedModel>>;
  /** By the rule's name: the built-in name or the path that was given. */
  readonly rules: Readonly<Record<string, string>>;
  /** The runs of this shard. */
  readonly wanted: readonly RunKey[];
}

interface PlannedModel {
  readonly entry: ModelEntry;
  readonly source: Source;
}

export function runFlagsOf(flags: CompareFlags): RunFlags & { readonly timeLimit: number } {
  const given = SOLVE_FLAGS.filter((flag: keyof RunFlags): boolean => flags[flag] !== undefined);
  const pairs = given.map((flag: keyof RunFlags): [string, unknown] => [flag, flags[flag]]);
  return { ...Object.fromEntries(pairs), timeLimit: flags.timeLimit ?? DEFAULT_SECONDS };
}

function codeDigest(module: string): string {
  return digestOf(readFileSync(module.startsWith("file:") ? new URL(module) : module));
}

function settingsOf(flags: RunFlags): Settings {
  const settings: Record<string, string | true> = {};
  for (const [key, value] of Object.entries(flags)) {
    const flag = key.replace(/[A-Z]/g, (letter: string): string => `-${letter.toLowerCase()}`);
    if (typeof value === "boolean") settings[value ? flag : `no-${flag}`] = true;
    else if (typeof value === "object")
      settings[flag] = Object.entries(value)
        .sort()
        .map((pair: unknown[]): string => pair.join("="))
        .join(",");
    else if (typeof value === "string" && isModulePath(value))
      settings[flag] = `${basename(value)} (${codeDigest(value)})`;
    else settings[flag] = String(value);
  }
  return settings;
}

/** Each short name, or what was typed where two of them are the same. */
function distinctNames(what: string, typed: readonly string[], short: readonly string[]): string[] {
  const names = short.map((name: string, k: number): string =>
    name !== "" && short.indexOf(name) === short.lastIndexOf(name) ? name : typed[k],
  );
  const twice = names.find((name: string, k: number): boolean => names.indexOf(name) < k);
  if (twice !== undefined) throw new InputError(`The ${what} ${twice} is given twice.`);
  return names;
}

async function planFiles(files: readonly string[], flags: CompareFlags): Promise<PlannedModel[]> {
  const stems = files.map((file: string): string =>
    basename(labelOf(file)).replace(/(\.(mps|lp|json))?(\.gz)?$/i, ""),
  );
  const planned: PlannedModel[] = [];
  for (const [k, name] of distinctNames("model", files, stems).entries()) {
    const model = await readModel(files[k], flags);
    planned.push({ entry: { name, digest: modelDigest(model) }, source: { model } });
  }
  return planned;
}

async function planFamily(
  given: string,
  sizes: readonly number[],
  shape: GenerateOptions,
  runner: Runner,
): Promise<PlannedModel[]> {
  const family = await runner.inspect({ kind: "family", given, sizes, shape });
  const digest = isModulePath(given) ? codeDigest(given) : digestOf(JSON.stringify(shape));
  return sizes.map(
    (size: number): PlannedModel => ({
      entry: { name: `${family}-${size}`, digest, family, size },
      source: { family: given, size, shape },
    }),
  );
}

async function planModels(
  files: readonly string[],
  flags: CompareFlags,
  runner: Runner,
): Promise<PlannedModel[]> {
  const { family, sizes, epsilon, rows } = flags;
  if (family === undefined) {
    if ((sizes ?? epsilon ?? rows) !== undefined)
      throw new InputError("--sizes, --epsilon and --rows need --family.");
    if (files.length === 0)
      throw new InputError("Give model files, or --family and --sizes. See pivotkit compare --help.");
    return planFiles(files, flags);
  }
  if (files.length > 0) throw new InputError("Give model files or --family, not both.");
  if (sizes === undefined) throw new InputError("--family needs --sizes, such as --sizes 2..12.");
  if (flags.format ?? flags.maximize ?? flags.minimize)
    throw new InputError("--format, --maximize and --minimize are for model files.");
  return planFamily(family, sizes, { epsilon, rows }, runner);
}

/** Runs are dealt out in rounds, each starting one shard further on, so that no shard gets all of one slow rule. */
function isDealt(index: number, { number, count }: Shard): boolean {
  return (index + Math.floor(index / count)) % count === number - 1;
}

/** A method that uses no rule is its own contender. */
function defaultContenders({ method = "" }: CompareFlags): readonly string[] {
  const isWhole = isModulePath(method) || (WHOLE_METHOD_NAMES as readonly string[]).includes(method);
  return isWhole ? [method] : RULE_NAMES;
}

/** Reads the models and loads the rules, so that all bad input is refused before the first run. */
export async function makePlan(files: readonly string[], flags: CompareFlags, runner: Runner): Promise<Plan> {
  const {
    rules: typed = defaultContenders(flags),
    seeds: seedCount = 1,
    seed = 1,
    shard = { number: 1, count: 1 },
  } = flags;
  const models = await planModels(files, flags, runner);
  if (models.length * typed.length * seedCount > MOST_RUNS)
    throw new InputError(`A study can have at most ${grouped(MOST_RUNS)} runs.`);
  if (!Number.isSafeInteger(seed + (seedCount - 1))) throw new InputError("The last seed is too large.");
  const ownNames: string[] = [];
  for (const given of typed) ownNames.push(await runner.inspect({ kind: "rule", given }));
  const names = distinctNames("rule", typed, ownNames);
  if (flags.baseline !== undefined) checkRuleName(flags.baseline, names);
  const design: Design = {
    release: version,
    settings: settingsOf(runFlagsOf(flags)),
    models: models.map(({ entry }: PlannedModel): ModelEntry => entry),
    rules: typed.map(
      (rule: string, k: number): Entry => ({
        name: names[k],
        digest: isModulePath(rule) ? codeDigest(rule) : BUILT_IN,
      }),
    ),
    seeds: Array.from({ length: seedCount }, (_: unknown, k: number): number => seed + k),
  };
  return {
    design,
    models: Object.fromEntries(
      models.map((model: PlannedModel): [string, PlannedModel] => [model.entry.name, model]),
    ),
    rules: Object.fromEntries(names.map((name: string, k: number): [string, string] => [name, typed[k]])),
    wanted: [...runKeys(design)].filter((_: RunKey, index: number): boolean => isDealt(index, shard)),
  };
}
