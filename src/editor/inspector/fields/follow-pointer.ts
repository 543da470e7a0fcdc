import type { PointerEvent as ReactPointerEvent } from 'react';

/** Pixels that a pointer may stray while it still counts as a click. */
const CLICK_SLACK = 3;

interface Follower {
  readonly onMove?: (event: PointerEvent) => void;
  readonly onRelease: (moved: boolean) => void;
}

/** Follows a press until its release, even if the element that was pressed goes away. */
export function followPointer(press: ReactPointerEvent, { onMove, onRelease }: Follower): void {
  const listeners = new AbortController();
  const options = { signal: listeners.signal };
  let moved = false;
  const move = (event: PointerEvent): void => {
    if (event.pointerId !== press.pointerId) return;
    moved ||=
      Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > CLICK_SLACK;
    if (moved) onMove?.(event);
  };
  const release = (event: PointerEvent): void => {
    if (event.pointerId !== press.pointerId) return;
    listeners.abort();
    onRelease(moved || event.type === 'pointercancel');
  };
  window.addEventListener('pointermove', move, options);
  window.addEventListener('pointerup', release, options);
  window.addEventListener('pointercancel', release, options);
}
