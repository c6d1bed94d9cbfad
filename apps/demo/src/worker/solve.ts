import { createStepper } from "@pivotkit/textbook";
import { type Observer, type Options, type Result, type Rule, solve } from "pivotkit";
import { LIMITS } from "../limits.js";
import { describeAnswer } from "./answer.js";
import { describeModel } from "./outline.js";
import { reportProgress } from "./progress.js";
import type { Move, Send, Status, Walk } from "./protocol.js";
import type { Numeric } from "./trace.js";
import { runWalk, type WalkPlan } from "./walk.js";

/** The answer is the walk's own, unless the model is integer or the reader has left a large one to the solver. */
function answerAndWalk(plan: WalkPlan, send: Send): void {
  const { model, task } = plan;
  const { exact } = plan.options;
  const thorough = task.thorough || model.matrix.value.length <= LIMITS.thoroughEntries;
  const automatic = task.settings.rule === "auto";
  const integer = model.integer.includes(1);
  const solving = (): Options<Numeric> => ({
    ranging: thorough,
    conflict: thorough,
    ...reportProgress("Solving", send),
  });
  const answer = (result: Result<Numeric>, walk?: Walk): void =>
    send({ kind: "answer", answer: describeAnswer(model, result, thorough), walk });

  if (integer || (automatic && !exact)) {
    if (task.moves.length === 0) answer(solve(model, solving()));
    if (thorough) send({ kind: "walk", walk: runWalk(plan, reportProgress("Tracing the steps", send)).walk });
    return;
  }
  const { walk, result } = runWalk(plan, solving());
  answer(
    automatic && result.status === "iteration-limit" ? solve(model, { ...solving(), exact }) : result,
    walk,
  );
}

export function solveTask(plan: WalkPlan, send: Send): void {
  send({ kind: "outline", outline: describeModel(plan.model) });
  answerAndWalk(plan, send);
}

function whyNot({ model, instance, rule, options, task, kinds }: WalkPlan, wanted: Move): string | undefined {
  if (!kinds.includes("dictionary")) return "This model is too large to pivot by hand.";
  if (wanted.iteration >= LIMITS.handPivots)
    return `Only the first ${LIMITS.handPivots} pivots can be chosen by hand.`;
  const stepper = createStepper(instance, [], {
    rule,
    solve: (scripted: Rule, observer: Observer<Numeric>): { status: Status } =>
      solve(model, { ...options, rule: scripted, observer }),
  });
  for (let iteration = 0; iteration < wanted.iteration; iteration++) {
    const move = task.moves.find((earlier: Move): boolean => earlier.iteration === iteration);
    if (move === undefined) stepper.step();
    else stepper.pivot(move);
  }
  return stepper.whyNot(wanted);
}

/** Makes the move in place of all later ones, and lets the rule finish. */
export function pivotByHand(plan: WalkPlan, move: Move, send: Send): void {
  const reason = whyNot(plan, move);
  const moves = [
    ...plan.task.moves.filter((earlier: Move): boolean => earlier.iteration < move.iteration),
    move,
  ];
  if (reason === undefined) answerAndWalk({ ...plan, task: { ...plan.task, moves } }, send);
  else send({ kind: "refusal", reason });
}
