// The search of one stage in doubles: presolve, the root with its cuts and heuristics, and the tree.
import { sizeOf } from "@pivotkit/core";
import { type Learning, startLearning } from "../conflict/learning.js";
import type { Box } from "../fractions/fallback.js";
import { builtInHeuristics } from "../heuristics/built-in.js";
import { hintHeuristic } from "../heuristics/hint.js";
import { Schedule } from "../heuristics/schedule.js";
import { startPropagators } from "../propagators/propagation.js";
import type { DualProof } from "../relaxation/proof.js";
import { builtInSeparators } from "../separators/built-in.js";
import { Separation } from "../separators/rounds.js";
import { SETTLED_SHARE } from "../tolerances.js";
import { pseudocost } from "../tree/branching.js";
import { searchTree } from "../tree/search.js";
import { pointsFirst } from "../tree/selection.js";
import type { NodeOutcome, Space, Tighten } from "../tree/space.js";
import type { TreeRules } from "../tree/view.js";
import { withComponentBounds } from "./components.js";
import type { Reason } from "./deductions.js";
import { lookBeforePresolve } from "./first-look.js";
import { presolveStage, withoutSymmetry } from "./presolve.js";
import { restartedStage, restartPays, restartPaysAtOnce } from "./restart.js";
import type { Ending, ScaledStage } from "./stage.js";
import { type DoubleSession, openWorkspace, type Workspace } from "./workspace.js";

/** The first relaxation pauses after this much work, and after each doubling, for heuristics to do this share of it. */
const FIRST_SLICE = 1.5e8;
const WAITING_SHARE = 0.3;

/** A heuristic's search inherits its pseudocosts, and cares for points and not for the bound. */
const HEURISTIC_RULES: TreeRules = { branching: pseudocost, nodeSelection: pointsFirst };

/** All that a heuristic's own search does counts for the stage in which it runs. */
function enterStage({ control }: DoubleSession, { purpose }: ScaledStage, name: string): void {
  if (purpose !== "heuristic") control.enter(name);
}

/** What the tree sees of a stage in doubles. */
class DoubleSpace implements Space {
  readonly bound: Float64Array;
  readonly trail: readonly number[];
  readonly lp: Space["lp"];
  readonly pseudocosts: Space["pseudocosts"];
  private readonly separation: Separation;
  private readonly schedule: Schedule;
  private readonly propagate: () => boolean;
  /** The root's duals fix more columns whenever the cutoff falls. */
  private rootProof: DualProof | undefined;
  private rootCutoff = Infinity;
  /** The solve's work when this stage began, and when its tree first came back to the root. */
  private readonly firstWork: number;
  private treeBegan: number | undefined;
  private readonly learning: Learning;

  constructor(
    private readonly workspace: Workspace,
    private readonly mayRestart: boolean,
  ) {
    const { session, stage, domain, lp } = workspace;
    const { options } = session;
    const {
      separators = [],
      primalHeuristics = [],
      propagators = [],
      hint,
    } = stage.purpose === "heuristic" ? {} : options;
    const heuristics = options.heuristics === false ? [] : builtInHeuristics(stage.purpose);
    if (hint) heuristics.unshift(hintHeuristic((j: number): number | undefined => hint[stage.origin[j]]));
    this.bound = domain.bound;
    this.trail = domain.trail;
    this.lp = lp.relaxation;
    this.pseudocosts = workspace.pseudocosts;
    this.firstWork = session.control.work;
    this.learning = startLearning(workspace);
    this.separation = new Separation(workspace, [...separators, ...builtInSeparators(options.cuts)]);
    this.schedule = new Schedule(workspace, [...primalHeuristics, ...heuristics], searchStage);
    this.propagate = startPropagators(workspace, propagators);
  }

  /**
   * Prepares the root for the tree, which solves it once more and draws the conclusions. True if so much has been fixed
   * that a restart should come first.
   */
  solveRoot(): boolean {
    const { session, stage, objective, lp } = this.workspace;
    if (!this.propagate()) return false;
    enterStage(session, stage, "heuristics");
    this.schedule.runAtRoot("start");
    if (this.solveFirstRelaxation() !== "solved") return false;
    let proved = lp.provedBound;
    if (stage.purpose === "optimum") session.goal.follow((): number => objective.prove(proved));
    const restartsAtOnce = (): boolean =>
      this.mayRestart &&
      !session.goal.closesGap(objective.prove(proved)) &&
      restartPaysAtOnce(this.workspace);
    enterStage(session, stage, "heuristics");
    if (!this.schedule.runAtRoot("relaxation", this.fixByNewCutoff)) return false;
    enterStage(session, stage, "cuts");
    this.separation.cutRoot((bound: number): void => {
      proved = Math.max(proved, bound);
    }, restartsAtOnce);
    if (lp.solve() !== "solved") return false;
    if (restartsAtOnce()) return true;
    const { prices, pressed, multipliers } = lp.proof;
    this.rootProof = {
      ...lp.proof,
      prices: prices.slice(),
      pressed: pressed.slice(),
      multipliers: multipliers.slice(),
    };
    enterStage(session, stage, "heuristics");
    return this.schedule.runAtRoot("root", this.fixByNewCutoff) && restartsAtOnce();
  }

  /** For the solved root. False if it is no longer solved. */
  private readonly fixByNewCutoff = (): boolean => {
    const { lp } = this.workspace;
    const mark = this.trail.length;
    lp.fixByReducedCosts(lp.proof, this.tighten);
    return this.trail.length === mark || lp.solve() === "solved";
  };

  /** A relaxation that takes long is paused now and then, so that a time limit does not find the first point unimproved. */
  private solveFirstRelaxation(): NodeOutcome {
    const { session, stage, lp } = this.workspace;
    enterStage(session, stage, "relaxation");
    for (let work = FIRST_SLICE; stage.purpose === "optimum" && !lp.advance(work); work *= 2) {
      enterStage(session, stage, "heuristics");
      this.schedule.runWhileWaiting(WAITING_SHARE * work);
      enterStage(session, stage, "relaxation");
    }
    return lp.solve();
  }

  readonly tighten: Tighten = (side: number, value: number, reason: Reason): void => {
    this.workspace.domain.tighten(side, value, reason);
  };

  backtrack(length: number): void {
    this.workspace.domain.backtrack(length);
  }

  report(reason: Reason): void {
    this.workspace.domain.report(reason);
  }

  solve(depth: number): NodeOutcome {
    const { session, stage, lp } = this.workspace;
    this.workspace.depth = depth;
    const outcome = this.propagate() ? lp.solve() : "pruned";
    if (outcome !== "unbounded") return outcome;
    // Presolve, a dropped bound or a tolerance can each make a ray where the model has none.
    return stage.purpose === "optimum" && session.fallback.solveRelaxation().status === "unbounded"
      ? outcome
      : "doubt";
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

  prove(bound: number): number {
    return this.workspace.objective.prove(bound);
  }

  settles(reached: number, bound: number): boolean {
    const { objective } = this.workspace;
    return objective.isWithin(bound, objective.fromUsers(reached), SETTLED_SHARE);
  }

  improve(tighten: Tighten, _depth: number, startsDive: boolean): boolean {
    const { stage, domain, lp } = this.workspace;
    if (
      startsDive &&
      stage.purpose !== "heuristic" &&
      (this.schedule.runAtNode() || this.separation.cutNode())
    )
      return true;
    const mark = domain.trail.length;
    const before = lp.fractional().length;
    lp.fixByReducedCosts(lp.proof, tighten);
    return domain.trail.length > mark && (!domain.propagate() || lp.fractional().length < before);
  }

  revisitRoot(lowestBound: number): boolean {
    const { session, stage, lp } = this.workspace;
    this.treeBegan ??= session.control.work;
    this.workspace.depth = 0;
    if (stage.purpose !== "heuristic") this.schedule.runBetweenDives(lowestBound);
    if (this.rootProof && this.cutoff() < this.rootCutoff) lp.fixByReducedCosts(this.rootProof, this.tighten);
    this.rootCutoff = this.cutoff();
    lp.propagate();
    const treeWork = session.control.work - this.treeBegan;
    return !(this.mayRestart && restartPays(this.workspace, this.treeBegan - this.firstWork, treeWork));
  }

  restartedStage(): ScaledStage {
    return restartedStage(this.workspace, this.separation.rootCuts());
  }

  inferences(side: number): number {
    return this.learning.inferences.mean(side);
  }

  conflicts(side: number): number {
    return this.learning.conflicts.scoreOf(side);
  }

  searchExactly(): Ending {
    const { session, stage, domain, lp } = this.workspace;
    const box: Box = lp.integers
      .filter((j: number): boolean => session.problem.integer[stage.origin[j]] === 1)
      .map((j: number) => [stage.origin[j], domain.lower(j), domain.upper(j)]);
    return session.fallback.search(session.goal, box, stage.purpose === "any-point");
  }

  searchLattice(nodes: number): Ending {
    const { session, stage } = this.workspace;

    if (stage.purpose === "heuristic") return { status: "failed", bound: -Infinity };
    if (stage.purpose === "optimum" && session.fallback.solveRelaxation().status === "unbounded") {
      return { status: "unbounded", bound: -Infinity };
    }
    return session.fallback.searchLattice(session.goal, nodes, stage.purpose === "any-point");
  }
}

export function searchStage(session: DoubleSession, given: ScaledStage): Ending {
  const { options } = session;
  const isHeuristic = given.purpose === "heuristic";
  const hasOwnPlugins = [options.separators, options.primalHeuristics, options.propagators].some(
    (list) => list?.length,
  );
  const keepsColumns = !isHeuristic && (session.keepsAllPoints || hasOwnPlugins);
  const mayDropPoints = options.presolve !== false && !isHeuristic && !keepsColumns;
  if (mayDropPoints) lookBeforePresolve(session, given, searchStage);
  enterStage(session, given, "presolve");
  let stage = options.presolve === false ? given : presolveStage(session, given, keepsColumns);
  // Heuristics work near the user's own point, which might be one of the mirror images that are lost.
  if (stage && mayDropPoints && !options.start && !options.hint) stage = withoutSymmetry(session, stage);
  // A limit on nodes asks for one tree.
  if (stage?.purpose === "optimum" && mayDropPoints && options.nodeLimit === undefined)
    stage = withComponentBounds(session, stage);
  for (let columns = Infinity; stage; ) {
    const workspace = openWorkspace(session, stage);
    if (!isHeuristic && stage !== given && columns === Infinity)
      options.tracker?.reduced(sizeOf(session.problem.matrix), sizeOf(workspace.problem.matrix));
    const space = new DoubleSpace(workspace, mayDropPoints && stage.integer.length < columns);
    const restartsAtOnce = space.solveRoot();
    enterStage(session, stage, "tree");
    if (!restartsAtOnce) {
      const ending = searchTree(session, stage, space, isHeuristic ? HEURISTIC_RULES : options);
      if (ending.status !== "restart") return ending;
    }
    columns = stage.integer.length;
    enterStage(session, stage, "presolve");
    stage = presolveStage(session, space.restartedStage(), false);
  }
  return { status: "finished", bound: Infinity };
}
