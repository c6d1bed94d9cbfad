// The worker's side of a solve: parse, solve, and write the report.
import { Console } from "node:console";
import { once } from "node:events";
import { Writable } from "node:stream";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { InputError, type Model } from "@pivotkit/model";
import type { Options } from "pivotkit";
import { exitCodeOf } from "../../exit-codes.js";
import { describeFailure } from "../../failure.js";
import { printable } from "../../io/printable.js";
import { decodeModel } from "../../io/read-model.js";
import { inPieces } from "../../io/terminal.js";
import { jsonLines } from "../../report/json.js";
import type { Value } from "../../report/numbers.js";
import { resultReport } from "../../report/result.js";
import { spaced } from "../../report/wording.js";
import { solveCancellably } from "./cancel.js";
import { type Input, type Job, UNWRITTEN, type WorkerMessage } from "./channel.js";
import type { SolveFlags } from "./flags.js";
import { blamePlugins, toOptions } from "./options.js";
import { publishProgress } from "./progress.js";
import { watchSteps } from "./steps.js";

/** With this many pieces unwritten the worker waits, so that a slow reader cannot fill the memory. */
const MOST_UNWRITTEN = 16;

const job: Job = workerData;
const port = parentPort as MessagePort;

function post(message: WorkerMessage): void {
  port.postMessage(message);
}

function write(kind: "stdout" | "stderr", text: string): void {
  const unwritten = Atomics.add(job.signals, UNWRITTEN, 1) + 1;
  post({ kind, text });
  if (unwritten >= MOST_UNWRITTEN) Atomics.wait(job.signals, UNWRITTEN, unwritten);
}

function print(lines: Iterable<string>): void {
  for (const piece of inPieces(lines)) write("stdout", piece);
}

/** A worker's own console holds its lines back while the thread is busy, which a rule's author would not expect. */
function createConsole(): Console {
  return new Console(
    new Writable({
      write(chunk: Buffer, _encoding: string, done: () => void): void {
        write("stderr", chunk.toString());
        done();
      },
    }),
  );
}

/** In a function of its own, so that the file's bytes can be freed before the solve. */
async function prepare(): Promise<{ model: Model; options: Options<Value> }> {
  const [{ bytes, basis, hint }] = (await once(port, "message")) as [Input];
  const options = {
    ...(await toOptions(job.flags, basis)),
    hint: hint as Options["hint"],
    log: job.flags.log ? (line: string): void => write("stderr", `${printable(line)}\n`) : undefined,
  };
  const model = decodeModel(bytes, job.file, job.flags, (message: string): void =>
    write("stderr", `${message}\n`),
  );
  return { model, options };
}

/** Some flags are for one kind of model only. */
function checkKind(model: Model, flags: SolveFlags): void {
  const isSearch = !flags.relax && (model.integer.includes(1) || model.logic !== undefined);
  if (isSearch && (flags.steps || flags.view))
    throw new InputError(
      "Steps are those of a single LP, and this model has integer variables. Add --relax to ignore integrality.",
    );
  if (isSearch) return;
  const searchFlags = {
    "--solutions": flags.solutions,
    "--hint": flags.hint,
    "--cutoff": flags.cutoff,
    "--branching": flags.branching,
    "--node-selection": flags.nodeSelection,
  };
  for (const [flag, value] of Object.entries(searchFlags)) {
    if (value !== undefined)
      write("stderr", `warning: ${flag} is for integer models, and is ignored for an LP.\n`);
  }
}

/** A stale basis is repaired, but one that names none of the variables was most likely the wrong file. */
function checkBasis({ variableNames }: Model, { basis }: Options<Value>): void {
  const saved = basis?.variables;
  if (!saved || variableNames.length === 0) return;
  if (!variableNames.some((name: string): boolean => Object.hasOwn(saved, name)))
    write("stderr", "warning: The basis names none of this model's variables. Is it of another model?\n");
}

async function run(): Promise<void> {
  const { flags } = job;
  const { model, options } = await prepare();
  checkKind(model, flags);
  checkBasis(model, options);
  const steps = watchSteps(model, options, flags, print);
  post({ kind: "solving" });
  const result = solveCancellably(model, { ...options, ...steps.options, ...publishProgress(job) }, job);
  post({ kind: "solved", exitCode: exitCodeOf(result.status) });
  // The model's own warnings were shown as it was read.
  for (const { message } of result.warnings?.slice(model.warnings.length) ?? [])
    write("stderr", `${printable(`warning: ${message}`)}\n`);
  const additions = steps.finish(result);
  if (flags.json) {
    print(jsonLines({ ...result, ...additions }));
  } else if ((flags.markup ?? "text") === "text") {
    print(
      spaced(resultReport({ model, result, exact: flags.exact === true, all: flags.all === true }, flags)),
    );
  } else if (exitCodeOf(result.status) !== 0) {
    write("stderr", `warning: The solve ended with the status ${result.status}.\n`);
  }
}

globalThis.console = createConsole();
try {
  await run();
  post({ kind: "done" });
} catch (error) {
  post({ kind: "failed", ...describeFailure(blamePlugins(error, job.flags)) });
}
