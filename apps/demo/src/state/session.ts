// What the reader is working on, and keeping it across reloads.
import { batch, computed, signal } from "@preact/signals";
import { EXAMPLES, type Example, STARTER_RULE } from "../gallery.js";
import { DEFAULT_SETTINGS, type Settings } from "../settings.js";
import { messageOf } from "../text.js";
import { type Draft, type DraftLabel, listDrafts, newDraftId, saveDraft } from "./drafts.js";
import { notify } from "./notices.js";

const TAB_DRAFT_KEY = "pivotkit-draft";

export const draft = signal<Draft>({
  id: newDraftId(),
  name: EXAMPLES[0].name,
  text: EXAMPLES[0].text,
  settings: DEFAULT_SETTINGS,
  ruleCode: STARTER_RULE,
  ruleIsForeign: false,
});
export const settings = computed((): Settings => draft.value.settings);
export const numbers = computed((): Settings["numbers"] => settings.value.numbers);
export const shelf = signal<readonly DraftLabel[]>([]);
/** Rises each time another model takes the place of the one in the editor. */
export const openings = signal(0);
/** The only rule code that may run. It is never stored, so none runs on loading the page. */
export const approvedRule = signal<string | undefined>(undefined);

let stored: Draft | undefined;
/** A draft that another browser tab may be showing too. The first edit here goes to a copy. */
let borrowedId: string | undefined;

export function isExample({ text }: Pick<Draft, "text">): boolean {
  return EXAMPLES.some((example: Example): boolean => example.text === text);
}

/** The draft that this browser tab had before a reload. */
export function rememberedDraftId(): string | undefined {
  return sessionStorage.getItem(TAB_DRAFT_KEY) ?? undefined;
}

async function save(): Promise<void> {
  const current = draft.peek();
  const withText = stored?.id !== current.id || stored.text !== current.text;
  stored = current;
  try {
    await saveDraft(current, withText);
    if (current.id !== borrowedId) sessionStorage.setItem(TAB_DRAFT_KEY, current.id);
    shelf.value = await listDrafts();
  } catch (error) {
    stored = undefined;
    notify({
      topic: "storage",
      tone: "error",
      text: `The browser did not store this model, so it will not survive a reload: ${messageOf(error)}`,
    });
  }
}

export function edit(change: Partial<Omit<Draft, "id">>): void {
  const current = draft.peek();
  draft.value = { ...current, ...change, id: current.id === borrowedId ? newDraftId() : current.id };
  void save();
}

export function choose(change: Partial<Settings>): void {
  edit({ settings: { ...settings.peek(), ...change } });
}

/** The reader asks for the rule in the editor to run. */
export function approveRule(): void {
  batch((): void => {
    approvedRule.value = draft.peek().ruleCode;
    edit({ ruleIsForeign: false });
  });
}

/** Shows a draft in place of the current one, which stays stored. */
export function show(next: Draft, { borrowed = false }: { borrowed?: boolean } = {}): Promise<void> {
  batch((): void => {
    if (next.ruleCode !== draft.peek().ruleCode) approvedRule.value = undefined;
    draft.value = next;
    openings.value++;
  });
  if (!borrowed) return save();
  borrowedId = next.id;
  return Promise.resolve();
}

/** Starts a new draft. It takes the current one's place in storage only if that holds nothing to lose. */
export function begin(content: Pick<Draft, "name" | "text" | "settings"> & Partial<Draft>): Promise<void> {
  const current = draft.peek();
  const next = { ...current, ...content };
  const keepsRule = next.ruleCode === current.ruleCode || current.ruleCode === STARTER_RULE;
  const losesNothing = keepsRule && (isExample(current) || current.text === next.text);
  return show({ ...next, id: losesNothing && current.id !== borrowedId ? current.id : newDraftId() });
}
