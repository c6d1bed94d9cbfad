// What the core does between two pivots, in words: shifts made and removed, flips, a basis that repeats.
// A story never changes, so a stepper can keep one with each basis that it may return to.
import type { Iteration, Shift, SolveEvent } from "@pivotkit/core";
import { listNames } from "./names.js";
import type { State } from "./state.js";

/** The latest of a run of degenerate pivots, with those before it. */
interface Stall extends Pick<Iteration, "entering" | "leaving"> {
  readonly earlier?: Stall;
}

/** An event as a sentence, once the state that follows it gives the names. */
type Note = <N>(state: State<N>) => string;

export interface Story {
  /** What has happened since the last pivot. */
  readonly notes: readonly Note[];
  readonly stall?: Stall;
  /** The shifts in force, as the latest event had them. */
  readonly shifts: readonly Shift<unknown>[];
}

export const BEGINNING: Story = { notes: [], shifts: [] };

const CURES = {
  bland: " Bland's rule takes over until a pivot makes progress.",
  lexicographic: " Ties are broken lexicographically until a pivot makes progress.",
  perturbation: "",
  none: "",
} as const;

const PURPOSES = {
  perturbation: { bounds: "to break ties", costs: "to break ties" },
  feasibility: {
    bounds: "so that the point is feasible",
    costs: "so that no variable improves the objective",
  },
  overshoot: { bounds: "to absorb a rounding error", costs: "to absorb a rounding error" },
} as const;

/** How many pivots ago the basis was the one that it is now. */
function cycleLength(stall: Stall | undefined): number | undefined {
  const changed = new Set<number>();
  for (let pivot = stall, length = 1; pivot !== undefined; pivot = pivot.earlier, length++) {
    for (const variable of [pivot.entering, pivot.leaving])
      if (!changed.delete(variable)) changed.add(variable);
    if (changed.size === 0) return length;
  }
  return undefined;
}

/** One note for the costs among the shifts and one for the bounds. `say` gets "the costs of x and y". */
function shiftNotes(
  shifts: readonly Shift<unknown>[],
  say: (what: string, kind: "bounds" | "costs") => string,
): Note[] {
  return (["costs", "bounds"] as const).flatMap((kind: "bounds" | "costs"): Note[] => {
    const own = shifts.filter(({ of }: Shift<unknown>): boolean => (of === "cost") === (kind === "costs"));
    if (own.length === 0) return [];
    const variables = [...new Set(own.map(({ variable }: Shift<unknown>): number => variable))];
    const noun = own.length > 1 ? `the ${kind}` : kind === "costs" ? "the cost" : "a bound";
    return [<N>(state: State<N>): string => say(`${noun} of ${listNames(state, variables, "and")}`, kind)];
  });
}

function newShifts(before: readonly Shift<unknown>[], after: readonly Shift<unknown>[]): Shift<unknown>[] {
  const key = ({ variable, of, to }: Shift<unknown>): string => JSON.stringify([variable, of, to]);
  const known = new Set(before.map(key));
  return after.filter((shift: Shift<unknown>): boolean => !known.has(key(shift)));
}

function notesOn({ stall, shifts }: Story, event: SolveEvent<unknown>): Note[] {
  switch (event.kind) {
    case "shifted":
      return shiftNotes(
        newShifts(shifts, event.shifts),
        (what: string, kind: "bounds" | "costs"): string =>
          `The solver shifts ${what}, ${PURPOSES[event.cause][kind]}.`,
      );
    case "unshifted":
      return shiftNotes(event.shifts, (what: string): string => `The solver restores ${what}.`);
    case "flipped": {
      const variables = [...event.variables].sort((a: number, b: number): number => a - b);
      const purpose = "to the other bound, where the reduced cost has the right sign";
      return [
        <N>(state: State<N>): string => `The solver moves ${listNames(state, variables, "and")} ${purpose}.`,
      ];
    }
    case "repeated": {
      const length = cycleLength(stall);
      const which = ({ iteration }: { iteration: number }): string =>
        length === undefined ? "" : `: it is that of iteration ${iteration - length + 1}`;
      return [<N>(state: State<N>): string => `The basis has repeated${which(state)}.${CURES[event.cure]}`];
    }
    case "stalled":
      return [(): string => `Many pivots in a row have made no progress.${CURES[event.cure]}`];
    case "stabilised":
      return [(): string => "From here on the ratio test prefers large pivots, for numerical stability."];
  }
}

export function hear(story: Story, event: SolveEvent<unknown>): Story {
  const shifts = event.kind === "shifted" ? event.shifts : event.kind === "unshifted" ? [] : story.shifts;
  return { ...story, notes: [...story.notes, ...notesOn(story, event)], shifts };
}

export function afterIteration(
  { stall, shifts }: Story,
  { entering, leaving, degenerate }: Iteration,
): Story {
  return { notes: [], shifts, stall: degenerate ? { entering, leaving, earlier: stall } : undefined };
}

/** Phase II may go on after its end, if the check of the answer fails, and then its notes are still to be told. */
export function afterPhase(story: Story, phase: 1 | 2): Story {
  return phase === 1 ? { notes: [], shifts: story.shifts } : story;
}

export function tell<N>({ notes }: Story, state: State<N>): string[] {
  return notes.map((note: Note): string => note(state));
}
