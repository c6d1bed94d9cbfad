import type { ComponentChildren, TargetedEvent, VNode } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";

export interface DialogProps {
  readonly title: string;
  /** The label of the button that goes ahead. */
  readonly verb: string;
  readonly isDangerous?: boolean;
  readonly children: ComponentChildren;
  onSubmit(fields: FormData): void;
  onClose(): void;
}

/** A question that is open for as long as it is drawn. The browser holds the focus in it, and gives it back. */
export function Dialog({ title, verb, isDangerous, children, onSubmit, onClose }: DialogProps): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect((): void => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} aria-labelledby={titleId} onClose={onClose}>
      <form
        method="dialog"
        onSubmit={(event: TargetedEvent<HTMLFormElement>): void =>
          onSubmit(new FormData(event.currentTarget))
        }
      >
        <h2 id={titleId}>{title}</h2>
        {children}
        <div class="buttons">
          <button type="button" onClick={(): void => dialog.current?.close()}>
            Cancel
          </button>
          <button type="submit" class={`primary ${isDangerous ? "dangerous" : ""}`}>
            {verb}
          </button>
        </div>
      </form>
    </dialog>
  );
}
