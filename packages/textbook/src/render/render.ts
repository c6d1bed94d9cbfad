import type { View } from "../views/types.js";
import { layOutDictionary, layOutGeometric, layOutRevised, layOutTableau } from "./layouts.js";
import { markupFor } from "./markup.js";
import { createPen, type Pen } from "./pen.js";
import type { NumberOptions } from "./value.js";

export interface RenderOptions extends NumberOptions {
  /** Default "text". Markdown uses GitHub's tables, and LaTeX needs no package. */
  readonly format?: "text" | "markdown" | "latex";
}

function layOut(view: View, pen: Pen): string[] {
  if (view.kind === "tableau") return layOutTableau(view, pen);
  if (view.kind === "dictionary") return layOutDictionary(view, pen);
  return view.kind === "revised" ? layOutRevised(view, pen) : layOutGeometric(view, pen);
}

function heading(view: View, pen: Pen): string {
  const phase = view.phase === 1 ? "Phase I" : "Phase II";
  const place = view.pivot ? `${phase}, iteration ${view.iteration + 1}` : `End of ${phase}`;
  const { name, value } = view.phase1Objective ?? view.objective;
  return pen.heading(pen.list(place, [[name, value]])[0]);
}

/** Writes a view with its heading, its pivot marked and its reason. The result has no final newline. */
export function renderView(view: View, options: RenderOptions = {}): string {
  const pen = createPen(view, markupFor(options.format), options);
  const parts = [heading(view, pen), ...layOut(view, pen), pen.text(view.reason)];
  return (options.format === "latex" ? "\\bigskip" : "") + parts.map(pen.paragraph).join("\n\n");
}
