import { solve } from "pivotkit";
import { corpusEntries } from "../corpus.js";
import { announce, type Figure, geometricMean, printTable, ratio, rounded, sum } from "../report.js";
import { outcomeOf, pivotkit } from "../solvers/pivotkit.js";
import { bestOf, type Outcome, type Timed } from "../solvers/types.js";
import type { Context } from "./context.js";

const SECONDS = 60;

/** What an exact answer costs over one in doubles. */
export function exact({ only }: Context): Figure[] {
  const rows = corpusEntries("netlib", only).map(({ name, model, exact: expected }) => {
    announce(`Exact: ${name}`);
    let answer = "";
    const inFractions = bestOf((): Outcome => {
      const result = solve(model, { exact: true, timeLimit: SECONDS });
      answer = result.status === "optimal" ? result.objective.toFraction() : result.status;
      return outcomeOf(result);
    });
    const inDoubles = pivotkit.measure(model, SECONDS) as Timed;
    const verdict =
      inFractions.status !== "optimal"
        ? answer
        : expected === undefined
          ? "no reference"
          : answer === expected
            ? "right"
            : "wrong";
    return {
      name,
      verdict,
      doubles: inDoubles.milliseconds,
      fractions: inFractions.milliseconds,
      hasReference: expected !== undefined,
    };
  });
  if (rows.length === 0) return [];
  printTable("Exact answers: milliseconds", [
    ["Model", "Doubles", "Exact", "Cost", "Answer"],
    ...rows.map(({ name, doubles, fractions, verdict }) => [
      name,
      rounded(doubles),
      rounded(fractions),
      ratio(fractions / doubles),
      verdict,
    ]),
  ]);
  const right = rows.filter(({ verdict }) => verdict === "right").length;
  const mean = geometricMean(rows.map(({ doubles, fractions }) => fractions / doubles));
  const total = sum(rows.map(({ fractions }) => fractions)) / sum(rows.map(({ doubles }) => doubles));
  return [
    {
      work: `Netlib exactly, in ${SECONDS} s each`,
      value: `${right} of ${rows.filter((row) => row.hasReference).length}`,
    },
    { work: "Exact over doubles", value: `${ratio(mean)} by geometric mean, ${ratio(total)} in total` },
  ];
}
