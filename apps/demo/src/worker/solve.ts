import { relaxLogic } from "@pivotkit/model";
import { type Model, type Options, type Result, type Rule, solve } from "pivotkit";
import { LIMITS } from "../limits.js";
import { describeAnswer } from "./answer.js";
import { describeModel } from "./outline.js";
import { reportProgress } from "./progress.js";
import type { Move, SearchReport, Send, Task, Walk } from "./protocol.js";
import { needsSearch, stoppedResult, watchSearch } from "./search.js";
import type { Numeric } from "./trace.js";
import { planWalk, runWalk, type WalkPlan, whyNot } from "./walk.js";

export interface SolvePlan extends WalkPlan {
  /** The model as it was read. The walk's has no logical constraints. */
  readonly given: Model;
}

export function planSolve(given: Model, task: Task, own: Rule | undefined): SolvePlan {
  return { ...planWalk(relaxLogic(given), task, own), given };
}

function isThorough({ task, model }: WalkPlan): boolean {
  return task.thorough || model.matrix.value.length <= LIMITS.thoroughEntries;
}

function explaining(plan: WalkPlan): Options<Numeric> {
  return { ranging: isThorough(plan), conflict: isThorough(plan) };
}

function sendAnswer(plan: SolvePlan, result: Result<Numeric>, send: Send, walk?: Walk): void {
  send({ kind: "answer", answer: describeAnswer(plan.given, result, isThorough(plan)), walk });
}

function sendWalk(plan: WalkPlan, send: Send): void {
  if (isThorough(plan))
    send({ kind: "walk", walk: runWalk(plan, reportProgress("Tracing the steps", send)).walk });
}

function runSearch(plan: SolvePlan, send: Send): Result<Numeric> {
  const watcher = watchSearch(send);
  const result = solve(plan.given, { ...explaining(plan), ...watcher.options });
  watcher.finish(result);
  return result;
}

/** The answer is the walk's own, unless the model needs a search or the reader has left a large one to the solver. */
function answerAndWalk(plan: SolvePlan, send: Send): void {
  const { model, task } = plan;
  const { exact } = plan.options;
  const automatic = task.settings.rule === "auto";
  const searches = needsSearch(plan.given);
  const solving = (): Options<Numeric> => ({ ...explaining(plan), ...reportProgress("Solving", send) });
  if (searches || (automatic && !exact)) {
    if (task.moves.length === 0)
      sendAnswer(plan, searches ? runSearch(plan, send) : solve(model, solving()), send);
    sendWalk(plan, send);
  } else {
    const { walk, result } = runWalk(plan, solving());
    const givesUp = automatic && result.status === "iteration-limit";
    sendAnswer(plan, givesUp ? solve(model, { ...solving(), exact }) : result, send, walk);
  }
}

export function solveTask(plan: SolvePlan, send: Send): void {
  send({ kind: "outline", outline: describeModel(plan.given) });
  answerAndWalk(plan, send);
}

/** Searches again, exactly, for an answer that carries its proof. The walk stays as it is. */
export function certifyTask(plan: SolvePlan, send: Send): void {
  const result = solve(plan.given, {
    ...explaining(plan),
    ...reportProgress("Proving", send),
    certificate: true,
  });
  send({ kind: "certified", answer: describeAnswer(plan.given, result, isThorough(plan)) });
}

/** Answers with what the page heard from a search before the reader stopped it. */
export function answerStopped(plan: SolvePlan, found: SearchReport, send: Send): void {
  send({ kind: "outline", outline: describeModel(plan.given) });
  sendAnswer(plan, stoppedResult(plan.given, found), send);
  sendWalk(plan, send);
}

/** Makes the move in place of all later ones, and lets the rule finish. */
export function pivotByHand(plan: SolvePlan, move: Move, send: Send): void {
  const reason = whyNot(plan, move);
  const moves = [
    ...plan.task.moves.filter((earlier: Move): boolean => earlier.iteration < move.iteration),
    move,
  ];
  if (reason === undefined) answerAndWalk({ ...plan, task: { ...plan.task, moves } }, send);
  else send({ kind: "refusal", reason });
}
