import type { Run } from "@pivotkit/lab";
import { InputError } from "@pivotkit/model";
import { printable } from "../../io/printable.js";
import { printMessage } from "../../io/terminal.js";
import { conflictBetween, type Design, type Entry, keyOf, type ModelEntry, runKeys } from "./design.js";
import type { Findings } from "./output.js";
import { readSaved, type Saved } from "./saved.js";

export function warnOfReleases(designs: readonly Design[]): void {
  const releases = [...new Set(designs.map(({ release }: Design): string => release))];
  if (releases.length > 1)
    printMessage(
      printable(`warning: The runs come from pivotkit ${releases.join(" and ")}, whose pivots may differ.`),
    );
}

/** Each distinct design, once all are known to agree. */
function agreedDesigns(studies: readonly Saved[]): Design[] {
  const known = new Map<string, { readonly path: string; readonly design: Design }>();
  for (const { path, designs } of studies) {
    for (const design of designs) {
      const text = JSON.stringify(design);
      if (known.has(text)) continue;
      for (const earlier of known.values()) {
        const conflict = conflictBetween(earlier.design, design);
        if (conflict !== undefined)
          throw new InputError(`${earlier.path} and ${path} cannot be merged: ${conflict}.`);
      }
      known.set(text, { path, design });
    }
  }
  return [...known.values()].map(({ design }: { readonly design: Design }): Design => design);
}

function ranks(names: readonly (string | undefined)[]): Map<string | undefined, number> {
  return new Map(
    [...new Set(names)].map((name: string | undefined, rank: number): [string | undefined, number] => [
      name,
      rank,
    ]),
  );
}

/** Models and rules keep the order in which they first appear. The sizes of a family are put in rising order. */
function inOrder(runs: Run[], designs: readonly Design[]): Run[] {
  const groups = ranks(
    designs.flatMap(({ models }: Design) =>
      models.map(({ family, name }: ModelEntry): string => family ?? name),
    ),
  );
  const rules = ranks(
    designs.flatMap((design: Design) => design.rules.map(({ name }: Entry): string => name)),
  );
  const group = ({ family, model }: Run): number => groups.get(family ?? model) ?? 0;
  const rule = (run: Run): number => rules.get(run.rule) ?? 0;
  return runs.sort(
    (a: Run, b: Run): number =>
      group(a) - group(b) || (a.size ?? 0) - (b.size ?? 0) || rule(a) - rule(b) || a.seed - b.seed,
  );
}

/** The runs of saved studies, each once. */
export function merge(paths: readonly string[]): Findings {
  if (paths.length === 0) throw new InputError("--merge needs the files that --save wrote.");
  const studies = paths.map(readSaved);
  const designs = agreedDesigns(studies);
  if (designs.length === 0) throw new InputError("The files hold no study.");
  warnOfReleases(designs);
  const absent = new Set(designs.flatMap((design: Design): string[] => [...runKeys(design)].map(keyOf)));
  const runs = studies
    .flatMap((study: Saved): readonly Run[] => study.runs)
    .filter((run: Run): boolean => absent.delete(keyOf(run)));
  const completed = new Map(studies.flatMap((study: Saved): [Run, Run][] => [...study.completed]));
  return { runs: inOrder(runs, designs), missing: absent.size, settings: designs[0].settings, completed };
}
