// Learns a pivot rule, and tests it on larger models that it has never seen.
//   node examples/learnt-policy.mjs
//
// The policy scores each candidate by a weighted sum of three features. The cross-entropy method finds the weights:
// it tries some at random, keeps those whose walks were shortest, and draws the next ones around their mean.
import { fileURLToPath } from "node:url";
import { compare, comparePair, generate } from "@pivotkit/lab";
import { openWalk } from "pivotkit";

const FEATURES = ["gain", "edge length", "step length"];
const ROUNDS = 5;
const TRIALS = 16;
const KEPT = 4;

/** Logarithms, so that the weights are exponents: 1, 0, 0 is Dantzig's rule, and 1, -1, 0 the steepest edge. */
function featuresOf(view, variable) {
  const { count, index, value } = view.column(variable);
  let squares = 1;
  for (let k = 0; k < count; k++) squares += value[index[k]] ** 2;
  const step = Math.min(Math.max(view.stepLength(variable), 1e-9), 1e9);
  return [view.gains.value[variable], Math.sqrt(squares), step].map(Math.log);
}

function choose(weights, view) {
  const candidates = [...view.candidates()];
  const scores = candidates.map((variable) =>
    featuresOf(view, variable).reduce((sum, feature, k) => sum + weights[k] * feature, 0),
  );
  return candidates[scores.indexOf(Math.max(...scores))];
}

/** One episode. The caller makes each choice, so a policy could as well be awaited here. */
function pivotsOn(model, weights) {
  const walk = openWalk(model);
  while (walk.status === "running") {
    const isOurs = walk.method === "primal" && walk.chooser === "rule";
    walk.step(isOurs ? { entering: choose(weights, walk.view) } : undefined);
  }
  return walk.iterations;
}

/** Seeded numbers from -1 to 1 (Park and Miller), so that the training repeats. */
function noise(seed) {
  let state = seed;
  return () => {
    state = (state * 16807) % 2147483647;
    return (2 * state) / 2147483647 - 1;
  };
}

/** Returns the weights, having begun from none at all. */
export function train(models) {
  const random = noise(2718);
  let centre = FEATURES.map(() => 0);
  for (let round = 0, reach = 1; round < ROUNDS; round++, reach *= 0.6) {
    const trials = Array.from({ length: TRIALS }, () => {
      const weights = centre.map((weight) => weight + reach * random());
      return { weights, pivots: models.reduce((sum, model) => sum + pivotsOn(model, weights), 0) };
    });
    const best = trials.sort((a, b) => a.pivots - b.pivots).slice(0, KEPT);
    centre = centre.map((_, k) => best.reduce((sum, { weights }) => sum + weights[k], 0) / KEPT);
  }
  return centre;
}

/** The policy as an ordinary rule. */
export function ruleOf(weights) {
  return { name: "learnt", startPrimal: (view) => ({ chooseEntering: () => choose(weights, view) }) };
}

export function experiment() {
  const seeds = (first, count) => Array.from({ length: count }, (_, k) => first + k);
  const weights = train(seeds(1, 12).map((seed) => generate("random", 12, { seed })));
  const runs = compare({
    models: [{ family: "random", sizes: [24] }],
    rules: [ruleOf(weights), "dantzig", "steepest-edge"],
    seeds: seeds(101, 30),
  });
  return { weights, pairs: ["dantzig", "steepest-edge"].map((rival) => comparePair(runs, "learnt", rival)) };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { weights, pairs } = experiment();
  console.log(`Weights: ${FEATURES.map((name, k) => `${name} ${weights[k].toFixed(2)}`).join(", ")}`);
  for (const { baseline, ratio } of pairs) {
    const [low, high] = ratio.interval.map((end) => end.toFixed(2));
    console.log(
      `It takes ${ratio.mean.toFixed(2)} of the pivots of ${baseline} (95% interval ${low} to ${high}).`,
    );
  }
}
