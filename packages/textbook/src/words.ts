/** A sentence names this many things, and counts the rest. */
const LISTED_WORDS = 4;

/** "a, b and c", or "a, b, c, d and 3 more". */
export function joinWords(words: readonly string[], joiner: "and" | "or"): string {
  const listed = words.slice(0, LISTED_WORDS);
  if (words.length > listed.length) listed.push(`${words.length - listed.length} more`);
  const last = listed.pop() ?? "";
  return listed.length === 0 ? last : `${listed.join(", ")} ${joiner} ${last}`;
}
