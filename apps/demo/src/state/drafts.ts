// Each model that the reader opens or writes is a draft of its own in IndexedDB, so that nothing overwrites another.
// The text is stored apart from the rest, which is small enough to list.
import { createStore, delMany, get, getMany, keys, setMany } from "idb-keyval";
import { LIMITS } from "../limits.js";
import { readShared, type Shared } from "./link.js";

export interface Draft extends Shared {
  readonly id: string;
  readonly ruleCode: string;
  /** The rule came by link, and the reader has not yet asked to run it. */
  readonly ruleIsForeign: boolean;
}

export interface DraftLabel {
  readonly id: string;
  readonly name: string;
  readonly savedAt: number;
}

const VERSION = 1;
const store = createStore("pivotkit", "drafts");

export function newDraftId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}

export async function saveDraft({ text, ...rest }: Draft, withText: boolean): Promise<void> {
  const entries: [string, unknown][] = [
    [`draft:${rest.id}`, { ...rest, version: VERSION, savedAt: Date.now() }],
  ];
  if (withText) entries.push([`text:${rest.id}`, text]);
  await setMany(entries, store);
}

/** The model's text alone, which may have outlived the rest. */
export async function loadText(id: string): Promise<string | undefined> {
  const text = await get(`text:${id}`, store);
  return typeof text === "string" ? text : undefined;
}

export async function loadDraft(id: string): Promise<Draft> {
  const [record, text] = await getMany([`draft:${id}`, `text:${id}`], store);
  if (record?.version !== VERSION) throw new Error("it is damaged, or from a later version of this page");
  const shared = readShared({ ...record, text });
  return { ...shared, id, ruleCode: shared.ruleCode ?? "", ruleIsForeign: record.ruleIsForeign !== false };
}

/** The latest first. The oldest beyond the limit are deleted, but never one that cannot be read. */
export async function listDrafts(): Promise<DraftLabel[]> {
  const stored = (await keys(store)).map(String).filter((key: string): boolean => key.startsWith("draft:"));
  const records = await getMany<Partial<DraftLabel> | undefined>(stored, store);
  const labels = records.map(
    (record: Partial<DraftLabel> | undefined, k: number): DraftLabel => ({
      id: stored[k].slice("draft:".length),
      name: typeof record?.name === "string" ? record.name : "Damaged draft",
      savedAt: typeof record?.savedAt === "number" ? record.savedAt : 0,
    }),
  );
  labels.sort((a: DraftLabel, b: DraftLabel): number => b.savedAt - a.savedAt);
  const old = labels.slice(LIMITS.drafts).filter(({ savedAt }: DraftLabel): boolean => savedAt > 0);
  if (old.length > 0)
    await delMany(
      old.flatMap(({ id }: DraftLabel): string[] => [`draft:${id}`, `text:${id}`]),
      store,
    );
  return labels.filter((label: DraftLabel): boolean => !old.includes(label));
}
