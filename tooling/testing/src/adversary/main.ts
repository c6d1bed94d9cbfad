// Runs the adversary: npm run adversary -- lp|integer COUNT [FIRST_SEED] [OPTIONS_AS_JSON]
// It prints each seed that is not judged right, and with a count of 1 also the model.
import { hardModel } from "./families.js";
import { type Finding, judge } from "./judge.js";

/** Every model whose integers have at most this many choices is also enumerated. */
const CHOICES = 24;

const [kind, count = "1000", first = "0", options = "{}"] = process.argv.slice(2);
if (kind !== "lp" && kind !== "integer") throw new Error('The first argument must be "lp" or "integer".');

const tally: Record<string, Record<string, number>> = {};
for (let seed = Number(first); seed < Number(first) + Number(count); seed++) {
  const { family, text } = hardModel(seed, kind);
  if (count === "1") console.log(text);
  let finding: Finding;
  try {
    finding = judge(text, JSON.parse(options), CHOICES);
  } catch (error) {
    finding = { judgement: "wrong", detail: String(error) };
  }
  const { judgement, detail } = finding;
  if (judgement !== "right") console.log(`${seed} ${family}: ${judgement}: ${detail}`);
  if (["wrong", "worse", "exact-wrong"].includes(judgement)) process.exitCode = 1;
  for (const line of ["all", family]) {
    tally[line] ??= {};
    tally[line][judgement] = (tally[line][judgement] ?? 0) + 1;
  }
}
console.table(tally);
