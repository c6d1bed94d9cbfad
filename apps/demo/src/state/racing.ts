import type { Family } from "@pivotkit/lab";
import { batch, computed, effect, signal } from "@preact/signals";
import type { Method } from "../settings.js";
import type { Failure, Lap, Measure, Outline, Report, Runner } from "../worker/protocol.js";
import { Lane } from "./lane.js";
import { approveRule, draft, settings } from "./session.js";
import { task } from "./solving.js";

/** A race keeps its own family and runners, since the reader may choose others for the next while it is shown. */
export interface Race {
  readonly modelName: string;
  readonly outline?: Outline;
  readonly method: Method;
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

/** Standings and errors are those of one model, rule and method. Once any of these changes, they would mislead. */
export function clearOutdatedRaces(): void {
  const text = computed((): string => draft.value.text);
  const conditions = computed((): string => {
    const { method, phase1, antiCycling } = settings.value;
    return JSON.stringify([draft.value.ruleCode, method, phase1, antiCycling]);
  });
  effect((): void => {
    void [text.value, conditions.value];
    racer.stop();
    race.value = undefined;
  });
}

export function startRace(): void {
  approveRule();
  const { name, ruleCode } = draft.peek();
  const entry = { family: family.peek(), runners: ["own" as const, ...rivals.peek()] };
  race.value = { ...entry, modelName: name, method: settings.peek().method, laps: [], measures: [] };
  racer.run({ ...entry, kind: "race", task: { ...task.peek(), ruleCode } }, "Loading your rule", hear);
}

export function stopRace(): void {
  batch((): void => {
    update((): Partial<Race> => ({ stoppedAt: racer.activity.peek() }));
    racer.stop();
  });
}
