import { type Model, ParseError, PluginError, parse } from "pivotkit";
import { messageOf } from "../text.js";
import { lineInRule, loadRule } from "./own-rule.js";
import type { Failure, Job, Report } from "./protocol.js";
import { answerStopped, certifyTask, pivotByHand, planSolve, solveTask } from "./solve.js";
import { drawFrames } from "./walk.js";

let latest: { readonly text: string; readonly model: Model } | undefined;

function send(report: Report): void {
  self.postMessage(report);
}

function readModel(text: string): Model {
  if (latest?.text !== text) latest = { text, model: parse(text) };
  return latest.model;
}

function describeFailure(error: unknown): Failure {
  const message = messageOf(error);
  if (error instanceof ParseError) {
    return { source: "model", message, line: error.line, column: error.column, length: error.found.length };
  }
  if (error instanceof PluginError) return { source: "rule", message, line: lineInRule(error.cause) };
  return { source: "solver", message };
}

async function perform(job: Job): Promise<void> {
  const { task } = job;
  const model = readModel(task.text);
  const own = task.ruleCode === undefined ? undefined : await loadRule(task.ruleCode);
  if (job.kind === "race") return (await import("./race.js")).race(model, job, own, send);
  const plan = planSolve(model, task, own);
  if (job.kind === "solve") return solveTask(plan, send);
  if (job.kind === "certify") return certifyTask(plan, send);
  if (job.kind === "stopped") return answerStopped(plan, job.found, send);
  if (job.kind === "pivot") return pivotByHand(plan, job.move, send);
  send({ kind: "frames", frames: drawFrames(plan, job.around) });
}

self.onmessage = async ({ data }: MessageEvent<Job>): Promise<void> => {
  try {
    await perform(data);
  } catch (error) {
    send({ kind: "failure", failure: describeFailure(error) });
  }
  send({ kind: "done" });
};
