import { InputError, type Model } from "@pivotkit/model";
import { type Fraction, type ModelInput, type Options, PluginError, solve } from "pivotkit";
import { checkWhole, messageOf } from "../checks.js";
import {
  checkFamily,
  type Family,
  familyName,
  type GenerateOptions,
  generate,
} from "../generators/generate.js";
import { type ModelFamily, toModel } from "../generators/own-family.js";
import { type Contender, nameOf, type Origin, optionsFor } from "./contender.js";
import { recordOf } from "./provenance.js";
import type { Run } from "./run.js";

/** A model with a name, or a family at several sizes. A seeded family gives a new model for each seed. */
export type StudyModels =
  | { readonly name: string; readonly model: ModelInput }
  | ({ readonly family: Family | ModelFamily; readonly sizes: readonly number[] } & Omit<
      GenerateOptions,
      "seed"
    >);

/** Rules × models × seeds. */
export interface Study {
  readonly models: readonly StudyModels[];
  /** Rules, or whole methods such as "self-dual". */
  readonly rules: readonly Contender[];
  /** Default [1]. */
  readonly seeds?: readonly number[];
  /** The options of every solve. */
  readonly options?: Omit<Options<number | Fraction>, "rule" | "seed">;
  /** Hears of each run as it ends. */
  onRun?(run: Run, done: number, total: number): void;
}

interface Subject {
  readonly label: Pick<Run, "model" | "family" | "size">;
  readonly origin?: Origin;
  build(seed: number): Model;
}

function subjectsOf(entry: StudyModels): Subject[] {
  if (typeof entry !== "object" || entry === null || !("family" in entry || typeof entry.name === "string"))
    throw new InputError("Each of a study's models must be { name, model } or { family, sizes }.");
  if (!("family" in entry)) {
    const model = toModel(entry.model);
    return [{ label: { model: entry.name }, build: (): Model => model }];
  }
  const { family, sizes, ...shape } = entry;
  checkList("sizes", sizes);
  return sizes.map((size: number): Subject => {
    checkFamily(family, size, shape);
    const name = familyName(family);
    return {
      label: { model: `${name}-${size}`, family: name, size },
      origin: { family, size },
      build: (seed: number): Model => generate(family, size, { ...shape, seed }),
    };
  });
}

function checkList(field: string, list: unknown): void {
  if (!Array.isArray(list)) throw new InputError(`A study's ${field} must be an array.`);
}

function checkDistinct(what: string, names: readonly (string | number)[]): void {
  const seen = new Set<string | number>();
  for (const name of names) {
    if (seen.has(name)) throw new InputError(`The study has the ${what} ${JSON.stringify(name)} twice.`);
    seen.add(name);
  }
}

/** Bad options would spoil every run, so they are found at the start, on a model with nothing in it. */
function checkOptions(options: Study["options"], rule: Contender): void {
  try {
    const own = optionsFor(rule, options);
    solve(
      { sense: "min", objective: {} },
      { ...own, start: undefined, basis: undefined, shadow: own.shadow && {} },
    );
  } catch (error) {
    if (error instanceof InputError && !(error instanceof PluginError)) throw error;
  }
}

function attempt(model: Model, options: Options<number | Fraction>): Omit<Run, "model" | "rule" | "seed"> {
  const began = performance.now();
  const elapsed = (): number => Math.round(1000 * (performance.now() - began)) / 1e6;
  try {
    const { status, iterations, counts, objective = null } = solve(model, options);
    const shown = objective === null || typeof objective === "number" ? objective : objective.toFraction();
    return { status, iterations, counts: { ...counts }, objective: shown, seconds: elapsed() };
  } catch (error) {
    const nothing = { iterations: null, counts: null, objective: null };
    return { status: "error", ...nothing, seconds: elapsed(), error: messageOf(error) };
  }
}

/**
 * Runs a study in this thread, and returns its runs by model, then rule, then seed. A rule that throws costs
 * only its own run. One that never returns cannot be stopped here: `pivotkit compare` can stop it.
 */
export function compare(study: Study): Run[] {
  const { models, rules, seeds = [1], options } = study;
  for (const [field, list] of Object.entries({ models, rules, seeds })) checkList(field, list);
  const subjects = models.flatMap(subjectsOf);
  for (const seed of seeds) checkWhole("A seed", seed);
  for (const rule of rules) checkOptions(options, rule ?? null);
  checkDistinct("seed", seeds);
  checkDistinct("rule", rules.map(nameOf));
  checkDistinct(
    "model",
    subjects.map(({ label }: Subject): string => label.model),
  );

  const runs: Run[] = [];
  for (const { label, origin, build } of subjects) {
    for (const rule of rules) {
      for (const seed of seeds) {
        const model = build(seed);
        const own = { ...optionsFor(rule, options, origin), seed };
        const run = { ...label, rule: nameOf(rule), seed, ...attempt(model, own), ...recordOf(model, own) };
        runs.push(run);
        study.onRun?.(run, runs.length, subjects.length * rules.length * seeds.length);
      }
    }
  }
  return runs;
}
