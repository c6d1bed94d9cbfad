import { type CertificateOutput, type Model, openCertificateCheck, solve } from "pivotkit";
import { type CorpusEntry, corpusEntries } from "../corpus.js";
import { announce, type Figure, geometricMean, printTable, ratio, rounded, sum } from "../report.js";
import { pivotkit } from "../solvers/pivotkit.js";
import type { Timed } from "../solvers/types.js";
import type { Context } from "./context.js";

const SECONDS = 60;
/** The reference objectives come from solvers in doubles. */
const AGREEMENT = 1e-6;

interface Row {
  readonly name: string;
  readonly verdict: string;
  /** In seconds. */
  readonly doubles: number;
  readonly writing: number;
  readonly checking: number;
  readonly megabytes: number;
}

function timed<T>(action: () => T): [outcome: T, seconds: number] {
  const began = performance.now();
  const outcome = action();
  return [outcome, (performance.now() - began) / 1000];
}

/** The certificate stays in pieces, since it may be longer than a string can be. */
function certify(model: Model): { status: string; pieces: string[] } {
  const waiting: string[] = [];
  const pieces: string[] = [];
  const certificate: CertificateOutput = {
    hold: (text: string): unknown => waiting.push(text),
    held: (): string[] => waiting,
    write(whole: Iterable<string>): void {
      for (const piece of whole) pieces.push(piece);
    },
  };
  return { status: solve(model, { certificate, timeLimit: SECONDS }).status, pieces };
}

function measure({ name, model, objective }: CorpusEntry): Row {
  announce(`Certificates: ${name}`);
  const doubles = (pivotkit.measure(model, SECONDS) as Timed).milliseconds / 1000;
  const [{ status, pieces }, writing] = timed(() => certify(model));
  const [{ valid, proves, certified }, checking] = timed(() => {
    const check = openCertificateCheck(model);
    for (const piece of pieces) check.write(piece);
    return check.end();
  });
  const [numerator, denominator = 1] = (certified?.objective ?? "").split("/").map(Number);
  const agrees =
    Math.abs(numerator / denominator - objective) <= AGREEMENT * Math.max(1, Math.abs(objective));
  let verdict = valid ? status : "invalid";
  if (verdict === "optimal") verdict = proves === "optimal" && agrees ? "certified" : "wrong";
  const megabytes = sum(pieces.map((piece: string): number => piece.length)) / 1e6;
  return { name, verdict, doubles, writing, checking, megabytes };
}

/** What a certified optimum costs over one in doubles, how long its certificate is, and how long that takes to check. */
export function certificates({ only }: Context): Figure[] {
  const rows = corpusEntries("miplib", only).map(measure);
  if (rows.length === 0) return [];
  printTable("Certificates: seconds", [
    ["Model", "Doubles", "Certified", "Cost", "MB", "Check", "Verdict"],
    ...rows.map(({ name, doubles, writing, megabytes, checking, verdict }: Row): string[] => [
      name,
      rounded(doubles),
      rounded(writing),
      ratio(writing / doubles),
      rounded(megabytes),
      rounded(checking),
      verdict,
    ]),
  ]);
  const done = rows.filter(({ verdict }: Row): boolean => verdict === "certified");
  const count = {
    work: `MIPLIB 3 certified, in ${SECONDS} s each`,
    value: `${done.length} of ${rows.length}`,
  };
  if (done.length === 0) return [count];
  const cost = geometricMean(done.map(({ writing, doubles }: Row): number => writing / doubles));
  const sizes = done.map(({ megabytes }: Row): number => megabytes);
  const speed = sum(sizes) / sum(done.map(({ checking }: Row): number => checking));
  return [
    count,
    { work: "Certified over doubles", value: `${ratio(cost)} by geometric mean` },
    {
      work: "Size of a certificate",
      value: `${rounded(geometricMean(sizes))} MB by geometric mean, ${rounded(Math.max(...sizes))} MB at most`,
    },
    { work: "Checking certificates", value: `${rounded(speed)} MB a second` },
  ];
}
