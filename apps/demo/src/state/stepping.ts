// Moving along the walk.
import { renderView, type View, type ViewKind } from "@pivotkit/textbook";
import { batch, computed, effect, signal } from "@preact/signals";
import { counted, showCount } from "../text.js";
import type { Stop, Task, Views } from "../worker/protocol.js";
import { copy, dismiss } from "./notices.js";
import { numbers, settings } from "./session.js";
import {
  failure,
  frames,
  position,
  refusal,
  runJob,
  solver,
  stale,
  stoppedAt,
  task,
  walk,
} from "./solving.js";

/** Playing takes a second a step, and speeds up to finish a long walk in about this time. */
const PLAY = { slowest: 1000, fastest: 60, whole: 30_000 } as const;
/** Dragging the slider should not start a replay at every stop that it passes. */
const SETTLE_MILLISECONDS = 80;

const asked = signal<Stop | undefined>(undefined);
export const playing = signal(false);
export const stop = computed((): Stop | undefined => walk.value?.stops[position.value]);

function isAt({ revised }: Views, { iteration, phase, endsPhase }: Stop): boolean {
  return (
    revised.iteration === iteration && revised.phase === phase && (revised.pivot === undefined) === endsPhase
  );
}

export const views = computed((): Views | undefined => {
  const here = stop.value;
  return here && frames.value.find((frame: Views): boolean => isAt(frame, here));
});

/** Only the geometric method has a row basis. */
export const viewKind = computed((): ViewKind => {
  const { view, method } = settings.value;
  return view === "geometric" && method !== "geometric" ? "tableau" : view;
});

export function walkedTask(): Task {
  return { ...task.peek(), moves: walk.peek()?.moves ?? [] };
}

function moveTo(place: number): void {
  position.value = Math.max(0, Math.min(place, (walk.peek()?.stops.length ?? 1) - 1));
  dismiss("latex");
  refusal.value = stoppedAt.value = asked.value = undefined;
}

export function goTo(place: number): void {
  batch((): void => {
    playing.value = false;
    moveTo(place);
  });
}

function isAtEnd(): boolean {
  return position.value >= (walk.value?.stops.length ?? 0) - 1;
}

export function togglePlay(): void {
  batch((): void => {
    if (!playing.value && isAtEnd()) moveTo(0);
    playing.value = !playing.value;
  });
}

/** Copies the steps whose views are at hand: all of them, unless the walk is long. */
export function copyLatex(): Promise<void> {
  const drawn = frames.peek().flatMap((frame: Views): View[] => [frame[viewKind.peek()] ?? frame.revised]);
  const latex = drawn
    .map((view: View): string => renderView(view, { format: "latex", numbers: numbers.peek() }))
    .join("\n\n");
  const total = walk.peek()?.stops.length ?? 0;
  const which =
    drawn.length >= total
      ? counted(total, "step")
      : `the ${drawn.length} steps around this one, of ${showCount(total)},`;
  return copy("latex", `${latex}\n`, `Copied ${which} as LaTeX.`);
}

function fetchMissingViews(): (() => void) | undefined {
  const around = stop.value?.iteration;
  const blocked =
    stale.value ||
    solver.activity.value !== undefined ||
    stoppedAt.value !== undefined ||
    failure.value !== undefined;
  if (around === undefined || views.value !== undefined || blocked) return undefined;
  // A rule that does not repeat itself may never reach this stop again, so it is asked for once a visit.
  if (asked.value === stop.value) return undefined;
  const timer = setTimeout((): void => {
    asked.value = stop.peek();
    runJob({ kind: "frames", task: walkedTask(), around }, "Drawing this step");
  }, SETTLE_MILLISECONDS);
  return (): void => clearTimeout(timer);
}

function playOn(): (() => void) | undefined {
  if (!playing.value) return undefined;
  if (isAtEnd() || stale.value) playing.value = false;
  if (!playing.value || views.value === undefined) return undefined;
  const pause = Math.max(PLAY.fastest, Math.min(PLAY.slowest, PLAY.whole / (walk.value?.stops.length ?? 1)));
  const timer = setTimeout((): void => moveTo(position.peek() + 1), pause);
  return (): void => clearTimeout(timer);
}

export function startStepping(): void {
  effect(fetchMissingViews);
  effect(playOn);
}
