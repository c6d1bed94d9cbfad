import type { Run } from "@pivotkit/lab";
import { EXIT_NO_VERDICT, EXIT_VERDICT, exitCodeOf } from "../../exit-codes.js";
import { printable } from "../../io/printable.js";
import { printMessage } from "../../io/terminal.js";
import { counted, grouped } from "../../report/wording.js";
import { BUILT_IN, type Entry, keyOf, type RunKey } from "./design.js";
import { type CompareFlags, DEFAULT_SECONDS } from "./flags.js";
import { openJournal } from "./journal.js";
import { merge } from "./merge.js";
import { checkOutputs, describeMissing, type Findings, report } from "./output.js";
import { makePlan, type Plan, runFlagsOf } from "./plan.js";
import { showProgress, type Tally } from "./progress.js";
import { Runner } from "./runner.js";

/** Each thread holds a heap of its own, so a slip of the finger must not start thousands. */
const MOST_JOBS = 256;

async function makeRun({ design, models, rules }: Plan, key: RunKey, runner: Runner): Promise<Run> {
  const { entry, source } = models[key.model];
  const outcome = await runner.run(source, rules[key.rule], key.seed);
  const code = design.rules.find(({ name }: Entry): boolean => name === key.rule)?.digest;
  return {
    model: key.model,
    family: entry.family,
    size: entry.size,
    rule: key.rule,
    seed: key.seed,
    ...outcome,
    ...(code !== BUILT_IN && { ruleDigest: code }),
  };
}

/** The handler stays, since a launcher such as npm can pass on the signal that the terminal has already sent. */
function interruption(): Promise<unknown> {
  return new Promise((resolve: (signal: unknown) => void): unknown => process.on("SIGINT", resolve));
}

/** Makes the plan's runs that are not saved yet, until all have ended or the user interrupts. */
async function carryOut(plan: Plan, flags: CompareFlags, runners: Runner[]): Promise<Findings> {
  const journal = flags.save === undefined ? undefined : openJournal(flags.save, plan.design);
  const ended = new Map(journal?.earlier.map((run: Run): [string, Run] => [keyOf(run), run]));
  const pending = plan.wanted.filter((key: RunKey): boolean => !ended.has(keyOf(key)));
  const tally: Tally = {
    total: plan.wanted.length,
    done: plan.wanted.length - pending.length,
    running: new Set(),
  };
  if (tally.done > 0 && !flags.quiet)
    printMessage(
      printable(`Resuming: ${flags.save} holds ${grouped(tally.done)} of ${counted(tally.total, "run")}.`),
    );

  const queue = pending.values();
  const work = async (runner: Runner): Promise<void> => {
    for (const key of queue) {
      tally.running.add(key);
      const run = await makeRun(plan, key, runner);
      journal?.add(run);
      ended.set(keyOf(key), run);
      tally.running.delete(key);
      tally.done++;
    }
  };
  while (runners.length < Math.min(flags.jobs ?? 1, pending.length, MOST_JOBS))
    runners.push(new Runner(runFlagsOf(flags)));
  const stopProgress = flags.quiet ? undefined : showProgress(tally);
  await Promise.race([Promise.all(runners.map(work)), interruption()]).finally(stopProgress);
  const runs = plan.wanted.flatMap((key: RunKey): Run | [] => ended.get(keyOf(key)) ?? []);
  return {
    runs,
    missing: plan.wanted.length - runs.length,
    settings: plan.design.settings,
    completed: journal?.completed,
  };
}

async function study(files: readonly string[], flags: CompareFlags): Promise<Findings> {
  const runners = [new Runner(runFlagsOf(flags))];
  try {
    return await carryOut(await makePlan(files, flags, runners[0]), flags, runners);
  } finally {
    for (const runner of runners) runner.close();
  }
}

function warnOfGaps({ runs, missing }: Findings, flags: CompareFlags): void {
  const failed = runs.filter(({ status }: Run): boolean => exitCodeOf(status) !== EXIT_VERDICT);
  const byDefault = !flags.merge && flags.timeLimit === undefined;
  const limited = byDefault && failed.some(({ status }: Run): boolean => status === "time-limit");
  const advice = limited ? ` The time limit is ${DEFAULT_SECONDS} s unless --time-limit sets another.` : "";
  if (failed.length > 0)
    printMessage(`warning: ${counted(failed.length, "run")} ended without a verdict.${advice}`);
  const resume = flags.save === undefined ? "" : " The same command goes on from here.";
  if (missing > 0) printMessage(`warning: ${describeMissing(missing)}${resume}`);
}

export async function runCompare(files: readonly string[], flags: CompareFlags): Promise<void> {
  checkOutputs(files, flags);
  const findings = flags.merge ? merge(files) : await study(files, flags);
  process.exitCode = findings.missing > 0 ? EXIT_NO_VERDICT : EXIT_VERDICT;
  warnOfGaps(findings, flags);
  await report(findings, flags);
}
