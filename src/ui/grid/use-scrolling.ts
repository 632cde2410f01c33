import { useSignal } from '@preact/signals';
import type { RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

/** Firefox lays out no element above 17 million pixels. Beyond this height, a pixel of scrolling stands for several. */
const MAX_BODY_PIXELS = 8_000_000;
const WHEEL_LINE_PIXELS = 32;

export interface Scrolling {
  /** How far down the rows are scrolled, in pixels of rows. */
  offset: number;
  left: number;
  /** The room for rows. */
  width: number;
  height: number;
  bodyHeight: number;
  /** What to add to a row's offset to place it in the body. */
  shift: number;
  /** The nearest offset that can be scrolled to. */
  within(offset: number): number;
  scrollTo(offset: number): void;
}

/** Scrolls through `contentHeight` pixels of rows, however many those are, under a header of a fixed height. */
export function useScrolling(
  scroller: RefObject<HTMLElement | null>,
  contentHeight: number,
  headerHeight: number,
): Scrolling {
  const size = useSignal({ width: 0, height: 0 });
  const place = useSignal({ offset: 0, top: 0, left: 0 });
  const bodyHeight = Math.min(contentHeight, MAX_BODY_PIXELS);
  const maxOffset = Math.max(0, contentHeight - size.value.height);
  const scale = contentHeight > bodyHeight ? maxOffset / (bodyHeight - size.value.height) : 1;

  const within = (offset: number): number => Math.max(0, Math.min(offset, maxOffset));
  function scrollTo(wanted: number): void {
    const element = scroller.current!;
    const offset = within(wanted);
    element.scrollTop = offset / scale;
    const { scrollTop: top, scrollLeft: left } = element;
    place.value = { offset: scale === 1 ? top : offset, top, left };
  }
  const latest = useRef({ scale, maxOffset, scrollTo });
  latest.current = { scale, maxOffset, scrollTo };

  useLayoutEffect(() => {
    const element = scroller.current!;
    const measure = (): void => {
      size.value = { width: element.clientWidth, height: Math.max(0, element.clientHeight - headerHeight) };
    };
    const onScroll = (): void => {
      const { scrollTop: top, scrollLeft: left } = element;
      const { scale, maxOffset } = latest.current;
      // Our own scrolling knows its offset more exactly than the scroll bar does.
      const offset = top === place.value.top ? place.value.offset : Math.min(top * scale, maxOffset);
      place.value = { offset, top, left };
    };
    const onWheel = (event: WheelEvent): void => {
      const { scale, scrollTo } = latest.current;
      const { deltaX, deltaY, deltaMode, ctrlKey, shiftKey } = event;
      if (scale === 1 || ctrlKey || shiftKey || Math.abs(deltaX) > Math.abs(deltaY)) return;
      if ((event.target as Element).closest('[role="columnheader"]')) return;
      event.preventDefault();
      scrollTo(place.value.offset + deltaY * [1, WHEEL_LINE_PIXELS, size.value.height][deltaMode]);
    };
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    element.addEventListener('scroll', onScroll);
    element.addEventListener('wheel', onWheel, { passive: false });
    return () => observer.disconnect();
  }, []);
  // The rows in sight stay there while more are found.
  useLayoutEffect(() => {
    if (scale > 1 || place.value.offset !== place.value.top) scrollTo(place.value.offset);
  }, [scale]);

  const { offset, top, left } = place.value;
  return { offset, left, ...size.value, bodyHeight, shift: top - offset, within, scrollTo };
}
