import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";

export const repositoryRoot: string = fileURLToPath(new URL("../../..", import.meta.url));
const corpusFolder = resolve(repositoryRoot, process.env.LP_CORPUS ?? "../shared/corpus");

export type CorpusSet = "netlib" | "infeasible" | "miplib" | "large" | "integer" | "applied";

/** A model file with its reference answer. */
export interface Sample {
  readonly name: string;
  readonly path: string;
  readonly status: string;
  readonly objective?: number;
  readonly exact?: string;
  readonly nonzeros?: number;
  readonly integer?: boolean;
  readonly [field: string]: unknown;
  text(): string;
}

function samples(folder: string): Sample[] {
  const answers: Record<string, { status: string }> = JSON.parse(
    readFileSync(join(folder, "expected.json"), "utf8"),
  );
  return Object.entries(answers).map(([file, answer]): Sample => {
    const path = join(folder, file);
    const text = (): string =>
      (file.endsWith(".gz") ? gunzipSync(readFileSync(path)) : readFileSync(path)).toString();
    return { ...answer, name: file.replace(/\.(lp|mps)(\.gz)?$/, ""), path, text };
  });
}

/** The project's own small models. */
export function fixtures(set: "textbook" | "integer-numbers" | "cases" | "formats" | "lp-numbers"): Sample[] {
  return samples(join(repositoryRoot, "tooling/testing/fixtures", set));
}

/** Use as `describe.skipIf(!hasCorpus)`. */
export const hasCorpus: boolean = existsSync(join(corpusFolder, "netlib/expected.json"));

/** Public benchmark models by rising number of nonzeros, or none where the folder is missing. */
export function corpus(set: CorpusSet): Sample[] {
  if (!hasCorpus) {
    console.warn(`Skipping the ${set} models: no corpus at ${corpusFolder}. Set LP_CORPUS to its folder.`);
    return [];
  }
  return samples(join(corpusFolder, set)).sort((a, b) => (a.nonzeros ?? 0) - (b.nonzeros ?? 0));
}
