// Between the textbook's ratio test and Harris's. Of the ratios that the tolerance lets count as smallest, it keeps
// every pivot within a tenth of the largest, and leaves the last word to the rule.
//   pivotkit solve examples/beale.lp --rule lexicographic --ratio-test ./examples/plugins/threshold-ratio-test.mjs
import { stateless } from "pivotkit";

const THRESHOLD = 0.1;

/** @param {import("pivotkit").Breakpoints} breakpoints */
function choose({ count, item, rate, room, tolerance, ownRange }) {
  const all = Array.from({ length: count }, (_, k) => k);
  const longest = all.reduce(
    (step, k) => Math.min(step, Math.max(room[k] + tolerance / 2, 0) / rate[k]),
    Infinity,
  );
  if (ownRange <= longest) return "flip";
  const near = all.filter((k) => room[k] / rate[k] <= longest);
  const largest = near.reduce((size, k) => Math.max(size, rate[k]), 0);
  return { ties: near.filter((k) => rate[k] >= THRESHOLD * largest).map((k) => item[k]) };
}

/** @type {import("pivotkit").RatioTest} */
export default { name: "threshold", stable: true, start: () => stateless({ choose }) };
