// The reader's own models, in IndexedDB. Each is a record under "draft:ID", small enough to list, and a text
// under "text:ID". This layout is released.
//
// Several browser tabs share them. So a record has a revision, which changes with its text or its rule, and each
// write is one transaction that first checks whether it builds on the latest revision.
import { type IDBPDatabase, type IDBPObjectStore, openDB } from "idb";
import { readShared, type Shared } from "./link.js";

export interface Draft extends Shared {
  readonly id: string;
  readonly ruleCode: string;
  /** The rule came by link, and the reader has not yet asked to run it. */
  readonly ruleIsForeign: boolean;
}

/** A draft as one browser tab last read or wrote it. */
export interface StoredDraft extends Draft {
  readonly revision: string;
}

export interface DraftLabel {
  readonly id: string;
  readonly name: string;
  readonly savedAt: number;
}

interface DraftRecord extends Omit<Draft, "text"> {
  readonly version: number;
  readonly savedAt: number;
  /** The first release wrote none. */
  readonly revision?: string;
}

type Store<Mode extends IDBTransactionMode> = IDBPObjectStore<unknown, [typeof STORE], typeof STORE, Mode>;

const VERSION = 1;
const STORE = "drafts";
const RECORDS = { first: "draft:", past: "draft;" } as const;

export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}

/** All of the work is done, or none. No connection is kept, since the browser may clear the database at any time. */
async function transact<Mode extends IDBTransactionMode, T>(
  mode: Mode,
  work: (store: Store<Mode>) => Promise<T>,
): Promise<T> {
  const database = await openDB("pivotkit", 1, {
    upgrade: (fresh: IDBPDatabase): unknown => fresh.createObjectStore(STORE),
  });
  try {
    const transaction = database.transaction(STORE, mode);
    const working = work(transaction.store).catch((error: unknown): never => {
      // A request that fails aborts by itself, but a call that throws does not.
      if (transaction.error === null) transaction.abort();
      throw error;
    });
    const [outcome, commit] = await Promise.allSettled([working, transaction.done]);
    if (outcome.status === "rejected") throw transaction.error ?? outcome.reason;
    if (commit.status === "rejected") throw commit.reason;
    return outcome.value;
  } finally {
    database.close();
  }
}

function revisionOf({ revision, savedAt }: DraftRecord): string {
  return revision ?? String(savedAt);
}

async function labelsIn(store: Store<IDBTransactionMode>): Promise<DraftLabel[]> {
  const range = IDBKeyRange.bound(RECORDS.first, RECORDS.past, false, true);
  const [keys, records] = await Promise.all([store.getAllKeys(range), store.getAll(range)]);
  return records.map(
    (record: Partial<DraftRecord> | undefined, k: number): DraftLabel => ({
      id: String(keys[k]).slice(RECORDS.first.length),
      name: typeof record?.name === "string" ? record.name : "Damaged model",
      savedAt: typeof record?.savedAt === "number" ? record.savedAt : 0,
    }),
  );
}

/** The name itself, or else with the first number that no other draft has. */
async function freeName(store: Store<"readwrite">, { id, name }: Draft): Promise<string> {
  const others = (await labelsIn(store)).filter((label: DraftLabel): boolean => label.id !== id);
  const taken = new Set(others.map((label: DraftLabel): string => label.name));
  const stem = name.replace(/ \(\d+\)$/, "");
  let free = name;
  for (let number = 2; taken.has(free); number++) free = `${stem} (${number})`;
  return free;
}

async function writeWhole(store: Store<"readwrite">, draft: Draft): Promise<StoredDraft> {
  const stored = { ...draft, name: await freeName(store, draft), revision: newId() };
  const { text, ...rest } = stored;
  await store.put(text, `text:${draft.id}`);
  await store.put({ ...rest, version: VERSION, savedAt: Date.now() }, `draft:${draft.id}`);
  return stored;
}

/**
 * Writes what has changed since `base`. If another tab has meanwhile written other text or another rule, an edit
 * of either is stored under a new id, so that both versions are kept.
 */
export function saveDraft(draft: Draft, base: StoredDraft | undefined): Promise<StoredDraft> {
  const { id } = draft;
  return transact("readwrite", async (store: Store<"readwrite">): Promise<StoredDraft> => {
    const record: DraftRecord | undefined = await store.get(`draft:${id}`);
    if (record === undefined) return writeWhole(store, draft);
    const isEdited = draft.text !== base?.text || draft.ruleCode !== base.ruleCode;
    const isBehind = revisionOf(record) !== base?.revision;
    if (base === undefined || record.version !== VERSION || (isEdited && isBehind))
      return writeWhole(store, { ...draft, id: newId() });

    const name = draft.name === base.name ? record.name : await freeName(store, draft);
    const lacksText = (await store.count(`text:${id}`)) === 0;
    if (isEdited || lacksText) return writeWhole(store, { ...draft, name });
    // A tab that is behind must not vouch for a rule that it has not seen.
    const ruleIsForeign = isBehind ? record.ruleIsForeign : draft.ruleIsForeign;
    const settings = draft.settings === base.settings ? record.settings : draft.settings;
    await store.put({ ...record, name, settings, ruleIsForeign }, `draft:${id}`);
    return { ...draft, name, revision: base.revision };
  });
}

/** The model's text alone, which may have outlived the rest. */
export async function loadText(id: string): Promise<string | undefined> {
  const text = await transact(
    "readonly",
    (store: Store<"readonly">): Promise<unknown> => store.get(`text:${id}`),
  );
  return typeof text === "string" ? text : undefined;
}

/** Checks a draft that came from the database, or from the browser's history. */
export function readDraft(id: string, stored: { ruleIsForeign?: unknown }): Draft {
  const shared = readShared(stored);
  return { ...shared, id, ruleCode: shared.ruleCode ?? "", ruleIsForeign: stored.ruleIsForeign !== false };
}

/** Undefined if it has been deleted. */
export function loadDraft(id: string): Promise<StoredDraft | undefined> {
  return transact(
    "readonly",
    (store: Store<"readonly">): Promise<[DraftRecord?, unknown?]> =>
      Promise.all([store.get(`draft:${id}`), store.get(`text:${id}`)]),
  ).then(([record, text]: [DraftRecord?, unknown?]): StoredDraft | undefined => {
    if (record === undefined && text === undefined) return undefined;
    if (record?.version !== VERSION) throw new Error("it is damaged, or from a later version of this page");
    const whole = { ...record, text };
    return { ...readDraft(id, whole), revision: revisionOf(record) };
  });
}

/** The last edited first. */
export async function listDrafts(): Promise<DraftLabel[]> {
  const labels = await transact("readonly", labelsIn);
  return labels.sort((a: DraftLabel, b: DraftLabel): number => b.savedAt - a.savedAt);
}

/** With a `revision`, only if that is still the latest. Tells whether the draft is gone. */
export function deleteDraft(id: string, revision?: string): Promise<boolean> {
  return transact("readwrite", async (store: Store<"readwrite">): Promise<boolean> => {
    const record: DraftRecord | undefined = await store.get(`draft:${id}`);
    if (record !== undefined && revision !== undefined && revisionOf(record) !== revision) return false;
    await store.delete(`draft:${id}`);
    await store.delete(`text:${id}`);
    return true;
  });
}
