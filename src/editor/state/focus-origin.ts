/**
 * Someone who tabbed to a control expects its keys. Someone who clicked it has moved on, and
 * expects the editor's. `:focus-visible` cannot tell, because any key press turns it on.
 */
let pointerCameLast = false;
let focusCameByPointer = false;

export const wasFocusedByPointer = (): boolean => focusCameByPointer;

export function watchFocusOrigin(): void {
  window.addEventListener('pointerdown', () => (pointerCameLast = focusCameByPointer = true), true);
  window.addEventListener('keydown', () => (pointerCameLast = false), true);
  window.addEventListener('focusin', () => (focusCameByPointer = pointerCameLast), true);
}
