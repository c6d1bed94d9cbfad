// What the tree sees of a guided search. The tree branches and picks nodes as in any search in doubles, but it drops none
// by itself. A node is "pruned" only once its case has been closed exactly, and is in "doubt" if that has failed.
import { type Fraction, fractionArithmetic } from "@pivotkit/exact";
import type { Bounds } from "../certificate/axioms.js";
import type { Proof } from "../certificate/proof.js";
import type { Statement } from "../certificate/statement.js";
import { rangeOf } from "../domain/sides.js";
import { builtInHeuristics } from "../heuristics/built-in.js";
import { hintHeuristic } from "../heuristics/hint.js";
import { Schedule } from "../heuristics/schedule.js";
import { highest } from "../numbers.js";
import type { DualProof } from "../relaxation/proof.js";
import type { Deduction, Reason } from "../search/deductions.js";
import type { Ending } from "../search/stage.js";
import { searchStage } from "../search/stage-search.js";
import type { Workspace } from "../search/workspace.js";
import { Cut } from "../separators/pool.js";
import { Separation } from "../separators/rounds.js";
import { LARGEST_INTEGER } from "../tolerances.js";
import type { Node, NodeOutcome, Space, Tighten } from "../tree/space.js";
import type { Row } from "../types.js";
import { CutProver, provableSeparators } from "./cuts.js";
import type { RepairingGate } from "./guide.js";
import { Prover } from "./prover.js";
import { TreeRecord } from "./record.js";
import { Recorder } from "./recorder.js";
import type { Target } from "./target.js";
import { Trail } from "./trail.js";
import type { Twins } from "./twins.js";

const { toNumber } = fractionArithmetic;

/** Splits in doubt may fix each integer column from both sides, and go on for this many more. */
const SPARE_DOUBTS = 10;
/** About the memory of a case with its assumption and its prospect. */
const CASE_BYTES = 1500;
/** The root's bound is proved once in so many rounds of cuts. */
const ROUNDS_PER_BOUND = 10;
/** A cut's dual below this share of the objective is noise. */
const DUAL_NOISE = 1e-11;

/** The searches in fractions that a guided one can turn to. Each gives its conclusion if it has finished. */
export interface Retreats {
  within(bounds: Bounds): Statement | "unbounded" | undefined;
  inLattice(nodes: number): Statement | "unbounded" | undefined;
}

export interface Guided {
  readonly proof: Proof;
  readonly twins: Twins;
  readonly target: Target;
  readonly gate: RepairingGate;
  readonly retreats: Retreats;
}

function endingOf(outcome: Statement | "unbounded" | undefined): Ending {
  if (outcome === "unbounded") return { status: outcome, bound: -Infinity };
  return outcome ? { status: "finished", bound: Infinity } : { status: "failed", bound: -Infinity };
}

export class GuidedSpace implements Space {
  readonly bound: Float64Array;
  readonly trail: readonly number[];
  readonly lp: Space["lp"];
  readonly record: TreeRecord;
  /** The conclusion of a search in a lattice basis, which takes the place of the tree's. */
  rescue: Statement | undefined;
  private readonly recorder: Recorder;
  private readonly prover: Prover;
  private readonly separation: Separation;
  private readonly schedule: Schedule;
  /** The root's duals fix more columns whenever the cutoff falls. */
  private rootProof: DualProof | undefined;
  private rootCutoff = Infinity;
  /** How many nodes in a row above the present one were in doubt, and the column to split if this one is. */
  private doubts = 0;
  private doubtful: number | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly guided: Guided,
  ) {
    const { session, stage, domain, lp } = workspace;
    const { proof, twins, target } = guided;
    const { hint, cuts, heuristics } = session.options;
    const trail = new Trail(proof.axioms.bounds, twins.bound);
    this.bound = domain.bound;
    this.trail = domain.trail;
    this.lp = lp.relaxation;
    this.recorder = new Recorder(domain, trail);
    this.prover = new Prover(proof, workspace, twins, trail, target);
    this.record = new TreeRecord(proof, this.prover, this.recorder, trail, session.control.deadline);
    const cutProver = new CutProver(proof, twins, this.prover.facts, this.recorder);
    domain.sink = (deduction: Deduction): void => this.recorder.hear(deduction);
    this.separation = new Separation(workspace, provableSeparators(cuts), (cut: Cut) => cutProver.prove(cut));
    const finders = heuristics === false ? [] : builtInHeuristics(stage.purpose);
    if (hint) finders.unshift(hintHeuristic((j: number): number | undefined => hint[j]));
    this.schedule = new Schedule(workspace, finders, searchStage);
  }

  get pseudocosts(): Space["pseudocosts"] {
    return this.workspace.pseudocosts;
  }

  /** Prepares the root for the tree, which solves it once more and draws the conclusions. */
  solveRoot(): void {
    const { session, lp } = this.workspace;
    const { control } = session;
    if (!lp.propagate()) return;
    control.enter("heuristics");
    this.schedule.runAtRoot("start");
    control.enter("relaxation");
    if (lp.solve() !== "solved") return;
    this.noteDuals();
    this.record.renewBound(1);
    control.enter("heuristics");
    if (!this.schedule.runAtRoot("relaxation")) return;
    control.enter("cuts");
    let rounds = 0;
    this.separation.cutRoot((): void => {
      this.noteDuals();
      // A proof may need an LP of its own, for which a search that has been stopped has no time.
      if (rounds++ % ROUNDS_PER_BOUND === 0) this.record.renewBound(1);
    });
    if (lp.solve() !== "solved") return;
    this.noteDuals();
    this.record.renewBound(1);
    const { prices, pressed, multipliers } = lp.proof;
    this.rootProof = {
      ...lp.proof,
      prices: prices.slice(),
      pressed: pressed.slice(),
      multipliers: multipliers.slice(),
    };
    control.enter("heuristics");
    this.schedule.runAtRoot("root");
  }

  enter(node: Node<number>): boolean {
    this.doubts = node.doubts;
    return this.record.enter(node, this.guided.target.levels().cutoff);
  }

  readonly tighten: Tighten = (side: number, value: number, reason: Reason): void => {
    this.workspace.domain.tighten(side, value, reason);
  };

  backtrack(length: number): void {
    this.workspace.domain.backtrack(length);
  }

  report(): void {}

  nodeBytes(): number {
    return CASE_BYTES + this.recorder.bytes;
  }

  solve(depth: number): NodeOutcome {
    this.workspace.depth = depth;
    this.doubtful = undefined;
    for (;;) {
      const outcome = this.solveOnce();
      if (outcome !== "lazy") return outcome;
    }
  }

  splitInDoubt(doubts: number): number | undefined {
    return doubts <= 2 * this.workspace.lp.integers.length + SPARE_DOUBTS ? this.doubtful : undefined;
  }

  provedBound(): number {
    return this.workspace.lp.provedBound;
  }

  trial(iterationLimit?: number): number {
    return this.workspace.lp.trial(iterationLimit) - this.lp.objective;
  }

  checkpoint(): () => void {
    return this.workspace.lp.checkpoint();
  }

  fractional(): number[] {
    return this.workspace.lp.fractional();
  }

  cutoff(): number {
    return this.workspace.objective.cutoff();
  }

  /** The tree's own bound is not used: the record has the one that is proved. */
  prove(): number {
    return -Infinity;
  }

  settles(): boolean {
    return false;
  }

  improve(tighten: Tighten, _depth: number, startsDive: boolean): boolean {
    const { domain, lp } = this.workspace;
    if (startsDive && (this.schedule.runAtNode() || this.separation.cutNode())) return true;
    const mark = domain.trail.length;
    const before = lp.fractional().length;
    lp.fixByReducedCosts(lp.proof, tighten);
    return domain.trail.length > mark && (!domain.propagate() || lp.fractional().length < before);
  }

  revisitRoot(lowestBound: number): boolean {
    const { lp } = this.workspace;
    this.workspace.depth = 0;
    this.schedule.runBetweenDives(lowestBound);
    if (this.rootProof && this.cutoff() < this.rootCutoff) lp.fixByReducedCosts(this.rootProof, this.tighten);
    this.rootCutoff = this.cutoff();
    lp.propagate();
    return true;
  }

  searchExactly(): Ending {
    const { proof, retreats, gate } = this.guided;
    const moment = this.recorder.now();
    const bounds = proof.axioms.bounds.map((given: Statement | undefined, side: number) =>
      proof.axioms.integer[side >> 1] ? this.prover.facts.boundAt(side, moment) : given,
    );
    const outcome = retreats.within(bounds);
    gate.catchUp();
    if (outcome !== "unbounded") this.record.close(outcome);
    return endingOf(outcome);
  }

  searchLattice(nodes: number): Ending {
    const outcome = this.guided.retreats.inLattice(nodes);
    this.guided.gate.catchUp();
    if (outcome !== "unbounded") this.rescue = outcome;
    return endingOf(outcome);
  }

  private noteDuals(): void {
    const { stage, lp } = this.workspace;
    if (stage.purpose !== "optimum") return;
    const duals = {
      evidence: this.recorder.evidenceOf({ kind: "duals", ...lp.proof }),
      moment: this.recorder.now(),
    };
    this.record.noteDuals(lp.provedBound / stage.costScale, duals);
  }

  private solveOnce(): NodeOutcome | "lazy" {
    const { session, stage, lp } = this.workspace;
    const { gate, target } = this.guided;
    const outcome = lp.solve();
    if (outcome === "pruned" && this.record.closeBy(this.recorder.prune)) return outcome;
    if (outcome !== "solved") return this.solveExactly();
    this.noteDuals();
    const isWhole = lp.fractional().length === 0;
    if (isWhole && gate.offer(this.lp.values).verdict === "lazy") return "lazy";
    if (stage.isOver?.()) return "pruned";
    const isTie = this.lp.objective >= target.levels().tie * stage.costScale;
    if (isTie && this.record.closeByProspect()) return "pruned";
    // A proved cut is a hair weaker than the one that it stands for, so no exact LP that rests on one will settle a tie.
    const cuts = isTie ? this.bindingCuts() : [];
    if (!isWhole) return isTie && cuts.length === 0 && this.solveExactly() === "pruned" ? "pruned" : "solved";
    if (isTie) lp.fixByReducedCosts(lp.proof, this.tighten);
    const wantsMorePoints = !isTie && (session.options.solutions ?? 1) > 1;
    const columns = wantsMorePoints
      ? lp.integers
      : cuts.flatMap(({ index }: Row): readonly number[] => index);
    this.doubtful = isTie && this.doubts === 0 ? undefined : this.mostFrequent(columns);
    return this.doubtful === undefined ? this.solveExactly(columns) : "doubt";
  }

  /** Tries to close the node by an exact LP. If that fails, it picks a fractional column to split, or one of those given. */
  private solveExactly(columns: readonly number[] = []): NodeOutcome | "lazy" {
    const { stage, domain, lp } = this.workspace;
    const { gate, target } = this.guided;
    const exact = this.prover.solve(this.recorder.now());
    const values = exact?.solution.values;
    if (exact?.solution.status === "unbounded") return "unbounded";
    const fractional = values ? lp.integers.filter((j: number): boolean => values[j].d !== 1n) : [];
    if (values && fractional.length === 0 && gate.offerExactly(values).verdict === "lazy") return "lazy";
    if (stage.isOver?.()) return "pruned";
    const shown = exact?.prove();
    if (shown && target.isEnough(shown) && this.record.close(shown)) return "pruned";
    if (!values || domain.isEmpty) return "doubt";
    values.forEach((value: Fraction, j: number): void => {
      this.lp.values[j] = toNumber(value);
    });
    this.doubtful = this.mostFrequent([...fractional, ...columns]);
    return "doubt";
  }

  private bindingCuts(): Row[] {
    const { rows, multipliers } = this.workspace.lp.proof;
    const noise = DUAL_NOISE * Math.abs(this.lp.objective);
    return rows.filter(
      (row: Row, i: number): boolean => row instanceof Cut && Math.abs(multipliers[i]) > noise,
    );
  }

  /** The column that is listed most often, of those that can be split. */
  private mostFrequent(columns: readonly number[]): number | undefined {
    const { integer } = this.workspace.domain;
    const counts = new Map<number, number>();
    for (const j of columns) {
      const canSplit =
        integer[j] && rangeOf(2 * j, this.bound) > 0 && Math.abs(this.lp.values[j]) <= LARGEST_INTEGER;
      if (canSplit) counts.set(j, (counts.get(j) ?? 0) + 1);
    }
    return highest([...counts.keys()], (j: number): number => counts.get(j) as number);
  }
}
