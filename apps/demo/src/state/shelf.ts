// The list of the reader's stored models, which the browser's tabs keep up to date for each other.
import { signal } from "@preact/signals";
import { type DraftLabel, listDrafts } from "./drafts.js";

export const shelf = signal<readonly DraftLabel[]>([]);

function openChannel(): BroadcastChannel | undefined {
  try {
    return new BroadcastChannel("pivotkit-drafts");
  } catch {
    // A browser that closes storage to a page may close this too. There is then nothing to tell.
    return undefined;
  }
}

const otherTabs = openChannel();

export async function readShelf(): Promise<void> {
  shelf.value = await listDrafts();
}

/** A list that cannot be read again stays as it was. The next write says what is wrong. */
function refresh(): Promise<void> {
  return readShelf().catch((): void => undefined);
}

/** After a write, or with an id after a deletion. */
export function announce(deleted?: string): Promise<void> {
  otherTabs?.postMessage({ deleted });
  return refresh();
}

export function hearOtherTabs(onDeleted: (id: string) => void): void {
  otherTabs?.addEventListener(
    "message",
    ({ data: { deleted } }: MessageEvent<{ deleted?: string }>): void => {
      if (deleted !== undefined) onDeleted(deleted);
      void refresh();
    },
  );
}
