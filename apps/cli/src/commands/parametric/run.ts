import { modelDigest, plotParametric } from "@pivotkit/lab";
import { InputError, type Piece, parametric } from "pivotkit";
import { version } from "../../../package.json";
import { EXIT_NO_VERDICT, EXIT_VERDICT, exitCodeOf } from "../../exit-codes.js";
import { LocatedError } from "../../failure.js";
import type { Assignments } from "../../flags.js";
import { identity } from "../../io/identity.js";
import { printable } from "../../io/printable.js";
import { readModel } from "../../io/read-model.js";
import { printLines, writeOutput } from "../../io/terminal.js";
import { writeWhole } from "../../io/write-file.js";
import { jsonLines } from "../../report/json.js";
import { show, type Value } from "../../report/numbers.js";
import { table } from "../../report/table.js";
import { spaced } from "../../report/wording.js";
import type { ParametricFlags } from "./flags.js";

/** A title names this many of the things that move, and counts the rest. */
const MOST_NAMED = 3;

function readEnd(text: string | undefined): string | number | undefined {
  if (text === undefined || !/^[+-]?inf(inity)?$/i.test(text.trim())) return text;
  return text.includes("-") ? -Infinity : Infinity;
}

function describeMovement({ rhs, cost }: ParametricFlags): string {
  const direction = rhs ?? cost ?? [];
  const terms = direction.map(([name, rate]: Assignments[number]): string => {
    const size = rate.replace(/^[+-]/, "");
    return `${name} ${rate.startsWith("-") ? "-" : "+"} ${size === "1" ? "" : `${size} `}t`;
  });
  const others = terms.length > MOST_NAMED ? `, and ${terms.length - MOST_NAMED} more` : "";
  const noun = `${rhs ? "Right-hand side" : "Cost"}${terms.length > 1 ? "s" : ""}`;
  return `${noun}: ${terms.slice(0, MOST_NAMED).join(", ")}${others}`;
}

function pieceTable(pieces: readonly Piece<Value>[], all: boolean): string {
  const cell = (value: Value): string => show(value, !all);
  const rows = pieces.map((piece: Piece<Value>): string[] => {
    const figures =
      piece.status === "optimal" ? [piece.objective, piece.slope, piece.intercept].map(cell) : ["", "", ""];
    return [cell(piece.from), cell(piece.to), piece.status, ...figures];
  });
  const head = ["From", "To", "Status", "Objective at from", "Slope", "Intercept"];
  return table(head, rows, ["right", "right", "left"]).replace(/[ |]+$/gm, "");
}

function checkFlags(file: string, { rhs, cost, json, svg }: ParametricFlags): void {
  if ((rhs === undefined) === (cost === undefined))
    throw new InputError("Say what moves, with either --rhs or --cost.");
  if (json && svg === "-") throw new InputError("Only one of --json and --svg can go to standard output.");
  if (svg !== undefined && svg !== "-" && identity(svg) === identity(file))
    throw new LocatedError(svg, "The plot would replace the model. Choose another file.");
}

export async function runParametric(file: string, flags: ParametricFlags): Promise<void> {
  checkFlags(file, flags);
  const { rhs, cost, exact, relax, timeLimit, svg } = flags;
  const model = await readModel(file, flags);
  const result = parametric(model, {
    rhs: rhs && Object.fromEntries(rhs),
    cost: cost && Object.fromEntries(cost),
    from: readEnd(flags.from),
    to: readEnd(flags.to),
    exact,
    relax,
    timeLimit,
    tolerances: flags.tolerance,
  });
  const { pieces } = result;
  const isWhole = pieces.every(({ status }: Piece<Value>): boolean => exitCodeOf(status) === EXIT_VERDICT);
  process.exitCode = isWhole ? EXIT_VERDICT : EXIT_NO_VERDICT;
  const title = describeMovement(flags);
  if (svg !== undefined) {
    const notes = [
      `Made by pivotkit ${version}, in ${exact ? "fractions" : "doubles"}`,
      `Model: ${modelDigest(model)}`,
    ];
    const plot = plotParametric(result, { title, notes });
    if (svg === "-") return writeOutput(plot);
    writeWhole(svg, plot);
  }
  await printLines(
    flags.json ? jsonLines(result) : spaced([printable(title), pieceTable(pieces, flags.all === true)]),
  );
}
