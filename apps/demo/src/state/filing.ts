// What the reader can do with the model on screen: rename it, delete it, download it and link to it.
import { EXAMPLES, STARTER_RULE } from "../gallery.js";
import { LIMITS } from "../limits.js";
import { counted, messageOf } from "../text.js";
import { deleteDraft } from "./drafts.js";
import { type Keeper, unsaved } from "./keeper.js";
import { encodeLink } from "./link.js";
import { copy, download, notify } from "./notices.js";
import { openDraft, openExample } from "./opening.js";
import { rememberPlace } from "./place.js";
import { draft, edit, keeper } from "./session.js";
import { announce, hearOtherTabs, shelf } from "./shelf.js";

/** Mail and chat programs tend to cut a longer link. */
const SAFE_LINK_LENGTH = 8000;

export function rename(name: string): void {
  edit({ name });
  // A model with a name is meant to last. Some browsers ask the reader, so this is not done on a mere edit.
  navigator.storage?.persist?.().catch((): void => undefined);
}

/** Deletes the model on screen, unless another tab has written work to it that the reader has not seen here. */
export async function deleteModel(): Promise<void> {
  const doomed = keeper.peek();
  await doomed.settled();
  const { id, name } = doomed.draft.peek();
  try {
    if (doomed.revision !== undefined && !(await deleteDraft(id, doomed.revision))) {
      await openDraft(id);
      const text = `"${name}" was changed in another tab, so it was not deleted. This is its latest version.`;
      return notify({ topic: "storage", tone: "error", text });
    }
  } catch (error) {
    return notify({
      topic: "storage",
      tone: "error",
      text: `The browser did not delete it: ${messageOf(error)}`,
    });
  }
  doomed.release();
  await announce(id);
  // There may now be room for what was refused.
  await Promise.all(unsaved.peek().map((waiting: Keeper): Promise<void> => waiting.save()));
  openExample(EXAMPLES[0]);
  if (shelf.peek().length > 0) await openDraft(shelf.peek()[0].id);
  notify({ topic: "open", tone: "info", text: `Deleted "${name}".` });
}

/** The model's name as the first part of a file's name. */
export function fileStem(): string {
  const words = draft
    .peek()
    .name.replace(/(\.(mps|lp|json))?(\.gz)?( \(\d+\))?$/i, "$4")
    .match(/[\p{L}\p{N}]+/gu);
  return words?.join("-").toLowerCase() ?? "model";
}

/** The text as it is in the editor, whether or not it can be read. */
export function downloadModel(): void {
  const { text } = draft.peek();
  const extension = /^\s*\{/.test(text) ? "json" : /^ROWS\s*$/im.test(text) ? "mps" : "lp";
  download(`${fileStem()}.${extension}`, new Blob([text], { type: "application/octet-stream" }));
}

export async function copyLink(): Promise<void> {
  const { name, text, settings, ruleCode } = draft.peek();
  const withRule = settings.rule === "own" || ruleCode !== STARTER_RULE;
  const hash =
    text.length > LIMITS.editedCharacters
      ? undefined
      : await encodeLink({ name, text, settings, ...(withRule && { ruleCode }) });
  if (hash === undefined || hash.length > LIMITS.linkCharacters)
    return notify({
      topic: "link",
      tone: "error",
      text: "This model is too large for a link. Send its file instead.",
    });
  const warning =
    hash.length > SAFE_LINK_LENGTH
      ? ` It has ${counted(hash.length, "character")}, which some programs cut short.`
      : "";
  const receipt = `Copied a link to this model, with its settings${withRule ? " and your rule" : ""}.${warning}`;
  return copy("link", new URL(hash, location.href).href, receipt);
}

function hearOfDeletion(id: string): void {
  const current = keeper.peek();
  if (current.draft.peek().id !== id || current.standing.peek() !== "stored") return;
  current.release();
  rememberPlace(current);
  notify({
    topic: "storage",
    tone: "info",
    text: "This model was deleted in another tab. An edit here stores it again.",
  });
}

export function guardWork(): void {
  hearOtherTabs(hearOfDeletion);
  window.addEventListener("beforeunload", (event: BeforeUnloadEvent): void => {
    if (unsaved.peek().length > 0) event.preventDefault();
  });
}
