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
