// A worker thread. Users' code runs only here, where it can be stopped.
import { parentPort } from "node:worker_threads";
import { compare, generate, type Study } from "@pivotkit/lab";
import type { Rule, RuleName } from "pivotkit";
import { causeOf } from "../../failure.js";
import { loadPlugin } from "../../plugins.js";
import { toOptions } from "../solve/options.js";
import type { Answer, Request, WorkerMessage } from "./channel.js";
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
      options: { exact, method },
    });
  isWarm = true;
}

async function answer(request: Request): Promise<Answer> {
  const rule = await loadPlugin<Rule | RuleName>("rule", request.rule);
  const options = (await toOptions(request.flags, undefined)) as Study["options"];
  if (request.kind === "inspect") {
    compare({ models: [], rules: [rule], options });
    return { kind: "inspected", name: typeof rule === "string" ? rule : rule.name };
  }
  const { source, seed } = request;
  const model =
    "model" in source ? source.model : generate(source.family, source.size, { ...source.shape, seed });
  warmUp(request.flags);
  post({ kind: "solving" });
  const [run] = compare({ models: [{ name: "", model }], rules: [rule], seeds: [seed], options });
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
