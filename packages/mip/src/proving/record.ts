// The record of a guided tree: its cases, the bounds that they are closed with, and the bound of the whole.
import { type Fraction, fractionArithmetic } from "@pivotkit/exact";
import { type Case, Outline, type Prospect } from "../certificate/outline.js";
import type { Proof } from "../certificate/proof.js";
import { assume, NOTHING, type Statement, sideForm } from "../certificate/statement.js";
import { Stop } from "../search/control.js";
import type { Node } from "../tree/space.js";
import { factsBetween } from "./facts.js";
import type { Demand, Prover } from "./prover.js";
import type { Prune, Recorder } from "./recorder.js";
import type { Fact, Trail } from "./trail.js";

const { compare, fromNumber, toNumber, negate, infinity } = fractionArithmetic;

/** An open node's bound is proved to within the first of these shares of its estimate that rounding has room for. */
const SHORTFALL_SHARES = [1e-8, 1e-5];
/** The bound of a running search is proved anew when the nodes have grown by this factor, from this share of them. */
const RENEWAL_GROWTH = 1.3;
const RENEWAL_SHARE = 0.03;
/** The bounds of the open nodes of a stopped search get at most this share of its time limit, and at least this long. */
const CLOSING_SHARE = 0.05;
const CLOSING_MILLISECONDS = 100;

/** The detail of a case is the head of its chain of facts. */
type Head = Fact | undefined;

/** The bound that a solved node's duals give. */
class DualBound implements Prospect {
  shown: Statement | undefined;
  isTried = false;

  constructor(
    readonly estimate: number,
    readonly duals: Prune,
    private readonly record: TreeRecord,
    /** What was last proved of the node before these duals. */
    readonly earlier: Statement | undefined,
  ) {}

  prove(): Statement | undefined {
    return this.record.proveOpen(this) ?? this.earlier;
  }
}

export class TreeRecord {
  /** The bound that was last proved for the whole tree. */
  bound: Fraction = negate(infinity);
  private readonly outline: Outline<Head>;
  private readonly cases = new WeakMap<Node<number>, Case<Head>>();
  private present: Case<Head>;
  private openCount = 1;
  private entered = 0;
  private nextRenewal = 1;
  private readonly began = performance.now();
  private readonly timing = { proofs: 0, milliseconds: 0 };
  /** When the bounds of open nodes can no longer be waited for. */
  private lastMoment = Infinity;

  constructor(
    private readonly proof: Proof,
    private readonly prover: Prover,
    private readonly recorder: Recorder,
    trail: Trail,
    private readonly deadline: number,
  ) {
    this.outline = new Outline<Head>(
      proof,
      undefined,
      ({ parent, detail }: Case<Head>, conclusion: Statement) =>
        prover.facts.discharge(
          conclusion,
          parent ? factsBetween(detail, parent.detail) : [...trail.rootFacts].reverse(),
        ),
    );
    this.present = this.outline.root;
  }

  get conclusion(): Statement | undefined {
    return this.outline.root.conclusion;
  }

  /** Goes to a node. False if its parent's bound, which is above the cutoff, has closed it. */
  enter(node: Node<number>, cutoff: number): boolean {
    const { recorder, outline } = this;
    this.present.detail = recorder.head;
    if (performance.now() + this.closingTime() >= this.deadline) throw new Stop("time-limit");
    const [[side, value]] = node.tightenings;
    const whole = this.cases.get(node.parent as Node<number>) ?? outline.root;
    if (!whole.halves) this.openCount++;
    const half = outline.half(whole, assume(sideForm(side), fromNumber(value)));
    recorder.enter(whole.detail, side, value, half.assumption as Statement);
    this.present = half;
    this.cases.set(node, half);
    if (++this.entered >= this.nextRenewal) this.renewBound(RENEWAL_SHARE * this.entered);
    return !(half.estimate > cutoff && this.closeByProspect());
  }

  /** Takes note of the duals of the present node, and about what they prove. */
  noteDuals(estimate: number, duals: Prune): void {
    const before = this.present.prospect as DualBound | undefined;
    if (estimate >= this.present.estimate)
      this.present.prospect = new DualBound(estimate, duals, this, before?.shown ?? before?.earlier);
  }

  closeByProspect(): boolean {
    const prospect = this.present.prospect as DualBound | undefined;
    if (!prospect) return false;
    const demand = this.prover.closing();
    const { shown: known, duals } = prospect;
    const shown = known && demand.isMet(known) ? known : this.prove(duals, demand);
    if (shown) prospect.shown = shown;
    return this.close(shown);
  }

  closeBy(prune: Prune | undefined): boolean {
    return this.close(prune && this.prove(prune, this.prover.closing()));
  }

  /** Closes the present node, if there is a conclusion to do so with. */
  close(conclusion: Statement | undefined): boolean {
    if (!conclusion) return false;
    this.present.detail = this.recorder.head;
    this.outline.close(this.present, conclusion);
    this.openCount--;
    return true;
  }

  /** Proves the bound of the whole from about so many open nodes. */
  renewBound(most: number): void {
    const { proof, outline } = this;
    this.nextRenewal = RENEWAL_GROWTH * this.entered + 1;
    const bounds = outline
      .cover(most)
      .map((part: Case<Head>): Fraction => proof.boundBy(outline.bestOf(part)));
    const lowest = bounds.reduce(
      (least: Fraction, bound: Fraction): Fraction => (compare(bound, least) < 0 ? bound : least),
      this.prover.facts.lowestAside,
    );
    if (compare(lowest, this.bound) > 0) this.bound = lowest;
  }

  /** Closes a tree that has ended early, as far as a limit on time allows. Other limits leave time for all open nodes. */
  closeEarly(isHurried: boolean): Statement | undefined {
    const { timing, outline } = this;
    const now = performance.now();
    const left = this.deadline < Infinity ? Math.min(this.deadline - now, this.closingTime()) : 0;
    const allowed = isHurried ? Math.max(left, CLOSING_MILLISECONDS) : Infinity;
    this.lastMoment = now + 2 * allowed;
    this.prover.maySolve = false;
    this.present.detail = this.recorder.head;
    const most = Math.max(
      (allowed * (timing.proofs + 1)) / timing.milliseconds,
      RENEWAL_SHARE * this.entered,
    );
    return outline.closeAll(outline.cover(most));
  }

  proveOpen(prospect: DualBound): Statement | undefined {
    if (prospect.shown || prospect.isTried || performance.now() > this.lastMoment) return prospect.shown;
    const { estimate, duals } = prospect;
    for (const share of SHORTFALL_SHARES) {
      const level = estimate - share * (1 + Math.abs(estimate));
      const isMet = ({ form, limit }: Statement): boolean => form === NOTHING || toNumber(limit) >= level;
      prospect.shown ??= this.prove(duals, { level, isMet });
    }
    // The root's bound stands in for all that cannot be proved, so it alone is worth an exact LP.
    if (prospect === this.outline.root.prospect) prospect.shown ??= this.prover.solve(duals.moment)?.prove();
    prospect.isTried = true;
    return prospect.shown;
  }

  /** About how long it would take to prove the bounds of the open nodes, up to what the time limit can spare. */
  private closingTime(): number {
    const { proofs, milliseconds } = this.timing;
    return Math.min(
      (this.openCount * milliseconds) / (proofs + 1),
      CLOSING_SHARE * (this.deadline - this.began),
    );
  }

  private prove({ evidence, moment }: Prune, demand: Demand): Statement | undefined {
    const before = performance.now();
    const shown = this.prover.prove(evidence, moment, demand);
    if (shown) this.proof.record(shown);
    this.timing.proofs++;
    this.timing.milliseconds += performance.now() - before;
    return shown;
  }
}
