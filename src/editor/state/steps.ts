/** Steps of the undo history, as immer patches. */
import type { Patch } from 'immer';
import { enablePatches } from 'immer';
import type { Graph } from '../../graph/document.ts';

enablePatches();

export interface Change {
  readonly forward: readonly Patch[];
  readonly backward: readonly Patch[];
}

export interface Step extends Change {
  readonly label: string;
}

export const NO_CHANGE: Change = { forward: [], backward: [] };

/** Immer will not patch through these, nor copy them, yet each is a lawful id. */
const RESERVED = new Set<unknown>(['__proto__', 'constructor', 'prototype']);

function holdsReservedKey(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return Object.entries(value).some(([key, part]) => RESERVED.has(key) || holdsReservedKey(part));
}

function isAwkward({ path, value }: Patch): boolean {
  return path.some((key) => RESERVED.has(key)) || holdsReservedKey(value);
}

export function makeStep(label: string, change: Change, before: Graph, after: Graph): Step {
  if (!change.forward.some(isAwkward) && !change.backward.some(isAwkward)) {
    return { label, ...change };
  }
  const whole = (value: Graph): Patch[] => [{ op: 'replace', path: [], value }];
  return { label, forward: whole(after), backward: whole(before) };
}

function replacesSamePlace(earlier: Patch, later: Patch): boolean {
  return (
    earlier.op === 'replace' &&
    later.op === 'replace' &&
    earlier.path.length === later.path.length &&
    earlier.path.every((key, i) => key === later.path[i])
  );
}

/** One change and then another. A drag writes the same places again and again, and stays small. */
export function joinChanges(first: Change, second: Change): Change {
  const start = first.forward.length - second.forward.length;
  const overwrites =
    start >= 0 &&
    second.forward.every((patch, i) => replacesSamePlace(first.forward[start + i], patch));
  return overwrites
    ? { forward: [...first.forward.slice(0, start), ...second.forward], backward: first.backward }
    : {
        forward: [...first.forward, ...second.forward],
        backward: [...second.backward, ...first.backward],
      };
}
