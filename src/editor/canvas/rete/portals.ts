import type { ReactElement, ReactPortal } from 'react';
import { createPortal } from 'react-dom';
import { createStore } from 'zustand';

/**
 * A renderer for Rete's React plugin that draws into the page's own React tree. The plugin's own
 * makes a root for each node and flushes each alone, which is slow and cuts nodes off from context.
 */
export class Portals {
  readonly store = createStore<readonly ReactPortal[]>(() => []);
  private readonly mounted = new Map<HTMLElement, ReactPortal>();
  private changed = false;
  private count = 0;

  mount(content: ReactElement, container: HTMLElement): Element {
    const key = this.mounted.get(container)?.key ?? String(this.count++);
    this.mounted.set(container, createPortal(content, container, key));
    this.changed = true;
    return container;
  }

  unmount(container: HTMLElement): void {
    this.changed = this.mounted.delete(container) || this.changed;
  }

  /** Hands all that changed to React at once. */
  publish(): void {
    if (this.changed) this.store.setState([...this.mounted.values()], true);
    this.changed = false;
  }
}
