// A worker thread. Users' code runs only here, where it can be stopped.
import { parentPort } from "node:worker_threads";
import {
  compare,
  type Family,
  generate,
  type ModelFamily,
  type Origin,
  optionsFor,
  recordOf,
  type Study,
} from "@pivotkit/lab";
import type { Model } from "pivotkit";
import { causeOf } from "../../failure.js";
import { loadPlugin } from "../../plugins.js";
import { toOptions } from "../solve/options.js";
import type { Answer, Inspection, Request, Source, WorkerMessage } from "./channel.js";
import type { RunFlags } from "./flags.js";

function post(message: WorkerMessage): void {
  parentPort?.postMessage(message);
}

let isWarm = false;

/** Without this, a thread's first run would pay for compiling the solver, and its rule would look slow. */
function warmUp({ exact, method }: RunFlags): void {
  if (!isWarm)
    compare({
      models: [{ family: "transport", sizes: [3, 4] }],
      rules: ["dantzig"],
      options: { exact, method: method === "dual" || method === "geometric" ? method : undefined },
    });
  isWarm = true;
}

const loadFamily = (given: string): Promise<Family | ModelFamily> => loadPlugin("family", given);
const loadRule = (given: string): Promise<Study["rules"][number]> => loadPlugin("contender", given);

/** A study without rules or without models runs nothing, and refuses what could not be run. */
async function inspect(
  inspection: Inspection,
  options: Study["options"],
): Promise<string | { name: string }> {
  if (inspection.kind === "rule") {
    const rule = await loadRule(inspection.given);
    compare({ models: [], rules: [rule], options });
    return rule;
  }
  const { given, sizes, shape } = inspection;
  const family = await loadFamily(given);
  compare({ models: [{ family, sizes, ...shape }], rules: [] });
  // A user's family that makes no model at all would otherwise fail once for each run.
  if (typeof family !== "string") generate(family, sizes[0]);
  return family;
}

async function modelOf(source: Source, seed: number): Promise<{ model: Model; origin?: Origin }> {
  if ("model" in source) return source;
  const { size, shape } = source;
  const family = await loadFamily(source.family);
  return { model: generate(family, size, { ...shape, seed }), origin: { family, size } };
}

async function answer(request: Request): Promise<Answer> {
  const options = (await toOptions(request.flags, undefined)) as Study["options"];
  if (request.kind !== "run") {
    const plugin = await inspect(request, options);
    return { kind: "inspected", name: typeof plugin === "string" ? plugin : plugin.name };
  }
  const { source, seed } = request;
  const rule = await loadRule(request.rule);
  const { model, origin } = await modelOf(source, seed);
  warmUp(request.flags);
  const own = optionsFor(rule, options, origin);
  post({ kind: "solving", record: recordOf(model, own) });
  const [run] = compare({ models: [{ name: "", model }], rules: [rule], seeds: [seed], options: own });
  const { model: _model, rule: _rule, seed: _seed, ...outcome } = run;
  return { kind: "ran", outcome };
}

/** What a plug-in printed would be lost if the thread were ended before passing it on. */
async function flush(stream: NodeJS.WriteStream): Promise<void> {
  if (stream.writableLength > 0)
    await new Promise((resolve: (error: unknown) => void): unknown => stream.write("", resolve));
}

parentPort?.on("message", async (request: Request): Promise<void> => {
  const reply = await answer(request).catch(
    (error: unknown): Answer => ({ kind: "refused", message: causeOf(error) }),
  );
  await flush(process.stdout);
  await flush(process.stderr);
  post(reply);
});
