/**
 * A part of a solve that can save its state, so that a walk goes back to a snapshot at once. If any part cannot,
 * the walk goes back by starting again and repeating its steps, which gives the same state more slowly.
 */
export interface Saveable {
  /** A copy of all that later choices depend on. */
  save?(): unknown;
  /** Goes back to what `save` returned. It may be given the same copy again, so it must not keep or change it. */
  restore?(saved: unknown): void;
}

/**
 * Gives a plug-in its `save` and `restore`, and returns it. They are not enumerable, so a spread copy, which may well
 * add state of its own, does not claim that they cover it.
 */
export function saveable<Part extends object>(part: Part, state: Required<Saveable>): Part & Saveable {
  return Object.defineProperties(part, {
    save: { value: (): unknown => state.save(), writable: true },
    restore: { value: (saved: unknown): void => state.restore(saved), writable: true },
  });
}

/** Declares that a pricer, ratio test or method remembers nothing from one iteration to the next, and returns it. */
export function stateless<Part extends object>(part: Part): Part & Saveable {
  return saveable(part, { save(): void {}, restore(): void {} });
}
