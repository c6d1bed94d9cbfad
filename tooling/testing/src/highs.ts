import loadHighs from "highs";

/** npm's `highs`, as an independent source of expected answers. */
export function openHighs(): ReturnType<typeof loadHighs> {
  return loadHighs();
}
