import { CircleAlert, CircleCheck, Info, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useEffect, useState } from 'react';
import type { Toast } from '../state/toasts.ts';
import { dismissToast, useToasts } from '../state/toasts.ts';
import { Button, IconButton } from './button.tsx';

const ICONS = { info: Info, success: CircleCheck, error: CircleAlert };

/** Long enough to read it, and to reach its button. */
function millisecondsFor({ message, action, kind }: Toast): number {
  return (action || kind === 'error' ? 9000 : 3000) + message.length * 50;
}

function ToastRow({ toast }: { readonly toast: Toast }): ReactNode {
  const { message, kind = 'info', action } = toast;
  const [held, setHeld] = useState(false);
  useEffect(() => {
    if (toast.sticky || held) return;
    const timer = setTimeout(() => dismissToast(toast.message), millisecondsFor(toast));
    return () => clearTimeout(timer);
  }, [toast, held]);

  const Icon = ICONS[kind];
  const dismiss = (): void => dismissToast(message);
  return (
    <div
      className={`toast ${kind}`}
      role={kind === 'error' ? 'alert' : 'status'}
      onPointerEnter={() => setHeld(true)}
      onPointerLeave={() => setHeld(false)}
      onFocus={() => setHeld(true)}
      onBlur={() => setHeld(false)}
    >
      <Icon aria-hidden />
      <p>{message}</p>
      {action && (
        <Button
          onClick={() => {
            dismiss();
            action.run();
          }}
        >
          {action.label}
        </Button>
      )}
      <IconButton icon={X} label="Dismiss" onClick={dismiss} />
    </div>
  );
}

export function Toasts(): ReactNode {
  return (
    <section className="toasts" aria-label="Messages" aria-live="polite">
      {useToasts().map((toast) => (
        <ToastRow key={toast.message} toast={toast} />
      ))}
    </section>
  );
}
