// Listens at the guide's sink, and files what it hears as facts and evidence. Nothing is proved here.

import { fractionArithmetic } from "@pivotkit/exact";
import type { Statement } from "../certificate/statement.js";
import { assume, sideForm } from "../certificate/statement.js";
import type { Domain } from "../domain/domain.js";
import { rangeOf } from "../domain/sides.js";
import { type Deduction, GUESS, type MultiplierReason, type Reason } from "../search/deductions.js";
import { type Cause, type Evidence, type Fact, GIVEN, type Moment, settle, type Trail } from "./trail.js";

const CROSSING: Evidence = { isDual: false, rows: [], places: [], multipliers: [] };

/** About the memory of a fact with its statement, and of a multiplier with its place. */
const FACT_BYTES = 200;
const MULTIPLIER_BYTES = 12;

/** A prune, and when it came. */
export interface Prune {
  readonly evidence: Evidence;
  readonly moment: Moment;
}

/** A guess that is being tried, as by strong branching. */
interface Trial {
  readonly side: number;
  readonly value: number;
  /** The length of the domain's trail, and the head of the chain, before it. */
  readonly mark: number;
  readonly base: Fact | undefined;
  /** Undefined if the chain had the bound already. */
  readonly guess: Fact | undefined;
  head: Fact | undefined;
  prune?: Prune;
  /** A heuristic's further guesses lead to nothing that is kept. */
  isNested: boolean;
}

function isCopyOf(
  { isDual, rows, places, multipliers }: Evidence,
  reason: MultiplierReason,
  count: number,
): boolean {
  if (isDual !== (reason.kind === "duals") || rows !== reason.rows || places.length !== count) return false;
  for (let k = 0; k < count; k++) if (multipliers[k] !== reason.multipliers[places[k]]) return false;
  return true;
}

export class Recorder {
  /** The end of the present node's chain. */
  head: Fact | undefined;
  /** The latest prune of the present node itself, or of the root. */
  prune: Prune | undefined;
  /** About how much memory the present node's facts and evidence take, as long as it has open nodes below it. */
  bytes = 0;
  private trial: Trial | undefined;
  private latestEvidence: Evidence = CROSSING;
  /** One reason often serves many bounds in a row. */
  private latest: { readonly reason: Reason; readonly cause: Cause } | undefined;

  constructor(
    private readonly domain: Domain,
    private readonly trail: Trail,
  ) {}

  now(): Moment {
    return this.trail.now(this.head);
  }

  /** Goes to a node, whose chain is its parent's and its branch. */
  enter(parentHead: Fact | undefined, side: number, value: number, branch: Statement): void {
    const head = this.trail.extend(parentHead, side, value, GIVEN);
    this.head = head === parentHead ? head : settle(head, branch);
    this.trial = undefined;
    this.bytes = 0;
    if (this.prune?.moment.head) this.prune = undefined;
  }

  /** A copy of multipliers that will be overwritten. A node's bound and its fixings share one. */
  evidenceOf(reason: MultiplierReason): Evidence {
    const { kind, rows, multipliers: all } = reason;
    let count = 0;
    for (let i = 0; i < rows.length; i++) if (all[i] !== 0) count++;
    if (isCopyOf(this.latestEvidence, reason, count)) return this.latestEvidence;
    const [places, multipliers] = [new Int32Array(count), new Float64Array(count)];
    for (let i = 0, k = 0; k < count; i++) {
      if (all[i] === 0) continue;
      places[k] = i;
      multipliers[k++] = all[i];
    }
    this.bytes += MULTIPLIER_BYTES * count;
    this.latestEvidence = { isDual: kind === "duals", rows, places, multipliers };
    return this.latestEvidence;
  }

  /** At the root, what propagation finds when a column with two values left takes the one that raises this side. */
  suppose(side: number): { assumption: Statement; moment: Moment } | undefined {
    const { domain } = this;
    const isBinary = domain.integer[side >> 1] === 1 && rangeOf(side, domain.bound) === 1;
    if (!domain.isAtRoot || domain.isEmpty || !isBinary) return undefined;
    const mark = domain.trail.length;
    domain.tighten(side, domain.bound[side] + 1, GUESS);
    const isFeasible = domain.propagate();
    const { guess, head } = this.trial as Trial;
    domain.backtrack(mark);
    return isFeasible
      ? { assumption: guess?.statement as Statement, moment: this.trail.now(head) }
      : undefined;
  }

  hear(deduction: Deduction): void {
    if (deduction.kind === "cut") return;
    const { reason } = deduction;
    const ended = this.trial && this.domain.trail.length <= this.trial.mark ? this.trial : undefined;
    if (ended) this.trial = undefined;
    if (this.trial?.isNested || reason.kind === "branch" || reason.kind === "replay") return;
    if (deduction.kind === "prune") this.notePrune(reason);
    else if (reason.kind === "guess") this.noteGuess(deduction.side, deduction.value);
    else {
      const { side, value } = deduction;
      this.noteBound(
        side,
        value,
        reason.kind === "dead-end" ? this.deadEnd(side, value, ended) : this.causeOf(reason),
      );
    }
  }

  /** With no assumption in force, the domain has only the root's bounds, and what it deduces holds in all nodes. */
  private base(): Fact | undefined {
    return this.domain.isAtRoot ? undefined : this.head;
  }

  private noteBound(side: number, value: number, cause: Cause): void {
    const { trail, trial } = this;
    if (trial) trial.head = trail.extend(trial.head, side, value, cause);
    else if (this.domain.isAtRoot) trail.addToRoot(side, value, cause);
    else {
      this.head = trail.extend(this.head, side, value, cause);
      this.bytes += FACT_BYTES;
    }
  }

  private noteGuess(side: number, value: number): void {
    if (this.trial) {
      this.trial.isNested = true;
      return;
    }
    const base = this.base();
    const head = this.trail.extend(base, side, value, GIVEN);
    const guess =
      head === base ? undefined : settle(head, assume(sideForm(side), fractionArithmetic.fromNumber(value)));
    this.trial = { side, value, mark: this.domain.trail.length, base, guess, head, isNested: false };
  }

  private notePrune(reason: Reason): void {
    const { trial } = this;
    let evidence = CROSSING;
    if (reason.kind === "duals" || reason.kind === "farkas") evidence = this.evidenceOf(reason);
    if (reason.kind === "row")
      evidence = { isDual: false, rows: [reason.row], places: [0], multipliers: [-reason.sign] };
    (trial ?? this).prune = { evidence, moment: this.trail.now(trial ? trial.head : this.base()) };
  }

  private causeOf(reason: Reason): Cause {
    if (reason.kind === "row") return reason;
    if (reason.kind !== "duals") return GIVEN;
    if (this.latest?.reason !== reason)
      this.latest = { reason, cause: { kind: "refuted", evidence: this.evidenceOf(reason), batch: [] } };
    return this.latest.cause;
  }

  /** The trial must be that of the bound's very opposite, from the present chain, or its proof would assume too much. */
  private deadEnd(side: number, value: number, trial: Trial | undefined): Cause {
    const isOpposite = trial?.side === (side ^ 1) && trial.value === 1 - value && trial.base === this.base();
    if (!isOpposite || trial.isNested || !trial.prune) return GIVEN;
    return { kind: "refuted", evidence: trial.prune.evidence, guess: trial.guess, after: trial.prune.moment };
  }
}
