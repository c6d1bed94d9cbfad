// Keeps one open model in step with storage. It outlives the model's time on screen until its last write is done.
import { batch, type Signal, signal } from "@preact/signals";
import { messageOf } from "../text.js";
import { type Draft, type StoredDraft, saveDraft } from "./drafts.js";
import { dismiss, notify } from "./notices.js";
import { announce } from "./shelf.js";

/** A model that the reader is only visiting, such as an example or a link, is never written. */
export type Standing = "visiting" | "saving" | "stored" | "refused";

/** Those that hold work which is not in storage, because a write is under way or was refused. */
export const unsaved = signal<readonly Keeper[]>([]);

function explainRefusal(name: string, error: unknown): string {
  const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
  const cause = isFull
    ? "The browser's storage is full"
    : `The browser refused to store it (${messageOf(error).replace(/\.$/, "")})`;
  return `"${name}" will not survive a reload. ${cause}. Download it${isFull ? ", or delete another" : ""}.`;
}

export class Keeper {
  readonly draft: Signal<Draft>;
  readonly standing: Signal<Standing>;
  /** The address's part after "#", for a model that came by link. */
  readonly link: string | undefined;
  #base: StoredDraft | undefined;
  #writing: Promise<void> | undefined;

  constructor(draft: Draft | StoredDraft, link?: string) {
    this.#base = "revision" in draft ? draft : undefined;
    this.draft = signal(draft);
    this.standing = signal(this.#base ? "stored" : "visiting");
    this.link = link;
  }

  get revision(): string | undefined {
    return this.#base?.revision;
  }

  /** One write runs at a time. It takes up the edits that come meanwhile, and then ends. */
  save(): Promise<void> {
    if (this.standing.peek() !== "refused") this.#stand("saving");
    this.#writing ??= this.#write();
    return this.#writing;
  }

  async settled(): Promise<void> {
    await this.#writing;
  }

  /** The owner has deleted the stored model. What is open is only visited from now on. */
  release(): void {
    this.#base = undefined;
    this.#stand("visiting");
  }

  #stand(standing: Standing): void {
    const others = unsaved.peek().filter((keeper: Keeper): boolean => keeper !== this);
    batch((): void => {
      this.standing.value = standing;
      unsaved.value = standing === "saving" || standing === "refused" ? [...others, this] : others;
    });
  }

  /** Tells whether that was the latest edit. */
  async #writeOnce(): Promise<boolean> {
    const sent = this.draft.peek();
    const stored = await saveDraft(sent, this.#base);
    const now = this.draft.peek();
    this.#base = stored;
    this.draft.value = { ...now, id: stored.id, name: now.name === sent.name ? stored.name : now.name };
    if (this.standing.peek() === "refused") dismiss("storage");
    if (stored.id !== sent.id) {
      const text = `"${sent.name}" was also changed in another tab. Both versions are kept, and this one is now "${stored.name}".`;
      notify({ topic: "storage", tone: "info", text });
    }
    return now === sent;
  }

  async #write(): Promise<void> {
    try {
      for (let isLatest = false; !isLatest; ) isLatest = await this.#writeOnce();
      this.#stand("stored");
    } catch (error) {
      this.#stand("refused");
      notify({ topic: "storage", tone: "error", text: explainRefusal(this.draft.peek().name, error) });
    }
    this.#writing = undefined;
    await announce();
  }
}
