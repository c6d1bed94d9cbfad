import { relaxLogic } from "@pivotkit/model";
import { type Verification, type Violation, verify } from "pivotkit";
import { EXIT_NO_VERDICT, EXIT_VERDICT } from "../../exit-codes.js";
import { printable } from "../../io/printable.js";
import { collect, openSource } from "../../io/read-bytes.js";
import { decodeJsonObject, SAVED_RESULT } from "../../io/read-json.js";
import { readModel } from "../../io/read-model.js";
import { printLines } from "../../io/terminal.js";
import { jsonLines } from "../../report/json.js";
import { table } from "../../report/table.js";
import { counted, decimal, spaced } from "../../report/wording.js";
import { checkCertificate, isCertificate } from "./certificate.js";
import type { VerifyFlags } from "./flags.js";

const ERROR_DIGITS = 3;
const PROOF = `a VIPR certificate or ${SAVED_RESULT}`;

function violationList({ violations, violationCount }: Verification): string {
  const cut = violations.length < violationCount ? `, of which the largest ${violations.length} are` : "";
  const lines = violations.map(({ check, message }: Violation): string =>
    printable(`  ${check}: ${message}`),
  );
  return [`${counted(violationCount, "violation")}${cut}:`, ...lines].join("\n");
}

function largestErrors({ largest }: Verification): string[] {
  const rows = Object.entries(largest)
    .filter(([, { amount }]) => amount > 0)
    .map(([check, { name, amount }]) => [check, decimal(amount, ERROR_DIGITS), name ?? ""]);
  return rows.length > 0 ? [table(["Check", "Largest error", "At"], rows, ["left", "right", "left"])] : [];
}

function report(findings: Verification): string[] {
  const { summary, notes, certified } = findings;
  const work = certified
    ? [`It is about this model, and takes ${counted(certified.derivations, "derivation")}.`]
    : [];
  const outcome = [summary, ...notes, ...work].map(printable).join("\n");
  // A certificate's check ends at its first fault, which the summary has given.
  if (findings.violationCount === 1 && findings.violations[0].line !== undefined) return [outcome];
  return spaced([
    outcome,
    ...(findings.violationCount > 0 ? [violationList(findings)] : largestErrors(findings)),
  ]);
}

export async function runVerify(file: string, proofFile: string, flags: VerifyFlags): Promise<void> {
  const given = await readModel(file, flags);
  const model = flags.relax ? { ...relaxLogic(given), integer: given.integer.map(() => 0) } : given;
  const source = await openSource(proofFile);
  const findings = isCertificate(source)
    ? await checkCertificate(model, source)
    : verify(model, decodeJsonObject(await collect(source), proofFile, PROOF), {
        tolerances: flags.tolerance,
      });
  process.exitCode = findings.valid ? EXIT_VERDICT : EXIT_NO_VERDICT;
  await printLines(flags.json ? jsonLines(findings) : report(findings));
}
