import { parse } from "pivotkit";
import { corpus, type Sample } from "../../testing/src/corpus.js";
import type { Entry } from "./race.js";

export interface CorpusEntry extends Entry {
  readonly objective: number;
  readonly exact?: string;
}

/** The public models whose names match, from the smallest up. */
export function corpusEntries(set: "netlib" | "miplib", only: RegExp): CorpusEntry[] {
  return corpus(set)
    .filter(({ name }: Sample): boolean => only.test(name))
    .map(({ name, text, objective, exact }: Sample) => ({
      name,
      model: parse(text()),
      objective: objective ?? Number.NaN,
      exact,
    }));
}
