/** Longer names are compared by their beginnings, which keeps the search linear. */
const LONGEST_COMPARED = 40;

/** Insertions, deletions, replacements and swaps of neighbours; `limit` as soon as that many are needed. */
function editDistance(first: string, second: string, limit: number): number {
  let twoAbove: number[] = [];
  let above = Array.from({ length: second.length + 1 }, (_: unknown, j: number): number => j);
  for (let i = 1; i <= first.length; i++) {
    const row = [i];
    for (let j = 1; j <= second.length; j++) {
      const replaced = above[j - 1] + (first[i - 1] === second[j - 1] ? 0 : 1);
      const isSwap = i > 1 && j > 1 && first[i - 1] === second[j - 2] && first[i - 2] === second[j - 1];
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, replaced, isSwap ? twoAbove[j - 2] + 1 : limit);
    }
    if (Math.min(...row) >= limit) return limit;
    twoAbove = above;
    above = row;
  }
  return above[second.length];
}

/** The candidate that `name` is most likely a misspelling of, if any is close. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = name.slice(0, LONGEST_COMPARED).toLowerCase();
  let nearest: string | undefined;
  let limit = Math.max(2, Math.floor(wanted.length / 2) + 1);
  for (const candidate of candidates) {
    const other = candidate.slice(0, LONGEST_COMPARED).toLowerCase();
    if (Math.abs(other.length - wanted.length) >= limit) continue;
    const distance = editDistance(wanted, other, limit);
    if (distance < limit) [nearest, limit] = [candidate, distance];
  }
  return nearest;
}
