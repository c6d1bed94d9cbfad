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
import { searchTree } from "../tree/search.js";
import type { NodeOutcome, Space, Tighten } from "../tree/space.js";
import type { Reason } from "./deductions.js";
import { presolveStage, withoutSymmetry } from "./presolve.js";
import { restartedStage, restartPays } from "./restart.js";
import type { Ending, ScaledStage } from "./stage.js";
import { type DoubleSession, openWorkspace, type Workspace } from "./workspace.js";

/** All that a heuristic's own search does counts for the stage in which it runs. */
function enterStage({ control }: DoubleSession, { purpose }: ScaledStage, name: string): void {
  if (purpose !== "heuristic") control.enter(name);
}

/** What the tree sees of a stage in doubles. */
class DoubleSpace implements Space {
  readonly bound: Float64Array;
  readonly trail: readonly number[];
  readonly lp: Space["lp"];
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
    this.firstWork = session.control.work;
    this.learning = startLearning(workspace);
    this.separation = new Separation(workspace, [...separators, ...builtInSeparators(options.cuts)]);
    this.schedule = new Schedule(workspace, [...primalHeuristics, ...heuristics], searchStage);
    this.propagate = startPropagators(workspace, propagators);
  }

  /** Prepares the root for the tree, which solves it once more and draws the conclusions. */
  solveRoot(): void {
    const { session, stage, objective, lp } = this.workspace;
    if (!this.propagate()) return;
    enterStage(session, stage, "heuristics");
    this.schedule.runAtRoot("start");
    enterStage(session, stage, "relaxation");
    if (lp.solve() !== "solved") return;
    let proved = lp.provedBound;
    if (stage.purpose === "optimum") session.goal.follow((): number => objective.prove(proved));
    enterStage(session, stage, "heuristics");
    if (!this.schedule.runAtRoot("relaxation")) return;
    enterStage(session, stage, "cuts");
    this.separation.cutRoot((bound: number): void => {
      proved = Math.max(proved, bound);
    });
    if (lp.solve() !== "solved") return;
    const { prices, pressed, multipliers } = lp.proof;
    this.rootProof = {
      ...lp.proof,
      prices: prices.slice(),
      pressed: pressed.slice(),
      multipliers: multipliers.slice(),
    };
    enterStage(session, stage, "heuristics");
    this.schedule.runAtRoot("root");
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
  enterStage(session, given, "presolve");
  let stage = options.presolve === false ? given : presolveStage(session, given, keepsColumns);
  // Heuristics work near the user's own point, which might be one of the mirror images that are lost.
  if (stage && mayDropPoints && !options.start && !options.hint) stage = withoutSymmetry(session, stage);
  for (let columns = Infinity; stage; ) {
    const workspace = openWorkspace(session, stage);
    if (!isHeuristic && stage !== given && columns === Infinity)
      options.tracker?.reduced(sizeOf(session.problem.matrix), sizeOf(workspace.problem.matrix));
    const space = new DoubleSpace(workspace, mayDropPoints && stage.integer.length < columns);
    space.solveRoot();
    enterStage(session, stage, "tree");
    const ending = searchTree(session, stage, space, isHeuristic ? {} : options);
    if (ending.status !== "restart") return ending;
    columns = stage.integer.length;
    enterStage(session, stage, "presolve");
    stage = presolveStage(session, space.restartedStage(), false);
  }
  return { status: "finished", bound: Infinity };
}
