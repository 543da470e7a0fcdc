import type { ChangeEvent, KeyboardEvent } from 'react';
import { useEffect, useRef, useState } from 'react';
import { redo, undo } from '../../state/document.ts';
import { wasFocusedByPointer } from '../../state/focus-origin.ts';
import { matchesShortcut } from '../../state/shortcuts.ts';
import { toastError } from '../../state/toasts.ts';

type TextElement = HTMLInputElement | HTMLTextAreaElement;

interface TypingProps {
  readonly value: string;
  readonly 'aria-invalid': boolean;
  readonly onChange: (event: ChangeEvent<TextElement>) => void;
  readonly onKeyDown: (event: KeyboardEvent<TextElement>) => void;
  readonly onBlur: () => void;
}

/** Leaves the field before a press elsewhere can change the selection and take the field away. */
export function useLeaveOnOutsidePress(isTyping: boolean): void {
  useEffect(() => {
    if (!isTyping) return;
    const listener = ({ target }: PointerEvent): void => {
      const field = document.activeElement;
      if (field instanceof HTMLElement && field !== target) field.blur();
    };
    window.addEventListener('pointerdown', listener, true);
    return () => window.removeEventListener('pointerdown', listener, true);
  }, [isTyping]);
}

/** In a field with nothing half typed, undo and redo belong to the graph. */
export function passOnHistoryKeys(event: KeyboardEvent): void {
  const is = (shortcut: string): boolean => matchesShortcut(event, shortcut);
  const run = is('Mod+Z') ? undo : is('Mod+Shift+Z') || is('Mod+Y') ? redo : undefined;
  if (!run) return;
  event.preventDefault();
  run();
}

/**
 * Props for a field whose text counts on Enter or on leaving, and is dropped on Escape. `accept`
 * throws to refuse the text, with the reason.
 */
export function useTyping(shown: string, accept: (text: string) => void): TypingProps {
  const [typed, setTyped] = useState<string>();
  const [refused, setRefused] = useState(false);
  const leaving = useRef(false);
  useLeaveOnOutsidePress(typed !== undefined);

  const hold = (text?: string): void => {
    setTyped(text);
    setRefused(false);
  };
  const submit = (): boolean => {
    try {
      if (typed !== undefined && typed !== shown) accept(typed);
      hold();
      return true;
    } catch (error) {
      setRefused(true);
      toastError(error);
      return false;
    }
  };
  return {
    value: typed ?? shown,
    'aria-invalid': refused,
    onChange: ({ target }) => hold(target.value),
    onKeyDown(event) {
      if (event.nativeEvent.isComposing) return;
      if (event.key === 'Enter' && !event.shiftKey) {
        event.preventDefault();
        const field = event.currentTarget;
        if (!submit() || !wasFocusedByPointer() || field.closest('[role=dialog]')) return;
        // Gives the keys back to the canvas. The text must not be accepted a second time.
        leaving.current = true;
        field.blur();
        leaving.current = false;
      } else if (event.key === 'Escape') {
        event.preventDefault();
        if (typed === undefined) event.currentTarget.blur();
        hold();
      } else if (typed === undefined) passOnHistoryKeys(event);
    },
    onBlur() {
      if (!refused && !leaving.current) submit();
      hold();
    },
  };
}
