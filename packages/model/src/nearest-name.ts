import { InputError } from "./errors.js";

/** Longer names are compared by their beginnings, which keeps the search linear. */
const LONGEST_COMPARED = 40;

/** Insertions, deletions, replacements and swaps of neighbours; `limit` as soon as that many are needed. */
function editDistance(first: string, second: string, limit: number): number {
  const table: number[][] = [];
  for (let i = 0; i <= first.length; i++) {
    const row: number[] = [];
    table.push(row);
    for (let j = 0; j <= second.length; j++) {
      const isSwap = i > 1 && first[i - 1] === second[j - 2] && first[i - 2] === second[j - 1];
      row[j] =
        i && j
          ? 1 +
            Math.min(
              table[i - 1][j],
              row[j - 1],
              table[i - 1][j - 1] - Number(first[i - 1] === second[j - 1]),
              isSwap ? table[i - 2][j - 2] : limit,
            )
          : i + j;
    }
    if (Math.min(...row) >= limit) return limit;
  }
  return table[first.length][second.length];
}

/** The candidate that `name` is most likely a misspelling of, if any is close. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = name.slice(0, LONGEST_COMPARED).toLowerCase();
  let nearest: string | undefined;
  let limit = Math.max(2, (wanted.length >> 1) + 1);
  for (const candidate of candidates) {
    const distance = editDistance(wanted, candidate.slice(0, LONGEST_COMPARED).toLowerCase(), limit);
    if (distance < limit) [nearest, limit] = [candidate, distance];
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
