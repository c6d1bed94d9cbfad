import { InputError } from "./errors.js";

/** Longer names are compared by their beginnings, which keeps the search linear. */
const LONGEST_COMPARED = 40;

/**
 * The fewest insertions, deletions, replacements and swaps of neighbours that turn one text into the other
 * (Damerau, 1964), or `limit` as soon as that many are needed.
 */
function editDistance(first: string, second: string, limit: number): number {
  /** At [i][j], the distance between the first i characters of `first` and the first j of `second`. */
  const table = [Array.from({ length: second.length + 1 }, (_: unknown, j: number): number => j)];
  for (let i = 1; i <= first.length; i++) {
    const row = [i];
    for (let j = 1; j <= second.length; j++) {
      const byDeleting = table[i - 1][j] + 1;
      const byInserting = row[j - 1] + 1;
      const byReplacing = table[i - 1][j - 1] + (first[i - 1] === second[j - 1] ? 0 : 1);
      const isSwap = i > 1 && first[i - 1] === second[j - 2] && first[i - 2] === second[j - 1];
      const bySwapping = isSwap ? table[i - 2][j - 2] + 1 : Infinity;
      row.push(Math.min(byDeleting, byInserting, byReplacing, bySwapping));
    }
    if (Math.min(...row) >= limit) return limit;
    table.push(row);
  }
  return table[first.length][second.length];
}

/** The candidate that `name` is most likely a misspelling of, if any is close. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = name.slice(0, LONGEST_COMPARED).toLowerCase();
  let nearest: string | undefined;
  // A name is close if at most half of it must change. One edit is always allowed.
  let limit = Math.max(1, Math.floor(wanted.length / 2)) + 1;
  for (const candidate of candidates) {
    const distance = editDistance(wanted, candidate.slice(0, LONGEST_COMPARED).toLowerCase(), limit);
    if (distance >= limit) continue;
    nearest = candidate;
    limit = distance;
  }
  return nearest;
}

/** A sentence that suggests the nearest name, or "" if none is close. */
export function didYouMean(name: string, candidates: Iterable<string>, prefix: string = ""): string {
  const nearest = nearestName(name, candidates);
  return nearest ? `Did you mean "${prefix}${nearest}"?` : "";
}

/** The error for a name that is none of `candidates`: `message`, then the nearest name if one is close. */
export function unknownName(
  message: string,
  name: string,
  candidates: Iterable<string>,
  prefix?: string,
): InputError {
  return new InputError(`${message} ${didYouMean(name, candidates, prefix)}`.trimEnd());
}
