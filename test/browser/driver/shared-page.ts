import type { BrowserContext } from '@playwright/test';
import { Editor } from './editor.ts';
import { test as base } from './test.ts';

let shared: { file: string; context: BrowserContext } | undefined;

/**
 * The tests of one file take turns in one page, because starting the editor costs more than most
 * of them. Each opens its own graph, and puts back any setting of the view that it changes.
 */
export const test = base.extend({
  async context({ browser }, use, { file }) {
    if (shared?.file !== file) {
      await shared?.context.close();
      shared = { file, context: await browser.newContext() };
    }
    await use(shared.context);
  },
  async page({ context }, use) {
    const [page = await context.newPage(), ...others] = context.pages();
    for (const other of others) await other.close();
    if (page.url() !== 'about:blank') {
      const editor = new Editor(page);
      await editor.press('Escape');
      // No test has this id, so each can tell when its own graph has opened.
      await editor.openGraph({ nodes: { 'between tests': { type: 'number' } }, size: [8, 8] });
      await page.evaluate(() => {
        document.querySelectorAll('[aria-label=Dismiss]').forEach((button) => button.click());
        document.activeElement?.blur();
      });
    }
    await use(page);
  },
});

export { expect } from '@playwright/test';
