/**
 * A page that is closing may not live to finish a transaction, but `localStorage` writes at once.
 * So edits that are not yet saved are left there, and the next start puts them in the library.
 */
import type { Save } from './graphs.ts';

const PREFIX = 'noiseloom-unsaved-';

/** Web storage may be full or forbidden. Nothing depends on it alone. */
export function tolerating<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/** Whether it was written. */
export function writeJournal(save: Save): boolean {
  const write = (): boolean => {
    localStorage.setItem(PREFIX + save.writer, JSON.stringify(save));
    return true;
  };
  return tolerating(write) ?? false;
}

export function clearJournal(writer: string): void {
  tolerating(() => localStorage.removeItem(PREFIX + writer));
}

export function readJournal(): Save[] {
  const keys = tolerating(() => Object.keys(localStorage)) ?? [];
  return keys.flatMap((key) => {
    if (!key.startsWith(PREFIX)) return [];
    const save = tolerating((): Partial<Save> | null => JSON.parse(localStorage.getItem(key)!));
    const isWhole = typeof save?.id === 'string' && typeof save.text === 'string';
    return isWhole && key === PREFIX + save.writer ? [save as Save] : [];
  });
}
