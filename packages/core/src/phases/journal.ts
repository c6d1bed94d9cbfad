// Pausing a Phase I driver. A driver is an ordinary function, which cannot wait in the middle of `minimize` while a
// walk's caller thinks. So the call that would iterate leaves the driver by an exception instead, and the walk makes
// the iterations. Then the driver is run again from its start against a journal of all that its context has answered.
// Calls that the journal holds do no work, so the driver comes straight back to where it was, and goes on.
import { PluginError, Stopped } from "../errors.js";
import type { AddedVariable, Phase1Context } from "../phase1.js";
import type { Restore } from "../state/save.js";
import type { ReadonlyVector } from "../tableau.js";

/** Leaves the driver for now. It is a kind of `Stopped` so that the driver is not blamed for it. */
export class Paused extends Stopped {}

/** A call of the context and its answer. "afterPivot" is a call the other way, whose answer is what the driver heard. */
interface Entry {
  readonly call: string;
  readonly answer: unknown;
}

const PLAIN_CALLS = [
  "basicVariable",
  "position",
  "status",
  "value",
  "cost",
  "lower",
  "upper",
  "reducedCost",
  "addedName",
  "shifts",
  "violation",
  "setCost",
  "setBounds",
  "setStatus",
  "exchange",
] as const;

function copyOf<N>({ count, index, value }: ReadonlyVector<N>): ReadonlyVector<N> {
  return { count, index: Array.from(index), value: Array.from(value) };
}

export class Journal {
  private entries: Entry[] = [];
  /** How far the driver has come through the entries. */
  private cursor: number = 0;
  /** Whether the driver is being left. Until it has been, its `finally` blocks must not reach the state. */
  private isLeaving: boolean = false;

  constructor(private readonly label: string) {}

  /** Runs the driver from its start. Undefined if it paused. */
  run<N, Verdict>(
    context: Phase1Context<N>,
    driver: (context: Phase1Context<N>) => Verdict,
  ): Verdict | undefined {
    this.cursor = 0;
    try {
      const verdict = driver(this.wrap(context));
      return this.isLeaving ? undefined : verdict;
    } catch (error) {
      if (this.isLeaving) return undefined;
      throw error;
    } finally {
      this.isLeaving = false;
    }
  }

  pause(): never {
    this.isLeaving = true;
    throw new Paused("cancelled");
  }

  /** Notes that the driver is about to hear of a pivot, or that the call which it paused in is complete. */
  note(call: "afterPivot" | "minimize" | "pivot", answer?: number): void {
    this.cursor = this.entries.push({ call, answer });
  }

  save(): Restore {
    const entries = [...this.entries];
    return (): void => {
      this.entries = [...entries];
    };
  }

  /** The answer that the journal holds, or else that of the real call. */
  private recall<T>(call: string, makeCall: () => T): T {
    if (this.isLeaving) this.pause();
    if (this.cursor === this.entries.length) this.entries.push({ call, answer: makeCall() });
    const entry = this.entries[this.cursor++];
    if (entry.call === call) return entry.answer as T;
    throw new PluginError(`${this.label} must make the same calls each time that it gets the same answers`);
  }

  private wrap<N>(context: Phase1Context<N>): Phase1Context<N> {
    const wrapped = { ...context, variableCount: context.columnCount + context.rowCount };
    for (const call of PLAIN_CALLS) {
      const real = context[call] as (...values: unknown[]) => never;
      wrapped[call] = (...values: unknown[]): never => this.recall(call, () => real(...values));
    }
    wrapped.column = (variable: number) => this.recall("column", () => copyOf(context.column(variable)));
    wrapped.row = (position: number) => this.recall("row", () => copyOf(context.row(position)));
    wrapped.addVariables = (variables: readonly AddedVariable<N>[]): number => {
      const first = this.recall("addVariables", (): number => context.addVariables(variables));
      wrapped.variableCount += variables.length;
      return first;
    };
    wrapped.pivot = (...pivot: Parameters<typeof context.pivot>): void =>
      this.recall("pivot", (): void => context.pivot(...pivot));
    wrapped.minimize = (afterPivot?: (leaving: number) => boolean): void => {
      while (this.entries[this.cursor]?.call === "afterPivot") {
        const leaving = this.entries[this.cursor++].answer as number;
        afterPivot?.(leaving);
      }
      this.recall("minimize", (): void => context.minimize(afterPivot));
    };
    return wrapped;
  }
}
