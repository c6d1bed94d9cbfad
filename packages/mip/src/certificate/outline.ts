// The shape of a proof by cases. A *case* is a node of the search: its parent and one more assumption. It is *closed*
// once it has a conclusion, which bounds the objective or is a contradiction. When both halves of a case are closed, their
// join closes it, so the proof is recorded from the leaves up while the search runs, in whatever order it takes them.

import { createQueue } from "../tree/queue.js";
import type { Proof } from "./proof.js";
import { assumeOtherwise, join, type Statement } from "./statement.js";

/** A bound on the objective that can be proved if it is needed. */
export interface Prospect {
  /** About how high it is. */
  readonly estimate: number;
  prove(): Statement | undefined;
}

export class Case<Detail> {
  conclusion: Statement | undefined;
  /** The best that is known of the case while it is open. A half starts with that of the whole. */
  prospect: Prospect | undefined;
  halves: readonly [Case<Detail>, Case<Detail>] | undefined;

  /** `detail` is what its search needs to know of it. */
  constructor(
    public detail: Detail,
    readonly parent?: Case<Detail>,
    readonly assumption?: Statement,
  ) {
    this.prospect = parent?.prospect;
  }

  get estimate(): number {
    return this.prospect?.estimate ?? -Infinity;
  }
}

/** Frees a case's conclusion from what the case assumed on its way, beyond its own assumption. */
export type Discharge<Detail> = (closing: Case<Detail>, conclusion: Statement) => Statement;

export class Outline<Detail> {
  readonly root: Case<Detail>;

  constructor(
    private readonly proof: Proof,
    detail: Detail,
    private readonly discharge?: Discharge<Detail>,
  ) {
    this.root = new Case(detail);
  }

  /** The half of a case that has this assumption. The first call splits the case, and the second gets the other half. */
  half(whole: Case<Detail>, assumption: Statement): Case<Detail> {
    if (whole.halves) return whole.halves[1];
    whole.halves = [
      new Case(whole.detail, whole, assumption),
      new Case(whole.detail, whole, assumeOtherwise(assumption)),
    ];
    return whole.halves[0];
  }

  close(leaf: Case<Detail>, conclusion: Statement): void {
    let shown = conclusion;
    for (let closing: Case<Detail> | undefined = leaf; closing && !closing.conclusion; ) {
      closing.conclusion = this.discharge?.(closing, shown) ?? shown;
      closing.halves = undefined;
      closing.prospect = undefined;
      this.proof.record(closing.conclusion);
      closing = closing.parent;
      const [first, second] = closing?.halves ?? [];
      if (!first?.conclusion || !second?.conclusion) return;
      shown = join(
        first.conclusion,
        first.assumption as Statement,
        second.conclusion,
        second.assumption as Statement,
      );
    }
  }

  /**
   * Cases that together cover the root: closed ones, and at most about `most` open ones, chosen so that the lowest of
   * their estimates is as high as it can be. With `splitsAll`, all open ones are leaves.
   */
  cover(most: number, splitsAll: boolean = false): Case<Detail>[] {
    const found: Case<Detail>[] = [];
    const open = createQueue<Case<Detail>>();
    const file = (part: Case<Detail>): void => {
      if (part.conclusion) found.push(part);
      else open.push(part, part.estimate, 0);
    };
    file(this.root);
    for (let lowest = open.pop(); lowest; lowest = open.pop()) {
      if (lowest.halves && open.entries.length + 2 <= most) lowest.halves.forEach(file);
      else {
        found.push(lowest);
        if (!splitsAll) break;
      }
    }
    return found.concat(open.entries.map(({ node }): Case<Detail> => node));
  }

  /** The best that can be proved of a case as it stands. */
  bestOf(part: Case<Detail>): Statement | undefined {
    let shown = part.conclusion;
    for (let above: Case<Detail> | undefined = part; above && !shown; above = above.parent)
      shown = above.prospect?.prove();
    return shown;
  }

  /** Closes the cases of a cover as they stand. The root stays open if nothing at all is known of one. */
  closeAll(cover: readonly Case<Detail>[]): Statement | undefined {
    for (const part of cover) {
      const shown = this.bestOf(part);
      if (shown) this.close(part, shown);
    }
    return this.root.conclusion;
  }
}
