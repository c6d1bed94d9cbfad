import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Draws at the size that the layout gives, so that type is as large on a phone as on a projector. */
export function Sized({
  kind,
  children,
}: {
  kind: string;
  children: (size: Size) => ComponentChildren;
}): VNode {
  const box = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState<Size | undefined>(undefined);
  useLayoutEffect((): (() => void) => {
    const element = box.current as HTMLDivElement;
    const measure = (): void => setSize({ width: element.clientWidth, height: element.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return (): void => observer.disconnect();
  }, []);
  return (
    <div ref={box} class={`sized ${kind}`}>
      {size && size.width > 0 && children(size)}
    </div>
  );
}
