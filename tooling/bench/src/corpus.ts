import { parse } from "pivotkit";
import { type CorpusSet, corpus, type Sample } from "../../testing/src/corpus.js";
import type { Entry } from "./race.js";

export interface CorpusEntry extends Entry {
  readonly objective: number;
  readonly exact?: string;
  /** Where no optimum is known: the best objective that any solver has found. */
  readonly best?: number;
}

/** The public models whose names match, from the smallest up. */
export function corpusEntries(set: CorpusSet, only: RegExp): CorpusEntry[] {
  return corpus(set)
    .filter(({ name }: Sample): boolean => only.test(name))
    .map(({ name, text, status, objective, exact, best }: Sample) => ({
      name,
      model: parse(text()),
      objective: objective ?? Number.NaN,
      status,
      exact,
      best: best as number | undefined,
    }));
}
