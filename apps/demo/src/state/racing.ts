import type { Family } from "@pivotkit/lab";
import { batch, signal } from "@preact/signals";
import type { Failure, Lap, Measure, Outline, Report, Runner } from "../worker/protocol.js";
import { Lane } from "./lane.js";
import { approveRule, draft } from "./session.js";
import { task } from "./solving.js";

/** A race keeps its own model and family, since the reader may change both while it is shown. */
export interface Race {
  readonly modelName: string;
  readonly outline?: Outline;
  readonly family: Family;
  readonly runners: readonly Runner[];
  readonly laps: readonly Lap[];
  readonly measures: readonly Measure[];
  readonly failure?: Failure;
  readonly stoppedAt?: string;
}

export const racer = new Lane();
export const rivals = signal<readonly Runner[]>(["dantzig", "bland", "steepest-edge"]);
export const family = signal<Family>("klee-minty");
export const race = signal<Race | undefined>(undefined);

function update(change: (current: Race) => Partial<Race>): void {
  const current = race.peek();
  if (current !== undefined) race.value = { ...current, ...change(current) };
}

function hear(report: Report): void {
  if (report.kind === "outline") update((): Partial<Race> => ({ outline: report.outline }));
  else if (report.kind === "lap")
    update(({ laps }: Race): Partial<Race> => ({ laps: [...laps, report.lap] }));
  else if (report.kind === "measure")
    update(({ measures }: Race): Partial<Race> => ({ measures: [...measures, report.measure] }));
  else if (report.kind === "failure") update((): Partial<Race> => ({ failure: report.failure }));
}

export function startRace(): void {
  approveRule();
  const { name, ruleCode } = draft.peek();
  const entry = { family: family.peek(), runners: ["own" as const, ...rivals.peek()] };
  race.value = { ...entry, modelName: name, laps: [], measures: [] };
  racer.run({ ...entry, kind: "race", task: { ...task.peek(), ruleCode } }, "Loading your rule", hear);
}

export function stopRace(): void {
  batch((): void => {
    update((): Partial<Race> => ({ stoppedAt: racer.activity.peek() }));
    racer.stop();
  });
}
