// What an integer search has found so far. Stop ends the worker, so the page itself must hold the best point.
import { signal } from "@preact/signals";
import type { Sample, SearchReport } from "../worker/protocol.js";

export interface Search {
  readonly samples: readonly Sample[];
  /** Of the best point. */
  readonly values?: SearchReport["values"];
  /** The answer has come. */
  readonly ended: boolean;
}

/** More than a chart has pixels. */
const MOST_SAMPLES = 2000;

export const search = signal<Search | undefined>(undefined);

/** Drops every other sample, but none that brought a better point. */
function thinned(samples: readonly Sample[]): readonly Sample[] {
  if (samples.length < MOST_SAMPLES) return samples;
  return samples.filter(
    ({ objective }: Sample, k: number): boolean => k % 2 === 0 || objective !== samples[k - 1].objective,
  );
}

export function recordSearch({ sample, values }: SearchReport): void {
  const before = search.peek();
  search.value = {
    samples: [...thinned(before?.samples ?? []), sample],
    values: values ?? before?.values,
    ended: false,
  };
}

export function endSearch(): void {
  const before = search.peek();
  search.value = before && { samples: before.samples, ended: true };
}
