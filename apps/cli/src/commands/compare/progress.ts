import { printable } from "../../io/printable.js";
import { startProgressLine } from "../../io/progress-line.js";
import { printMessage } from "../../io/terminal.js";
import { counted, grouped } from "../../report/wording.js";
import type { RunKey } from "./design.js";

/** Where a line cannot be redrawn, as in a cluster's log, a new one is added this often. */
const LOG_MILLISECONDS = 5000;

export interface Tally {
  readonly total: number;
  done: number;
  /** In the order in which they began. */
  readonly running: Set<RunKey>;
}

/** Shows a study's progress on standard error, until the returned function is called. */
export function showProgress(tally: Tally): () => void {
  const began = performance.now();
  const describe = (): string => {
    const [oldest] = tally.running;
    const seconds = ((performance.now() - began) / 1000).toFixed(1);
    const activity = oldest === undefined ? "" : `; running ${oldest.rule} on ${oldest.model}`;
    return printable(
      `${grouped(tally.done)} of ${counted(tally.total, "run")} after ${seconds} s${activity}`,
    );
  };
  const line = startProgressLine(describe);
  const log = process.stderr.isTTY
    ? undefined
    : setInterval((): void => printMessage(describe()), LOG_MILLISECONDS);
  return (): void => {
    clearInterval(log);
    line.stop();
    tally.running.clear();
    printMessage(describe());
  };
}
