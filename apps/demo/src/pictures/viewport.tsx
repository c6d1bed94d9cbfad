// Pan and zoom, by mouse, fingers, buttons and keys. d3-zoom reads the gestures, and the picture redraws itself.
import { select } from "d3-selection";
import { zoom as createZoom, type D3ZoomEvent, type ZoomBehavior, ZoomTransform } from "d3-zoom";
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { IconButton } from "../ui/icon.js";
import type { Point } from "../worker/protocol.js";
import { type Detail, NO_ZOOM, type Zoom } from "./canvas.js";

export interface ViewportProps {
  readonly label: string;
  readonly closest: number;
  readonly detail?: Detail;
  /** Given for a picture that can be turned. It then takes plain drags and arrow keys, in pixels. */
  readonly turning?: { readonly isTurned: boolean; turn(by: Point): void; reset(): void };
  children(zoom: Zoom): ComponentChildren;
}

const FARTHEST_ZOOM = 1e-6;
const ZOOM_STEP = 1.6;
/** In doublings: one notch of a wheel, which with Ctrl would otherwise be a leap. */
const LARGEST_WHEEL_STEP = 0.4;
const PIXELS_PER_KEY = 24;
const ARROWS: Readonly<Record<string, Point>> = {
  ArrowLeft: [-PIXELS_PER_KEY, 0],
  ArrowRight: [PIXELS_PER_KEY, 0],
  ArrowUp: [0, -PIXELS_PER_KEY],
  ArrowDown: [0, PIXELS_PER_KEY],
};

/** The wheel and a single finger are left to scroll the page, until the reader has taken up the picture. */
function isForZoom(event: Event, element: Element, turns: boolean): boolean {
  if (event instanceof WheelEvent) {
    const { scrollHeight, clientHeight } = document.documentElement;
    return event.ctrlKey || scrollHeight <= clientHeight || element === document.activeElement;
  }
  if (event instanceof MouseEvent)
    return event.button === 0 && (!turns || event.shiftKey || event.type === "dblclick");
  return (event as TouchEvent).touches.length > 1 || (!turns && element.classList.contains("moved"));
}

function wheelStep({ deltaY, deltaMode, ctrlKey }: WheelEvent): number {
  const doublings = -deltaY * (deltaMode === 0 ? 0.003 : 0.1) * (ctrlKey ? 5 : 1);
  return Math.max(-LARGEST_WHEEL_STEP, Math.min(LARGEST_WHEEL_STEP, doublings));
}

export function Viewport({ label, closest, detail, turning, children }: ViewportProps): VNode {
  const element = useRef<HTMLDivElement>(null);
  const pointer = useRef<Point | undefined>(undefined);
  const [zoom, setZoom] = useState(NO_ZOOM);
  const behaviour = useMemo(
    (): ZoomBehavior<HTMLDivElement, unknown> =>
      createZoom<HTMLDivElement, unknown>()
        .filter((event: Event): boolean =>
          isForZoom(event, element.current as Element, turning !== undefined),
        )
        .wheelDelta(wheelStep)
        .duration(0)
        .on("zoom", ({ transform }: D3ZoomEvent<HTMLDivElement, unknown>): void => setZoom(transform)),
    [],
  );
  behaviour.scaleExtent([FARTHEST_ZOOM, closest]);
  const surface = (): Parameters<typeof behaviour>[0] => select(element.current as HTMLDivElement);
  useLayoutEffect((): void => behaviour(surface()), []);

  const zoomBy = (factor: number): void => behaviour.scaleBy(surface(), factor);
  const zoomTo = ({ k, x, y }: Zoom): void => behaviour.transform(surface(), new ZoomTransform(k, x, y));
  const reset = (): void => {
    zoomTo(NO_ZOOM);
    turning?.reset();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const arrow = Object.hasOwn(ARROWS, event.key) ? ARROWS[event.key] : undefined;
    if (arrow && event.shiftKey) behaviour.translateBy(surface(), -arrow[0] / zoom.k, -arrow[1] / zoom.k);
    else if (arrow && turning) turning.turn(arrow);
    else if (event.key === "+" || event.key === "=") zoomBy(ZOOM_STEP);
    else if (event.key === "-") zoomBy(1 / ZOOM_STEP);
    else if (event.key === "0") reset();
    else return;
    event.preventDefault();
  };
  const onPointerDown = ({ isPrimary, shiftKey, pointerId, clientX, clientY }: PointerEvent): void => {
    // A second finger ends the turn, and starts a pinch.
    pointer.current = turning && isPrimary && !shiftKey ? [clientX, clientY] : undefined;
    if (pointer.current) element.current?.setPointerCapture(pointerId);
  };
  const onPointerMove = ({ pointerId, clientX, clientY }: PointerEvent): void => {
    if (pointer.current === undefined || !element.current?.hasPointerCapture(pointerId)) return;
    turning?.turn([clientX - pointer.current[0], clientY - pointer.current[1]]);
    pointer.current = [clientX, clientY];
  };

  const isMoved = zoom.k !== 1 || zoom.x !== 0 || zoom.y !== 0;
  const keys = `${turning ? "The arrow keys turn it. " : ""}Shift and the arrow keys move it, + and − zoom, and 0 resets it.`;
  return (
    <div>
      <div
        ref={element}
        class={`viewport ${isMoved ? "moved" : ""}`}
        role="application"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: an application takes the focus, to hear the keys
        tabIndex={0}
        aria-label={`${label}. ${keys}`}
        {...{ onPointerDown, onPointerMove, onKeyDown }}
      >
        {children(zoom)}
      </div>
      <div class="zoom">
        {detail && (
          <button type="button" onClick={(): void => zoomTo(detail.zoom)}>
            Enlarge the {detail.name}
          </button>
        )}
        <IconButton icon="plus" label="Zoom in" onClick={(): void => zoomBy(ZOOM_STEP)} />
        <IconButton icon="minus" label="Zoom out" onClick={(): void => zoomBy(1 / ZOOM_STEP)} />
        <IconButton
          icon="frame"
          label="Reset the view"
          idle={!isMoved && !turning?.isTurned}
          onClick={reset}
        />
      </div>
    </div>
  );
}
