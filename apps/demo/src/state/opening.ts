// The ways in which a model arrives: the gallery, a file, a link, and storage.
import { type Example, NEW_MODEL } from "../gallery.js";
import { LIMITS } from "../limits.js";
import { DEFAULT_SETTINGS, type Settings } from "../settings.js";
import { messageOf, shorten } from "../text.js";
import { readModelFile } from "./bytes.js";
import { type Draft, type DraftLabel, deleteDraft, loadDraft, loadText, newId } from "./drafts.js";
import { Keeper, unsaved } from "./keeper.js";
import { decodeLink, isLink } from "./link.js";
import { dismiss, dismissAll, notify } from "./notices.js";
import { rememberedDraftId, rememberedVisit, rememberPlace } from "./place.js";
import { draft, keeper, settings, show, store } from "./session.js";
import { announce, readShelf, shelf } from "./shelf.js";
import { tab } from "./tabs.js";

type Content = Pick<Draft, "name" | "text" | "settings"> & Partial<Draft>;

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

/** Reading storage takes a moment. Of several requests in a row, only the last may open its model. */
let requests = 0;

function open(next: Keeper): void {
  requests++;
  dismissAll();
  show(next);
  rememberPlace(next);
}

/** The rule in the editor comes along, unless the content brings its own. */
function visitorOf(content: Content, link?: string): Keeper {
  const { ruleCode, ruleIsForeign } = draft.peek();
  return new Keeper({ id: newId(), ruleCode, ruleIsForeign, ...content }, link);
}

/** Opens a model, and offers the way back if one of the reader's own was set aside. */
function openInPlace(next: Keeper): void {
  const before = keeper.peek();
  open(next);
  if (before.standing.peek() === "visiting") return;
  // The id is read late, since a write that is under way may change it. Storage has the latest work of any tab.
  const run = (): Promise<void> => openDraft(before.draft.peek().id);
  const where = before.standing.peek() === "refused" ? "in this tab only" : "in the list of models";
  const text = `"${shorten(before.draft.peek().name, 30)}" is kept ${where}.`;
  notify({ topic: "open", tone: "info", text, action: { label: "Go back to it", run } });
}

export function openExample({ name, text, settings: own }: Example): void {
  openInPlace(visitorOf({ name, text, settings: { ...freshSettings(), ...own } }));
}

export function openNew(): Promise<void> {
  open(visitorOf({ ...NEW_MODEL, settings: freshSettings() }));
  return store();
}

/** The stored model that has this very name and text. */
async function findCopy(name: string, text: string): Promise<string | undefined> {
  const namesake = shelf.peek().find((label: DraftLabel): boolean => label.name === name);
  const stored = namesake && (await loadText(namesake.id).catch((): undefined => undefined));
  return stored === text ? namesake?.id : undefined;
}

export async function openFile(file: File): Promise<void> {
  try {
    const text = await readModelFile(file);
    const copy = await findCopy(file.name, text);
    if (copy !== undefined) return await openDraft(copy);
    openInPlace(visitorOf({ name: file.name, text, settings: freshSettings() }));
    await store();
  } catch (error) {
    refuse(file.name, error);
  }
}

async function readLink(hash: string): Promise<Keeper | undefined> {
  if (!isLink(hash)) return undefined;
  try {
    const { ruleCode, ...shared } = await decodeLink(hash);
    const bringsRule = ruleCode !== undefined && ruleCode !== draft.peek().ruleCode;
    if (bringsRule) tab.value = "rule";
    const name = shorten(shared.name, LIMITS.nameCharacters);
    return visitorOf({ ...shared, name, ...(bringsRule && { ruleCode, ruleIsForeign: true }) }, hash);
  } catch (error) {
    refuse("This link", error);
    return undefined;
  }
}

/** Opens the link in the address bar, if there is one. */
export async function openLink(): Promise<void> {
  const linked = await readLink(location.hash);
  if (linked !== undefined) openInPlace(linked);
}

/** A model that cannot be read stays in storage until its owner deletes it. Its text is rescued if that is whole. */
async function rescue(id: string, error: unknown): Promise<void> {
  const text = await loadText(id).catch((): undefined => undefined);
  if (text !== undefined) show(visitorOf({ name: "Recovered model", text, settings: DEFAULT_SETTINGS }));
  const outcome =
    text === undefined
      ? "It is left in storage as it is."
      : "Its text was recovered, with the default settings.";
  const run = async (): Promise<void> => {
    if (text !== undefined && draft.peek().text === text) await store();
    if (keeper.peek().standing.peek() === "refused") return;
    await deleteDraft(id);
    dismiss("open");
    await announce(id);
  };
  notify({
    topic: "open",
    tone: "error",
    text: `A stored model could not be read: ${messageOf(error)}. ${outcome}`,
    action: { label: text === undefined ? "Delete it" : "Store this in its place", run },
  });
}

/** Work that has not reached storage is newer than what storage holds. */
async function findDraft(id: string): Promise<Keeper | undefined> {
  const waiting = unsaved.peek().find((one: Keeper): boolean => one.draft.peek().id === id);
  if (waiting !== undefined) return waiting;
  try {
    const stored = await loadDraft(id);
    if (stored !== undefined) return new Keeper(stored);
    notify({ topic: "open", tone: "error", text: "That model is no longer in the browser's storage." });
    await readShelf();
  } catch (error) {
    await rescue(id, error);
  }
  return undefined;
}

export async function openDraft(id: string): Promise<void> {
  const request = ++requests;
  const found = await findDraft(id);
  if (found === undefined || request !== requests) return;
  open(found);
  if (found.standing.peek() === "refused") await store();
}

/** On loading the page: what this tab showed before a reload, or else the link, or else the latest model. */
export async function restore(): Promise<void> {
  try {
    await readShelf();
  } catch (error) {
    const text = `The browser's storage is closed, so models will not survive a reload: ${messageOf(error)}`;
    notify({ topic: "open", tone: "error", text });
  }
  const visit = rememberedVisit();
  if (visit !== undefined) return show(new Keeper(visit, location.hash));
  const own = shelf.peek().find(({ id }: DraftLabel): boolean => id === rememberedDraftId());
  const wanted = own ?? shelf.peek().at(0);
  const stored = wanted && (await findDraft(wanted.id));
  if (stored !== undefined) show(stored);
  const linked = await readLink(location.hash);
  if (linked !== undefined) show(linked);
  if (linked ?? (stored && !isLink(location.hash))) rememberPlace(keeper.peek());
}
