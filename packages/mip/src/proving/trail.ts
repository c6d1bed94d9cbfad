// The bounds that a search in doubles has deduced, kept so that any of them can be proved later. A *fact* is one such
// bound with its cause. The facts of a node form a chain that goes on from its parent's, and outlives the search's own
// trail. Those that hold without any assumption are kept apart, since they may come up at any time and serve all nodes.
import type { Bounds } from "../certificate/axioms.js";
import type { Statement } from "../certificate/statement.js";
import type { Row } from "../types.js";

/** A point of the search. What holds there is the chain that ends at `head`, and the root's facts from before `time`. */
export interface Moment {
  readonly head: Fact | undefined;
  readonly time: number;
}

/** Multipliers in doubles, which are said to show that no point is wanted. Without any, bounds are said to cross. */
export interface Evidence {
  /** Whether they bound the objective. If not, they are said to give a contradiction. */
  readonly isDual: boolean;
  readonly rows: readonly Row[];
  /** The places in `rows` of those that are not 0, and their values. */
  readonly places: ArrayLike<number>;
  readonly multipliers: ArrayLike<number>;
}

export type Cause =
  /** It is assumed or is the model's own, or no rule is known for it. */
  | { readonly kind: "given" }
  /** It follows from sign·row ≤ its bound. */
  | { readonly kind: "row"; readonly row: Row; readonly sign: number }
  | Refuted;

/** The evidence refutes the fact's opposite. */
export interface Refuted {
  readonly kind: "refuted";
  readonly evidence: Evidence;
  /** If that opposite was tried: its fact, and where it led. */
  readonly guess?: Fact;
  readonly after?: Moment;
  /** Otherwise: all facts that the same duals gave, in order. */
  readonly batch?: Fact[];
}

/** A bound that only the better points meet, its opposite, and the bound on the objective that follows from that. */
export interface Aside {
  readonly assumed: Statement;
  readonly opposite: Statement;
  readonly conclusion: Statement;
}

export const GIVEN: Cause = { kind: "given" };

/** As a moment, it is the one just before it was deduced. */
export interface Fact extends Moment {
  readonly side: number;
  readonly value: number;
  readonly cause: Cause;
  /** How many facts come before it in its chain, or -1 for one of the root's. */
  readonly height: number;
  /** The side's fact before it, in its chain or among the root's. */
  readonly older: Fact | undefined;
  /** Whether its proof has been tried. `statement` is then what came of that, which may be weaker than `value`. */
  isSettled: boolean;
  statement: Statement | undefined;
  /** What had to be assumed to prove it. */
  aside: Aside | undefined;
}

export class Trail {
  /** The root's facts in order, without the model's own. */
  readonly rootFacts: Fact[] = [];
  /** By side. */
  private readonly latestOfRoot: (Fact | undefined)[];
  /** The chain that was last looked at, and by side its latest fact. */
  private readonly chain: Fact[] = [];
  private readonly latestInChain: (Fact | undefined)[];
  private clock = 0;

  /** `values` are the bounds in doubles. */
  constructor(bounds: Bounds, values: ArrayLike<number>) {
    this.latestInChain = bounds.map((): undefined => undefined);
    this.latestOfRoot = bounds.map(
      (bound: Statement | undefined, side: number): Fact | undefined =>
        bound && settle(this.create(side, values[side], GIVEN, undefined, -1, undefined), bound),
    );
  }

  now(head: Fact | undefined): Moment {
    return { head, time: this.clock };
  }

  addToRoot(side: number, value: number, cause: Cause): void {
    const fact = this.create(side, value, cause, undefined, -1, this.latestOfRoot[side]);
    this.latestOfRoot[side] = fact;
    this.rootFacts.push(fact);
  }

  /** The chain with one more fact, unless it has that bound already. */
  extend(head: Fact | undefined, side: number, value: number, cause: Cause): Fact {
    const older = this.inChain(side, head);
    if (head && older && older.value >= value) return head;
    return this.create(side, value, cause, head, (head?.height ?? -1) + 1, older);
  }

  /** The strongest fact about a side at a moment. */
  at(side: number, { head, time }: Moment): Fact | undefined {
    let ofRoot = this.latestOfRoot[side];
    while (ofRoot && ofRoot.time >= time) ofRoot = ofRoot.older;
    const local = this.inChain(side, head);
    return local && !(ofRoot && ofRoot.value >= local.value) ? local : ofRoot;
  }

  /** The strongest of the side's facts up to this one that needs no more proof. */
  settledUpTo(fact: Fact): Fact | undefined {
    let found: Fact | undefined = fact;
    while (found && !found.isSettled) found = this.at(fact.side, found);
    return found;
  }

  private create(
    side: number,
    value: number,
    cause: Cause,
    head: Fact | undefined,
    height: number,
    older: Fact | undefined,
  ): Fact {
    const time = this.clock++;
    const fact: Fact = {
      side,
      value,
      cause,
      head,
      time,
      height,
      older,
      isSettled: false,
      statement: undefined,
      aside: undefined,
    };
    if (cause.kind === "refuted") cause.batch?.push(fact);
    return fact;
  }

  private inChain(side: number, head: Fact | undefined): Fact | undefined {
    if (!head) return undefined;
    if (this.chain[head.height] !== head) this.turnTo(head);
    let fact = this.latestInChain[side];
    while (fact && fact.height > head.height) fact = fact.older;
    return fact;
  }

  private turnTo(head: Fact): void {
    const { chain, latestInChain } = this;
    const missing: Fact[] = [];
    let shared: Fact | undefined = head;
    for (; shared && chain[shared.height] !== shared; shared = shared.head) missing.push(shared);
    while (chain.length > (shared?.height ?? -1) + 1) {
      const { side, older } = chain.pop() as Fact;
      latestInChain[side] = older;
    }
    for (const fact of missing.reverse()) {
      chain.push(fact);
      latestInChain[fact.side] = fact;
    }
  }
}

export function settle(fact: Fact, statement: Statement | undefined): Fact {
  fact.isSettled = true;
  fact.statement = statement;
  return fact;
}
