// Pivots by hand, with undo and redo. Each state is kept as it was shown, so that going back needs no solve.
import { batch, computed, signal } from "@preact/signals";
import { isRuleless } from "../settings.js";
import type { Answer, Move, Views, Walk } from "../worker/protocol.js";
import { answer, frames, position, refusal, runJob, solver, solves, stale, walk } from "./solving.js";
import { goTo, playing, stop, views, walkedTask } from "./stepping.js";

interface Snapshot {
  readonly walk: Walk;
  readonly answer: Answer | undefined;
  readonly position: number;
}

interface History {
  /** The solve that it belongs to. */
  readonly solve: number;
  /** The first is the rule's own walk. */
  readonly past: readonly Snapshot[];
  readonly future: readonly Snapshot[];
}

/** The views that a snapshot keeps on either side of its step. Others are drawn again when they are needed. */
const NEARBY_FRAMES = 20;

const recorded = signal<History>({ solve: -1, past: [], future: [] });
export const history = computed(
  (): History =>
    recorded.value.solve === solves.value ? recorded.value : { solve: solves.value, past: [], future: [] },
);

/** Why no pivot can be chosen at this step, whichever cell is clicked. */
export const obstacle = computed((): string | undefined => {
  const [walked, here] = [walk.value, stop.value];
  if (walked === undefined || here === undefined) return undefined;
  if (isRuleless(walked.method)) return `The ${walked.method} method leaves no pivot to choose by hand.`;
  if (!walked.kinds.includes("dictionary")) return "This model is too large to pivot by hand.";
  if (!here.endsPhase) return undefined;
  if (here !== walked.stops.at(-1)) return "Phase I ends here. Step forward to pivot by hand.";
  return walked.stops.length > 1
    ? "The walk ends here. Step back to pivot by hand."
    : "The walk ends where it starts.";
});

function takeSnapshot(): Snapshot {
  const shown = frames.peek().indexOf(views.peek() as Views);
  const nearby = frames.peek().slice(Math.max(0, shown - NEARBY_FRAMES), shown + NEARBY_FRAMES + 1);
  return {
    walk: { ...(walk.peek() as Walk), frames: nearby },
    answer: answer.peek(),
    position: position.peek(),
  };
}

function restore(snapshot: Snapshot | undefined, rest: Omit<History, "solve">): void {
  if (snapshot === undefined || stale.peek()) return;
  batch((): void => {
    solver.stop();
    recorded.value = { ...rest, solve: solves.peek() };
    walk.value = snapshot.walk;
    frames.value = snapshot.walk.frames;
    answer.value = snapshot.answer;
    goTo(snapshot.position);
  });
}

export function pivotByHand(choice: Omit<Move, "iteration">): void {
  const here = stop.peek();
  if (here === undefined || stale.peek()) return;
  playing.value = false;
  const reason = obstacle.peek();
  if (reason !== undefined) {
    refusal.value = { reason, isMistake: false };
    return;
  }
  const before = takeSnapshot();
  runJob(
    { kind: "pivot", task: walkedTask(), move: { ...choice, iteration: here.iteration } },
    "Pivoting",
    (): void => {
      recorded.value = { solve: solves.peek(), past: [...history.peek().past, before], future: [] };
    },
  );
}

export function undo(): void {
  const { past, future } = history.peek();
  restore(past.at(-1), { past: past.slice(0, -1), future: [takeSnapshot(), ...future] });
}

export function redo(): void {
  const { past, future } = history.peek();
  restore(future[0], { past: [...past, takeSnapshot()], future: future.slice(1) });
}

/** Takes back all pivots by hand, which can itself be undone. */
export function followTheRule(): void {
  const { past } = history.peek();
  restore(past[0], { past: [...past, takeSnapshot()], future: [] });
}
