// Learning from dead ends. It listens at the sink for prunes, and learns two kinds of row that hold in the whole tree: the
// sum of rows by which multipliers proved a prune (a dual proof; Witzig, Berthold and Heinz, 2017), and a set of binaries
// that cannot all take the values that they had (a conflict). Those rows only propagate, and never enter the relaxation.
import { Inequality } from "../domain/inequality.js";
import { signOf } from "../domain/sides.js";
import { ranked } from "../numbers.js";
import type { Deduction } from "../search/deductions.js";
import type { Workspace } from "../search/workspace.js";
import type { Row } from "../types.js";
import { explain } from "./explain.js";

/** A learned row has at most this many terms, and this share of the columns more. */
const LONGEST = 15;
const LONGEST_SHARE = 0.1;
/** The learned rows together have at most this many terms, and as many more as the problem. Each slows propagation. */
const MOST_TERMS = 4000;
/** They get all that room once they make this share of the prunes, and the second share of it if they make none. */
const USEFUL_SHARE = 0.2;
const LEAST_ROOM = 0.1;
/** Analysis may take this share of all work, and the second share while what it learns is pruning. */
const WORK_SHARE = 0.02;
const WORK_SHARE_WHEN_USEFUL = 0.2;
/** Each conflict counts this much more than the one before it in the scores for branching. */
const SCORE_GROWTH = 1.02;
const LARGEST_SCORE = 1e50;

export class ConflictAnalysis {
  /** By side, how much raising it has had to do with recent conflicts. */
  private readonly scores: Float64Array;
  /** Each learned row, and the count of prunes at which it was last a reason. */
  private readonly learned = new Map<Inequality, number>();
  private pending: Row[] = [];
  /** Learned since the root was last visited, where they may tighten bounds for good. */
  private recent: Inequality[] = [];
  private readonly longest: number;
  private readonly mostTerms: number;
  private terms = 0;
  private prunes = 0;
  /** The prunes that a learned row made. */
  private ownPrunes = 0;
  private spent = 0;
  private scoreStep = 1;

  constructor(private readonly workspace: Workspace) {
    const { columns, index } = workspace.problem.matrix;
    this.scores = new Float64Array(2 * columns);
    this.longest = LONGEST + LONGEST_SHARE * columns;
    this.mostTerms = MOST_TERMS + index.length;
  }

  hear({ kind, reason }: Deduction): void {
    const isOwn = reason instanceof Inequality && reason.isLearned;
    if (isOwn && this.learned.has(reason)) this.learned.set(reason, this.prunes);
    if (kind !== "prune" || this.workspace.domain.isAtRoot) return;
    const { control } = this.workspace.session;
    this.prunes++;
    if (isOwn) this.ownPrunes++;
    if (this.spent > (WORK_SHARE + (WORK_SHARE_WHEN_USEFUL * this.ownPrunes) / this.prunes) * control.work)
      return;
    const before = control.work;
    if (reason instanceof Inequality) this.learnConflict(reason);
    else if (reason.kind === "duals" || reason.kind === "farkas")
      this.learnFromProof(reason.kind === "duals");
    this.spent += control.work - before;
  }

  /** Gives the domain the rows learned since the last call. It must not be in the middle of propagating. */
  release(): void {
    const { domain } = this.workspace;
    if (this.recent.length > 0 && domain.isAtRoot) {
      for (const inequality of this.recent) if (this.learned.has(inequality)) domain.wake(inequality);
      this.recent = [];
    }
    if (this.pending.length === 0) return;
    for (const row of this.pending) {
      domain.sink?.({ kind: "cut", row, reason: { kind: "conflict" } });
      const inequality = domain.watch(row, 1, row.upper);
      inequality.isLearned = true;
      this.learned.set(inequality, this.prunes);
      this.recent.push(inequality);
      this.terms += row.index.length;
    }
    this.pending = [];
    const room = this.mostTerms * Math.min(1, LEAST_ROOM + this.ownPrunes / (USEFUL_SHARE * this.prunes));
    if (this.terms > room) this.forgetDownTo(room / 2);
  }

  private learnFromProof(usesCutoff: boolean): void {
    const { domain, lp, objective } = this.workspace;
    const row = lp.proofRow(usesCutoff ? objective.cutoff() : undefined);
    if (!row) return;
    if (row.index.length <= this.longest) this.pending.push(row);
    else this.learnConflict(new Inequality(row, 1, row.upper, domain.bound, domain.rootBound));
  }

  private learnConflict(failed: Inequality): void {
    const { domain } = this.workspace;
    const sides = explain(domain, failed, this.longest);
    if (!sides) return;
    // At least one of the sides stays at its bound in the root.
    const upper = sides.reduce((sum: number, side: number): number => sum + domain.rootBound[side] + 1, -1);
    this.pending.push({
      index: sides.map((side: number): number => side >> 1),
      value: sides.map(signOf),
      lower: -Infinity,
      upper,
    });
    for (const side of sides) this.scores[side] += this.scoreStep;
    this.scoreStep *= SCORE_GROWTH;
    if (this.scoreStep < LARGEST_SCORE) return;
    for (let side = 0; side < this.scores.length; side++) this.scores[side] /= this.scoreStep;
    this.scoreStep = 1;
  }

  /** How much raising the side has had to do with recent conflicts. A side in the latest alone has about 1. */
  scoreOf(side: number): number {
    return this.scores[side] / this.scoreStep;
  }

  /** Forgets first the rows that have been no reason for the longest. */
  private forgetDownTo(terms: number): void {
    const stale = new Set<Inequality>();
    for (const [inequality] of ranked(
      [...this.learned],
      ([, lastUse]: [Inequality, number]): number => -lastUse,
    )) {
      if (this.terms <= terms) break;
      stale.add(inequality);
      this.learned.delete(inequality);
      this.terms -= inequality.sides.length;
    }
    this.workspace.domain.unwatch(stale);
  }
}
