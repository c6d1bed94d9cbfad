import type { VNode } from "preact";

const PATHS = {
  first: "M5 4v12M15 5l-6 5 6 5",
  back: "M12.5 5l-6 5 6 5",
  forward: "M7.5 5l6 5-6 5",
  last: "M15 4v12M5 5l6 5-6 5",
  play: "M6.5 4.5v11l9-5.5z",
  pause: "M7 5v10M13 5v10",
  close: "M5.5 5.5l9 9M14.5 5.5l-9 9",
  theme: "M16 11.5A6.5 6.5 0 0 1 8.5 4a6.5 6.5 0 1 0 7.5 7.5z",
  plus: "M10 5v10M5 10h10",
  minus: "M5 10h10",
  frame: "M4 8V4h4M12 4h4v4M16 12v4h-4M8 16H4v-4",
  undo: "M7.5 4.5L4 8l3.5 3.5M4 8h8a4 4 0 0 1 0 8H8",
  redo: "M12.5 4.5L16 8l-3.5 3.5M16 8H8a4 4 0 0 0 0 8h4",
  rename: "M4 16l.8-3.6L13.5 3.7l2.8 2.8-8.7 8.7zM11.5 5.7l2.8 2.8",
  download: "M10 3.5v9M6.5 9.5L10 13l3.5-3.5M4 16h12",
  delete: "M4 6h12M8 6V4h4v2M5.5 6l.7 10h7.6l.7-10",
  panel: "M3 4h14v12H3zM8 4v12",
} as const;

export interface IconButtonProps {
  readonly icon: keyof typeof PATHS;
  readonly label: string;
  /** Looks and sounds disabled but keeps the focus, which a disabled button would drop. */
  readonly idle?: boolean;
  readonly kind?: string;
  onClick(): void;
}

export function IconButton({ icon, label, idle, kind = "", onClick }: IconButtonProps): VNode {
  return (
    <button
      type="button"
      class={`icon ${kind}`}
      aria-label={label}
      title={label}
      aria-disabled={idle}
      onClick={idle ? undefined : onClick}
    >
      <svg viewBox="0 0 20 20" aria-hidden="true">
        <path d={PATHS[icon]} />
      </svg>
    </button>
  );
}
