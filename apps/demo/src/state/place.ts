// What this browser tab shows after a reload. A stored model is remembered by its id. One that is only visited
// rides in the tab's history entry, which is not storage and goes with the tab.
import { type Draft, newId, readDraft } from "./drafts.js";
import type { Keeper } from "./keeper.js";

const DRAFT_KEY = "pivotkit-draft";

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    // A browser may close either, or limit its size. A reload then opens the link, or the latest model.
    return undefined;
  }
}

/** A link stays in the address until the model is edited, or another is opened. */
export function rememberPlace({ draft, standing, link }: Keeper): void {
  const address = location.pathname + location.search;
  if (standing.peek() === "visiting") {
    attempt((): void => history.replaceState({ visit: draft.peek() }, "", address + (link ?? "")));
    return;
  }
  if (history.state !== null || location.hash !== "")
    attempt((): void => history.replaceState(null, "", address));
  attempt((): void => sessionStorage.setItem(DRAFT_KEY, draft.peek().id));
}

export function rememberedVisit(): Draft | undefined {
  return attempt((): Draft | undefined => history.state?.visit && readDraft(newId(), history.state.visit));
}

export function rememberedDraftId(): string | undefined {
  return attempt((): string | undefined => sessionStorage.getItem(DRAFT_KEY) ?? undefined);
}
