// Models of two variables at scales from 1e-6 to 1e6: bounded, unbounded and infeasible, near the origin and far
// from it, with loose rows, and with axes of very different scales.
import { seededRandom } from "@pivotkit/testing";

export function seededModel(seed) {
  const random = seededRandom(seed);
  const whole = (least, most) => least + Math.floor(random() * (most - least + 1));
  const pick = (...choices) => choices[whole(0, choices.length - 1)];
  const power = (seed % 13) - 6;
  // y is measured in a unit this many powers of ten larger.
  const skew = pick(0, 0, 0, 0, 2, -3);
  const centre = [0, 0].map(() => pick(0, 0, whole(-9, 9), 1e6 * pick(1, -1)));
  const isFree = centre.some((value) => value < 0) || random() < 0.3;
  const terms = (a, b) => `${a} x ${b < 0 ? "-" : "+"} ${Math.abs(b)}e${-skew} y`;
  const row = (slack, k) => {
    const [a, b] = [whole(-5, 5), whole(1, 5) * pick(1, -1)];
    return `r${k}: ${terms(a, b)} <= ${a * centre[0] + b * centre[1] + slack}e${power}`;
  };
  const slacks = Array.from({ length: whole(2, 6) }, () => (seed % 3 === 0 ? whole(-9, 2) : whole(0, 12)));
  const bounds = ["x", "y"].map((name, k) => {
    const unit = `e${power + k * skew}`;
    const box = `${centre[k] - whole(0, 4)}${unit} <= ${name} <= ${centre[k] + whole(1, 6)}${unit}`;
    return random() < 0.3 ? box : isFree ? `${name} free` : `${name} >= 0`;
  });
  const rows = [...slacks, ...(random() < 0.3 ? [5000] : [])].map(row);
  return [pick("max", "min"), terms(whole(-5, 5), whole(1, 5)), "st", ...rows, "bounds", ...bounds].join(
    "\n",
  );
}

export const SEEDS = Array.from({ length: 200 }, (_, k) => k + 1);

/** What is wrong with labels that have these boxes, in a picture of this size. */
export function labelFaults(labels, { width, height }) {
  const faults = [];
  for (const [k, a] of labels.entries()) {
    if (a.left < 0 || a.top < 0 || a.right > width || a.bottom > height) faults.push(`${a.text} is cut off`);
    for (const b of labels.slice(0, k)) {
      if (a.axis === b.axis && a.text === b.text) faults.push(`${a.text} is repeated`);
      if (a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)
        faults.push(`${a.text} overlaps ${b.text}`);
    }
  }
  return faults;
}
