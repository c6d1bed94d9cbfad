import type { Model } from "@pivotkit/model";
import { type Options, settingsInForce } from "pivotkit";
import { version } from "../../package.json";
import { digestOf, modelDigest } from "./digest.js";
import { groupBy, type Run, ruleNames, type Settings } from "./run.js";

/** What a study's figures came from. What its runs do not record is left out. */
export interface Provenance {
  /** The versions of pivotkit that made the runs. */
  readonly versions: readonly string[];
  /** Each distinct set of settings, with the rules that ran under it. */
  readonly settings: readonly { readonly rules: readonly string[]; readonly settings: Settings }[];
  readonly seeds: readonly number[];
  /** Where the seeds give a model several digests, this is the digest of them all, by rising seed. */
  readonly models: readonly { readonly name: string; readonly digest: string }[];
  /** The digests of the files from which rules were loaded. */
  readonly rules: readonly { readonly name: string; readonly digest: string }[];
}

type Digested = Provenance["models"][number];

/** What a run records of its own making. */
export function recordOf(
  model: Model,
  options: Options<unknown>,
): Pick<Run, "version" | "digest" | "settings"> {
  return { version, digest: modelDigest(model), settings: settingsInForce(model, options) };
}

function distinct<Value>(values: readonly (Value | undefined)[]): Value[] {
  return [...new Set(values)].filter((value: Value | undefined): value is Value => value !== undefined);
}

function digestsBy(runs: readonly Run[], name: "model" | "rule", field: "digest" | "ruleDigest"): Digested[] {
  return [...groupBy(runs, (run: Run): string => run[name])].flatMap(
    ([key, own]: [string, Run[]]): Digested[] => {
      const bySeed = own.sort((a: Run, b: Run): number => a.seed - b.seed);
      const digests = distinct(bySeed.map((run: Run): string | undefined => run[field]));
      if (digests.length === 0) return [];
      return [{ name: key, digest: digests.length === 1 ? digests[0] : digestOf(digests.join("")) }];
    },
  );
}

export function describeSettings(settings: Settings): string {
  return Object.entries(settings)
    .map(([name, value]: [string, Settings[string]]): string => `${name}=${value}`)
    .join(" ");
}

export function provenanceOf(runs: readonly Run[]): Provenance {
  const bySettings = groupBy(runs, (run: Run): string | undefined => JSON.stringify(run.settings));
  return {
    versions: distinct(runs.map((run: Run): string | undefined => run.version)),
    settings: [...bySettings.values()].flatMap((own: Run[]): Provenance["settings"] => {
      const [{ settings }] = own;
      return settings === undefined ? [] : [{ rules: ruleNames(own), settings }];
    }),
    seeds: distinct(runs.map((run: Run): number => run.seed)).sort((a: number, b: number): number => a - b),
    models: digestsBy(runs, "model", "digest"),
    rules: digestsBy(runs, "rule", "ruleDigest"),
  };
}

function describeSeeds(seeds: readonly number[]): string {
  const [first, last] = [seeds[0], seeds[seeds.length - 1]];
  return seeds.length > 2 && last - first === seeds.length - 1 ? `${first} to ${last}` : seeds.join(", ");
}

/** The provenance in lines of text, for the foot of a table or the source of a plot. */
export function describeProvenance({ versions, settings, seeds, models, rules }: Provenance): string[] {
  const listed = (entries: readonly Digested[]): string =>
    entries.map(({ name, digest }: Digested): string => `${name} ${digest}`).join(", ");
  const lines = [
    ["Made by pivotkit", versions.join(" and ")],
    ...settings.map((group: Provenance["settings"][number]): string[] => [
      settings.length === 1 ? "Settings:" : `Settings of ${group.rules.join(", ")}:`,
      describeSettings(group.settings),
    ]),
    ["Seeds:", describeSeeds(seeds)],
    ["Models:", listed(models)],
    ["Rule files:", listed(rules)],
  ];
  return lines.flatMap(([label, text]: string[]): string[] => (text === "" ? [] : [`${label} ${text}`]));
}
