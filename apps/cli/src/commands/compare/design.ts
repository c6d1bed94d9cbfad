// What a study is made of, in the form in which it is saved and compared with other studies.
import type { Run } from "@pivotkit/lab";

/** A model or a rule. The digest tells whether a name still means the same thing. */
export interface Entry {
  readonly name: string;
  readonly digest: string;
}

export interface ModelEntry extends Entry {
  readonly family?: string;
  readonly size?: number;
}

/** The options of every run, by flag, as they would be typed. A flag without a value has `true`. */
export type Settings = Readonly<Record<string, string | true>>;

export interface Design {
  /** The version of pivotkit that made the runs. */
  readonly release: string;
  readonly settings: Settings;
  readonly models: readonly ModelEntry[];
  readonly rules: readonly Entry[];
  readonly seeds: readonly number[];
}

export type RunKey = Pick<Run, "model" | "rule" | "seed">;

/** The digest of a rule that is loaded from no file. */
export const BUILT_IN = "built-in";

export function keyOf({ model, rule, seed }: RunKey): string {
  return JSON.stringify([model, rule, seed]);
}

/** By model, then rule, then seed. */
export function* runKeys({
  models,
  rules,
  seeds,
}: Pick<Design, "models" | "rules" | "seeds">): Generator<RunKey> {
  for (const model of models)
    for (const rule of rules) for (const seed of seeds) yield { model: model.name, rule: rule.name, seed };
}

function typed(flag: string, value: string | true): string {
  return value === true ? `--${flag}` : `--${flag} ${value}`;
}

export function describeSettings(settings: Settings): string {
  return Object.entries(settings)
    .map(([flag, value]: [string, string | true]): string => typed(flag, value))
    .join(" ");
}

function changedEntry(earlier: readonly Entry[], later: readonly Entry[]): string | undefined {
  const digests = new Map(earlier.map(({ name, digest }: Entry): [string, string] => [name, digest]));
  return later.find(({ name, digest }: Entry): boolean => (digests.get(name) ?? digest) !== digest)?.name;
}

/** Why runs of the two designs must not be mixed, if there is a reason. Either may have more models, rules or seeds. */
export function conflictBetween(earlier: Design, later: Design): string | undefined {
  for (const flag of Object.keys({ ...earlier.settings, ...later.settings })) {
    const [was, is] = [earlier, later].map(({ settings }: Design): string =>
      Object.hasOwn(settings, flag) ? typed(flag, settings[flag]) : `no --${flag}`,
    );
    if (was !== is) return `${was} against ${is}`;
  }
  const [model, rule] = [
    changedEntry(earlier.models, later.models),
    changedEntry(earlier.rules, later.rules),
  ];
  if (model !== undefined) return `the model "${model}" is not the same`;
  return rule === undefined ? undefined : `the code of the rule "${rule}" is not the same`;
}
