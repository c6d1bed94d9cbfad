import { corpusEntries } from "../corpus.js";
import { generatedModels } from "../generated.js";
import { writeProfile } from "../profile.js";
import { countOf, type Entry, race, timeRatios } from "../race.js";
import { type Figure, ratio } from "../report.js";
import { findClp } from "../solvers/clp.js";
import type { Contestant } from "../solvers/types.js";
import type { Context } from "./context.js";

const CONTINUOUS_SECONDS = 30;
const LARGE_SECONDS = 15;
/** The worst ratio is taken over the models that people wait for. */
const NOTICEABLE_MILLISECONDS = 200;
const INTEGER_SECONDS = 20;

function inWebAssembly({ contestants }: Context): Contestant[] {
  return contestants.filter(({ name }: Contestant): boolean =>
    ["pivotkit", "highs", "glpk.js"].includes(name),
  );
}

export async function netlib({ contestants, only, plot }: Context): Promise<Figure[]> {
  const entries = corpusEntries("netlib", only);
  if (entries.length === 0) return [];
  const results = await race("Netlib", entries, contestants, CONTINUOUS_SECONDS);
  if (plot !== undefined) writeProfile(plot, results);
  const peers = ["highs", "glpk.js"].filter((peer: string): boolean => results.has(peer));
  return [
    {
      work: "Netlib, right",
      value: `${countOf(results, "pivotkit", "right")} of ${entries.length}`,
    },
    ...peers.map((peer: string) => ({
      work: "Netlib, geometric mean",
      value: `${ratio(timeRatios(results, peer).mean)} ${peer}`,
    })),
    { work: "Netlib, total", value: `${ratio(timeRatios(results, "highs").total)} highs` },
  ];
}

export async function wider(context: Context): Promise<Figure[]> {
  const relaxations = corpusEntries("miplib", context.only).map(
    ({ name, model }): Entry => ({
      name,
      model: { ...model, integer: new Uint8Array(model.integer.length) },
    }),
  );
  const entries = [
    ...relaxations,
    ...generatedModels().filter(({ name }): boolean => context.only.test(name)),
  ];
  if (entries.length === 0) return [];
  const work = "Relaxations and generated models";
  const results = await race(work, entries, context.contestants, CONTINUOUS_SECONDS);
  return [
    {
      work: `${work}, geometric mean`,
      value: `${ratio(timeRatios(results, "highs").mean)} highs`,
    },
  ];
}

export async function large({ contestants, only }: Context): Promise<Figure[]> {
  const entries = [...corpusEntries("large", only), ...corpusEntries("applied", only)].filter(
    ({ model }) => !model.integer.includes(1),
  );
  if (entries.length === 0) return [];
  const clp = findClp();
  const results = await race(
    "Large LPs",
    entries,
    [...contestants.slice(0, 2), ...(clp ? [clp] : [])],
    LARGE_SECONDS,
  );
  const names = [...results.keys()];
  const [ours, theirs] = results.values();
  const ratios = ours.map(({ milliseconds }, k: number): number =>
    milliseconds > NOTICEABLE_MILLISECONDS ? milliseconds / theirs[k].milliseconds : 0,
  );
  const worst = Math.max(...ratios);
  return [
    {
      work: `Large LPs, of ${entries.length} solved in ${LARGE_SECONDS} s each`,
      value: names.map((name: string): string => `${name} ${countOf(results, name, "right")}`).join(", "),
    },
    ...names.slice(1).map((peer: string) => ({
      work: "Large LPs, geometric mean",
      value: `${ratio(timeRatios(results, peer).mean)} ${peer}`,
    })),
    {
      work: "Large LPs, the worst of those that take over 0.2 s",
      value: `${ratio(worst)} highs (${entries[ratios.indexOf(worst)].name})`,
    },
  ];
}

export async function integer(context: Context): Promise<Figure[]> {
  const entries = corpusEntries("miplib", context.only);
  if (entries.length === 0) return [];
  const results = await race("MIPLIB 3", entries, inWebAssembly(context), INTEGER_SECONDS);
  const proved = [...results.keys()].map(
    (name: string): string => `${name} ${countOf(results, name, "right")}`,
  );
  return [
    {
      work: `MIPLIB 3, of ${entries.length} proved in ${INTEGER_SECONDS} s each`,
      value: proved.join(", "),
    },
    { work: "MIPLIB 3, geometric mean", value: `${ratio(timeRatios(results, "highs").mean)} highs` },
  ];
}
