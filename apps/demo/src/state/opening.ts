// The ways in which a model arrives: the gallery, a file, a link, and storage.
import { type Example, STARTER_RULE } from "../gallery.js";
import { LIMITS } from "../limits.js";
import { DEFAULT_SETTINGS, type Settings } from "../settings.js";
import { counted, messageOf, shorten } from "../text.js";
import { readModelFile } from "./bytes.js";
import { type Draft, type DraftLabel, listDrafts, loadDraft, loadText } from "./drafts.js";
import { decodeLink, encodeLink, isLink } from "./link.js";
import { copy, dismiss, notify } from "./notices.js";
import { begin, draft, rememberedDraftId, settings, shelf, show } from "./session.js";
import { tab } from "./tabs.js";

/** Mail and chat programs tend to cut a longer link. */
const SAFE_LINK_LENGTH = 8000;

/** How the last model was solved may not suit the next, but how it was shown does. */
function freshSettings(): Settings {
  const { view, numbers } = settings.peek();
  return { ...DEFAULT_SETTINGS, view, numbers };
}

function refuse(what: string, error: unknown): void {
  const cause = messageOf(error).replace(/\.$/, "");
  notify({
    topic: "open",
    tone: "error",
    text: `${what} could not be opened: ${cause}. Your model is unchanged.`,
  });
}

/** Runs a step that opens a model, and offers the way back if the reader's own was set aside. */
async function openInPlace(what: string, open: () => Promise<void>, fades: boolean = true): Promise<void> {
  const before: Draft = draft.peek();
  dismiss("open");
  await open();
  if (draft.peek().id === before.id) return;
  const run = (): void => {
    dismiss("open");
    void show(before);
  };
  const text = `Opened ${what}. What you had before is kept in the list of models.`;
  notify({ topic: "open", tone: "info", text, fades, action: { label: "Go back to it", run } });
}

export function openExample({ name, text, settings: own }: Example): Promise<void> {
  return openInPlace(
    name,
    (): Promise<void> => begin({ name, text, settings: { ...freshSettings(), ...own } }),
  );
}

export async function openFile(file: File): Promise<void> {
  try {
    const text = await readModelFile(file);
    await openInPlace(
      file.name,
      (): Promise<void> => begin({ name: file.name, text, settings: freshSettings() }),
    );
  } catch (error) {
    refuse(file.name, error);
  }
}

/** Opens the link in the address bar, if there is one. It is then taken out, so that a reload keeps later edits. */
export async function openLink(): Promise<void> {
  if (!isLink(location.hash)) return;
  try {
    const { ruleCode, ...shared } = await decodeLink(location.hash);
    const bringsRule = ruleCode !== undefined && ruleCode !== draft.peek().ruleCode;
    const content = {
      ...shared,
      name: shorten(shared.name, 80),
      ...(bringsRule && { ruleCode, ruleIsForeign: true }),
    };
    if (bringsRule) tab.value = "rule";
    await openInPlace("the link", (): Promise<void> => begin(content), false);
    history.replaceState(null, "", location.pathname + location.search);
  } catch (error) {
    refuse("This link", error);
  }
}

export async function copyLink(): Promise<void> {
  const { name, text, settings: chosen, ruleCode } = draft.peek();
  const withRule = chosen.rule === "own" || ruleCode !== STARTER_RULE;
  const hash =
    text.length > LIMITS.editedCharacters
      ? undefined
      : await encodeLink({ name, text, settings: chosen, ...(withRule && { ruleCode }) });
  if (hash === undefined || hash.length > LIMITS.linkCharacters) {
    return notify({
      topic: "copy",
      tone: "error",
      text: "This model is too large for a link. Send its file instead.",
    });
  }
  const warning =
    hash.length > SAFE_LINK_LENGTH
      ? ` It has ${counted(hash.length, "character")}, which some programs cut short.`
      : "";
  const receipt = `Copied a link to this model, with its settings${withRule ? " and your rule" : ""}.${warning}`;
  return copy(new URL(hash, location.href).href, receipt);
}

/** A draft that cannot be read stays in storage as it is. Its text is rescued if that is whole. */
export async function openDraft(id: string, options?: { borrowed: boolean }): Promise<void> {
  try {
    await show(await loadDraft(id), options);
  } catch (error) {
    const text = await loadText(id);
    if (text !== undefined) await begin({ name: "Recovered model", text, settings: DEFAULT_SETTINGS });
    const outcome =
      text === undefined
        ? "It is left in storage as it is."
        : "Its text was recovered, with the default settings.";
    notify({
      topic: "storage",
      tone: "error",
      text: `A stored model could not be read: ${messageOf(error)}. ${outcome}`,
    });
  }
}

/** Brings back this browser tab's draft, or else the latest one. */
export async function restore(): Promise<void> {
  try {
    shelf.value = await listDrafts();
    const own = shelf.value.find(({ id }: DraftLabel): boolean => id === rememberedDraftId());
    const wanted = own ?? shelf.value.at(0);
    if (wanted !== undefined) await openDraft(wanted.id, { borrowed: own === undefined });
  } catch (error) {
    notify({
      topic: "storage",
      tone: "error",
      text: `The browser's storage is closed, so models will not survive a reload: ${messageOf(error)}`,
    });
  }
}
