import { signal } from "@preact/signals";

export interface Notice {
  /** Decides where on the page it stands. A later notice on the same topic takes this one's place. */
  readonly topic: "open" | "link" | "storage" | "latex" | "rule";
  readonly tone: "info" | "error";
  readonly text: string;
  readonly action?: { readonly label: string; run(): unknown };
  /** Shown in a field, to be copied by hand. */
  readonly copyable?: string;
}

export const notices = signal<readonly Notice[]>([]);

export function dismiss(topic: Notice["topic"]): void {
  notices.value = notices.peek().filter((notice: Notice): boolean => notice.topic !== topic);
}

/** Notices are about the model on screen, and go with it. None goes by itself, which would make the page jump. */
export function dismissAll(): void {
  notices.value = [];
}

export function notify(notice: Notice): void {
  dismiss(notice.topic);
  notices.value = [...notices.peek(), notice];
}

/** Puts text on the clipboard, or where the browser forbids that, on the page. */
export async function copy(topic: Notice["topic"], text: string, receipt: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    notify({ topic, tone: "info", text: receipt });
  } catch {
    notify({
      topic,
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
