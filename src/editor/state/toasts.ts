import { create } from 'zustand';

export interface ToastOptions {
  readonly kind?: 'info' | 'success' | 'error';
  readonly action?: { readonly label: string; readonly run: () => void };
  /** Stays until it is dismissed. */
  readonly sticky?: boolean;
}

export interface Toast extends ToastOptions {
  readonly message: string;
}

const MOST_SHOWN = 4;

export const useToasts = create<readonly Toast[]>(() => []);

export function dismissToast(message: string): void {
  useToasts.setState((shown) => shown.filter((other) => other.message !== message), true);
}

/** Tells the artist something. A message that is showing already is not shown twice. */
export function toast(message: string, options: ToastOptions = {}): void {
  const others = useToasts.getState().filter((other) => other.message !== message);
  const passing = others.filter(({ sticky }) => !sticky).slice(1 - MOST_SHOWN);
  const kept = others.filter((other) => other.sticky || passing.includes(other));
  useToasts.setState([...kept, { message, ...options }], true);
}

export function toastError(error: unknown): void {
  toast(error instanceof Error ? error.message : String(error), { kind: 'error' });
}
