import { Tooltip as Radix } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import { formatShortcut } from '../state/shortcuts.ts';

interface TooltipProps {
  readonly text: ReactNode;
  readonly shortcut?: string;
  readonly side?: 'top' | 'right' | 'bottom' | 'left';
  readonly children: ReactElement;
}

/** Brings its own provider, because React's context does not reach the canvas's nodes. */
export function Tooltip({ text, shortcut, side = 'bottom', children }: TooltipProps): ReactNode {
  return (
    <Radix.Provider delayDuration={500} disableHoverableContent>
      <Radix.Root>
        {/* A tooltip that opened on focus would take the first Escape from a dialog. */}
        <Radix.Trigger asChild onFocus={(event) => event.preventDefault()}>
          {children}
        </Radix.Trigger>
        <Radix.Portal>
          <Radix.Content className="tooltip" side={side} sideOffset={6} collisionPadding={8}>
            {text}
            {shortcut && <kbd>{formatShortcut(shortcut)}</kbd>}
          </Radix.Content>
        </Radix.Portal>
      </Radix.Root>
    </Radix.Provider>
  );
}
