// Solves the model whenever it or a setting changes, and holds what comes back.
import { batch, computed, effect, signal, untracked } from "@preact/signals";
import { isRuleless, type Settings } from "../settings.js";
import type { Answer, Failure, Job, Outline, Report, Stop, Task, Views, Walk } from "../worker/protocol.js";
import { Lane } from "./lane.js";
import { endSearch, recordSearch, search } from "./search.js";
import { approvedRule, draft, openings, settings } from "./session.js";

/** A pause in typing that is long enough to solve in. */
const TYPING_MILLISECONDS = 250;

export const solver = new Lane();
export const outline = signal<Outline | undefined>(undefined);
export const answer = signal<Answer | undefined>(undefined);
export const walk = signal<Walk | undefined>(undefined);
export const frames = signal<readonly Views[]>([]);
export const failure = signal<Failure | undefined>(undefined);
/** The place in the walk's stops. */
export const position = signal(0);
/** What the solver was doing when the reader stopped it. */
export const stoppedAt = signal<string | undefined>(undefined);
/** Why the reader's last pivot was not made. */
export const refusal = signal<{ readonly reason: string; readonly isMistake: boolean } | undefined>(
  undefined,
);
/** What is on the page belongs to earlier text or settings. It stays until there is something to replace it. */
export const stale = signal(false);

/** Rises with each solve from the start. */
export const solves = signal(0);

const thoroughFor = signal(-1);
const text = computed((): string => draft.value.text);
/** The reader's choice, unless the method has no use for a rule. */
export const ruleInUse = computed((): Settings["rule"] =>
  isRuleless(settings.value.method) ? "auto" : settings.value.rule,
);
const ownCode = computed((): string | undefined =>
  ruleInUse.value === "own" ? approvedRule.value : undefined,
);
/** As JSON, so that a change of view, which needs no solve, leaves it equal. */
const solverSettings = computed((): string => {
  const { method, phase1, antiCycling } = settings.value;
  const rule = ruleInUse.value;
  return JSON.stringify({
    rule: rule === "own" && ownCode.value === undefined ? "auto" : rule,
    method,
    phase1,
    antiCycling,
  });
});

export const task = computed(
  (): Task => ({
    text: text.value,
    settings: JSON.parse(solverSettings.value),
    ruleCode: ownCode.value,
    moves: [],
    thorough: thoroughFor.value === openings.value,
  }),
);

/** Short walks open at their end, solved. After a pivot by hand, the basis that it leads to is shown. */
function firstPosition({ stops, moves, frames: drawn }: Walk): number {
  const move = moves.at(-1);
  const after =
    move === undefined ? -1 : stops.findIndex(({ iteration }: Stop): boolean => iteration > move.iteration);
  if (after >= 0) return after;
  return move !== undefined || drawn.length >= stops.length ? Math.max(0, stops.length - 1) : 0;
}

function clear(): void {
  outline.value = answer.value = walk.value = undefined;
  stale.value = false;
}

function showWalk(walked: Walk | undefined): void {
  walk.value = walked;
  frames.value = walked?.frames ?? [];
  position.value = walked === undefined ? 0 : firstPosition(walked);
}

export function runJob(job: Job, activity: string, onWalk?: () => void): void {
  let nextOutline = outline.peek();
  stoppedAt.value = refusal.value = undefined;
  const hearWalk = (walked: Walk | undefined): void => {
    showWalk(walked);
    onWalk?.();
  };
  solver.run(job, activity, (report: Report): void => {
    if (report.kind === "outline") {
      nextOutline = report.outline;
      outline.value ??= nextOutline;
    } else if (report.kind === "answer") {
      outline.value = nextOutline;
      answer.value = report.answer;
      stale.value = false;
      endSearch();
      hearWalk(report.walk);
    } else if (report.kind === "certified") answer.value = report.answer;
    else if (report.kind === "walk") hearWalk(report.walk);
    else if (report.kind === "search") recordSearch(report);
    else if (report.kind === "frames") frames.value = report.frames;
    else if (report.kind === "refusal") refusal.value = { reason: report.reason, isMistake: true };
    else if (report.kind === "failure") failure.value = report.failure;
  });
}

/** Solves from the start, which also forgets the pivots made by hand. */
export function solveAgain(): void {
  stale.value = answer.peek() !== undefined;
  failure.value = search.value = undefined;
  solves.value++;
  runJob({ kind: "solve", task: task.peek() }, "Reading the model");
}

/** A search that is stopped still gives an answer, with its best point and its bound. */
export function stopSolving(): void {
  const { samples, values, ended = true } = search.peek() ?? {};
  const sample = samples?.at(-1);
  if (!ended && sample !== undefined) {
    runJob({ kind: "stopped", task: task.peek(), found: { sample, values } }, "Stopping");
    return;
  }
  batch((): void => {
    stoppedAt.value = solver.activity.peek();
    solver.stop();
  });
}

/** Replaces the answer of a search by one with a certificate. */
export function certify(): void {
  runJob({ kind: "certify", task: task.peek() }, "Proving");
}

/** Asks for the steps, ranges and conflict of a model that is too large to get them unasked. */
export function beThorough(): void {
  thoroughFor.value = openings.peek();
}

export function startSolving(): void {
  let seen = { opening: -1, text: "" };
  effect((): (() => void) | undefined => {
    const now = { opening: openings.value, text: task.value.text };
    const isTyping = now.opening === seen.opening && now.text !== seen.text;
    if (now.opening !== seen.opening) clear();
    seen = now;
    if (!isTyping) {
      untracked(solveAgain);
      return undefined;
    }
    solver.stop();
    stale.value = true;
    stoppedAt.value = search.value = undefined;
    const timer = setTimeout(solveAgain, TYPING_MILLISECONDS);
    return (): void => clearTimeout(timer);
  });
}
