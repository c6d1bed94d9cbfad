// The rules of VIPR once more, as plainly as they can be put: dense vectors, reduced fractions and real sets.
import { rational } from "@pivotkit/model";

const read = (word) => rational(...(word.split("/").map(BigInt) as [bigint]));
const plus = (a, b) => rational(a.num * b.den + b.num * a.den, a.den * b.den);
const times = (a, b) => rational(a.num * b.num, a.den * b.den);
const order = (a, b) => Math.sign(Number(a.num * b.den - b.num * a.den));
const ZERO = read("0");
const SENSES = { G: 1, E: 0, L: -1 };

const isAbsurd = ({ terms, sense, rhs }) =>
  terms.every(({ num }) => num === 0n) && rhs.num !== 0n && order(rhs, ZERO) !== -sense;
const isAlike = (a, b) => a.terms.every((term, j) => order(term, b.terms[j]) === 0);
const dominates = (a, b) =>
  isAbsurd(a) ||
  (isAlike(a, b) && [0, b.sense].includes(a.sense) && [0, b.sense].includes(order(a.rhs, b.rhs)));

function rounded({ num, den }, direction) {
  const cut = rational(num / den);
  return order(cut, { num, den }) === -direction ? plus(cut, rational(BigInt(direction))) : cut;
}

/** The line of the first false derivation, or "unproved" if all hold and miss the claim, or "valid". */
export function judge(text) {
  const words = text
    .split("\n")
    .flatMap((line, k) => (line.match(/\S+/g) ?? []).map((word) => ({ word, line: k + 1 })));
  let at = 0;
  const next = () => words[at++].word;
  const list = <T>(entry: () => T) => Array.from({ length: Number(next()) }, entry);
  const passTo = (keyword) => {
    while (next() !== keyword);
  };
  passTo("VAR");
  const names = list(next);
  const vector = () => {
    const entries = new Map(list(() => [Number(next()), read(next())]));
    return names.map((_, j) => entries.get(j) ?? ZERO);
  };
  passTo("INT");
  const integers = list(() => Number(next()));
  const isIntegral = ({ terms }) =>
    terms.every(({ num, den }, j) => num === 0n || (den === 1n && integers.includes(j)));
  passTo("OBJ");
  const direction = next() === "min" ? 1 : -1;
  const objective = vector();
  const constraint = () => {
    const [, sense, rhs] = [next(), SENSES[next()], read(next())];
    const terms = words[at].word === "OBJ" && next() ? objective : vector();
    return { sense, rhs, terms, open: [] as number[] };
  };
  passTo("CON");
  const [stated] = [Number(next()), next()];
  const known = Array.from({ length: stated }, constraint);
  passTo("RTP");
  const goal =
    next() === "infeas"
      ? { sense: 1, rhs: read("1"), terms: names.map(() => ZERO) }
      : { sense: direction, rhs: read([next(), next()][direction > 0 ? 0 : 1]), terms: objective };
  const lasts = known.map(() => -1);
  const cite = () => {
    const k = Number(next());
    return known[k] && (lasts[k] < 0 || lasts[k] >= known.length) ? { ...known[k], k } : undefined;
  };

  function combination(derived, isRounded) {
    const cited = list(() => ({ row: cite(), factor: read(next()) }));
    if (new Set([undefined, ...cited.map(({ row }) => row?.k)]).size <= cited.length) return undefined;
    const senses = cited.map(({ row, factor }) => row.sense * order(factor, ZERO)).filter(Boolean);
    const total = (part) => cited.reduce((sum, { row, factor }) => plus(sum, times(factor, part(row))), ZERO);
    const sum = {
      sense: senses[0] ?? 0,
      rhs: total((row) => row.rhs),
      terms: names.map((_, j) => total((row) => row.terms[j])),
    };
    if (new Set(senses).size > 1 || (isRounded && (sum.sense === 0 || !isIntegral(sum)))) return undefined;
    if (isRounded) sum.rhs = rounded(sum.rhs, sum.sense);
    return dominates(sum, derived) ? cited.flatMap(({ row }) => row.open) : undefined;
  }

  function unsplit(derived) {
    const [first, a, second, b] = [cite(), cite(), cite(), cite()];
    if (!first || !a || !second || !b || !dominates(first, derived) || !dominates(second, derived))
      return undefined;
    const [below, above] = a.sense < b.sense ? [a, b] : [b, a];
    const isSplit = a.sense * b.sense === -1 && isAlike(a, b) && isIntegral(a) && below.rhs.den === 1n;
    if (!isSplit || order(plus(below.rhs, read("1")), above.rhs) !== 0) return undefined;
    return [...first.open.filter((k) => k !== a.k), ...second.open.filter((k) => k !== b.k)];
  }

  passTo("DER");
  for (let left = Number(next()); left > 0; left--) {
    const { line } = words[at];
    const derived = constraint();
    const [, kind] = [next(), next()];
    const open =
      kind === "asm"
        ? [known.length]
        : kind === "uns"
          ? unsplit(derived)
          : combination(derived, kind === "rnd");
    if (open === undefined) return line;
    known.push({ ...derived, open: [...new Set<number>(open)] });
    passTo("}");
    lasts.push(Number(next()));
  }
  return known.slice(stated).some((row) => row.open.length === 0 && dominates(row, goal))
    ? "valid"
    : "unproved";
}
