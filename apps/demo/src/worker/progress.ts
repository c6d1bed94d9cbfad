import type { IterationReport, Options, Progress } from "pivotkit";
import { counted, showValue } from "../text.js";
import type { Send } from "./protocol.js";
import type { Numeric } from "./trace.js";

const MILLISECONDS_BETWEEN_REPORTS = 100;

function describeSearch({ nodes, objective, bound }: Progress): string {
  const best = objective === undefined ? "no point yet" : `best ${showValue(objective)}`;
  return `${counted(nodes, "node")}, ${best}, bound ${showValue(bound)}`;
}

/** Options that report on a solve as it runs. */
export function reportProgress(activity: string, send: Send): Options<Numeric> {
  let due = performance.now() + MILLISECONDS_BETWEEN_REPORTS;
  const offer = (describe: () => string): void => {
    if (performance.now() < due) return;
    due = performance.now() + MILLISECONDS_BETWEEN_REPORTS;
    send({ kind: "progress", text: `${activity}: ${describe()}` });
  };
  send({ kind: "progress", text: activity });
  return {
    onIteration: ({ iteration, phase }: IterationReport): void =>
      offer((): string => `${counted(iteration, "iteration")}, Phase ${phase === 1 ? "I" : "II"}`),
    onProgress: (progress: Progress): void => offer((): string => describeSearch(progress)),
  };
}
