import { X } from 'lucide-react';
import { Dialog as Radix } from 'radix-ui';
import type { ReactNode } from 'react';
import { useState } from 'react';
import { IconButton } from './button.tsx';

interface DialogProps {
  readonly title: string;
  readonly description?: string;
  readonly size?: 'small' | 'medium' | 'large';
  readonly footer?: ReactNode;
  readonly onClose: () => void;
  readonly children?: ReactNode;
}

/** Open for as long as it is mounted. */
export function Dialog(props: DialogProps): ReactNode {
  const { title, description, size = 'small', footer, onClose, children } = props;
  const [opener] = useState(() => document.activeElement as HTMLElement | null);
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        {/* Radix's own overlay writes a style element, which the security policy forbids. */}
        <div className="backdrop" />
        <Radix.Content
          className={`dialog ${size}`}
          {...(description ? {} : { 'aria-describedby': undefined })}
          onCloseAutoFocus={() => opener?.focus()}
          onInteractOutside={(event) => {
            if ((event.target as Element).closest('.toasts')) event.preventDefault();
          }}
        >
          <div className="dialog-header">
            <Radix.Title>{title}</Radix.Title>
            {description && <Radix.Description className="muted">{description}</Radix.Description>}
          </div>
          <div className="dialog-body">{children}</div>
          {footer && <div className="dialog-footer">{footer}</div>}
          <IconButton className="dialog-close" icon={X} label="Close" onClick={onClose} />
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
