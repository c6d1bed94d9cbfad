import { signal } from "@preact/signals";

export interface Notice {
  /** A later notice on the same topic takes this one's place. */
  readonly topic: "open" | "storage" | "copy";
  readonly tone: "info" | "error";
  readonly text: string;
  readonly action?: { readonly label: string; run(): void };
  /** Shown in a field, to be copied by hand. */
  readonly copyable?: string;
  /** Goes away by itself. */
  readonly fades?: boolean;
}

const MILLISECONDS_TO_FADE = 8000;

export const notices = signal<readonly Notice[]>([]);

export function dismiss(topic: Notice["topic"]): void {
  notices.value = notices.peek().filter((notice: Notice): boolean => notice.topic !== topic);
}

export function notify(notice: Notice): void {
  dismiss(notice.topic);
  notices.value = [...notices.peek(), notice];
  if (notice.fades)
    setTimeout((): unknown => notices.peek().includes(notice) && dismiss(notice.topic), MILLISECONDS_TO_FADE);
}

/** Puts text on the clipboard, or where the browser forbids that, on the page. */
export async function copy(text: string, receipt: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    notify({ topic: "copy", tone: "info", text: receipt, fades: true });
  } catch {
    notify({
      topic: "copy",
      tone: "info",
      text: "The browser keeps the clipboard closed. Copy it from here:",
      copyable: text,
    });
  }
}

export function download(name: string, content: Blob): void {
  const anchor = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(content),
    download: name,
  });
  anchor.click();
  setTimeout((): void => URL.revokeObjectURL(anchor.href), 60_000);
}
