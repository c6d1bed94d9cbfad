import { appendFileSync, existsSync, truncateSync } from "node:fs";
import type { Run } from "@pivotkit/lab";
import { causeOf, LocatedError } from "../../failure.js";
import { conflictBetween, type Design } from "./design.js";
import { warnOfReleases } from "./merge.js";
import { headerLine, readSaved, type Saved } from "./saved.js";

/** The file that --save names. */
export interface Journal {
  readonly earlier: readonly Run[];
  readonly completed: Saved["completed"] | undefined;
  add(run: Run): void;
}

function writing(path: string, write: () => void): void {
  try {
    write();
  } catch (error) {
    throw new LocatedError(path, `Cannot save the study: ${causeOf(error)}.`);
  }
}

/** Opens a saved study to go on with it, or begins one. A file of other settings is refused and left as it is. */
export function openJournal(path: string, design: Design): Journal {
  const saved = existsSync(path) ? readSaved(path) : undefined;
  const designs = saved?.designs ?? [];
  for (const earlier of designs) {
    const conflict = conflictBetween(earlier, design);
    if (conflict !== undefined)
      throw new LocatedError(
        path,
        `The saved runs do not match this study: ${conflict}. Save to another file, or remove this one.`,
      );
  }
  warnOfReleases([...designs, design]);
  const header = headerLine(design);
  writing(path, (): void => {
    if (saved?.tornAt !== undefined) truncateSync(path, saved.tornAt);
    appendFileSync(
      path,
      `${saved?.lacksNewline ? "\n" : ""}${designs.map(headerLine).includes(header) ? "" : header}`,
    );
  });
  return {
    earlier: saved?.runs ?? [],
    completed: saved?.completed,
    add: (run: Run): void => writing(path, (): void => appendFileSync(path, `${JSON.stringify(run)}\n`)),
  };
}
