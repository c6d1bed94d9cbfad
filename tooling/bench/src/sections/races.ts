import { corpusEntries } from "../corpus.js";
import { generatedModels } from "../generated.js";
import { writeProfile } from "../profile.js";
import { countOf, type Entry, race, timeRatios } from "../race.js";
import { type Figure, ratio } from "../report.js";
import type { Contestant } from "../solvers/types.js";
import type { Context } from "./context.js";

const CONTINUOUS_SECONDS = 30;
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
      target: "all",
    },
    ...peers.map((peer: string) => ({
      work: "Netlib, geometric mean",
      value: `${ratio(timeRatios(results, peer).mean)} ${peer}`,
      target: "≤ 0.8×",
    })),
    { work: "Netlib, total", value: `${ratio(timeRatios(results, "highs").total)} highs`, target: "≤ 1.25×" },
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
      target: "≤ 1.0×",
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
      target: "≥ 21 of 24",
    },
    { work: "MIPLIB 3, geometric mean", value: `${ratio(timeRatios(results, "highs").mean)} highs` },
  ];
}
