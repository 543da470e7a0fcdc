import type { ConsoleMessage, Request, WebError } from '@playwright/test';
import { test as base, expect } from '@playwright/test';
import { Editor } from './editor.ts';

/**
 * Every test also fails on an uncaught error, a breach of the content security policy, or a
 * request to another host. A test that causes one on purpose takes it out of `faults`.
 */
export const test = base.extend<{ faults: string[]; editor: Editor }>({
  faults: [
    async ({ context }, use) => {
      const faults: string[] = [];
      const listeners = Object.entries({
        weberror: (fault: WebError) => faults.push(fault.error().stack ?? String(fault.error())),
        console(message: ConsoleMessage) {
          if (/Content.Security.Policy/i.test(message.text())) faults.push(message.text());
        },
        request(request: Request) {
          const { protocol, hostname } = new URL(request.url());
          if (protocol.startsWith('http') && hostname !== '127.0.0.1') faults.push(request.url());
        },
      });
      for (const [event, listener] of listeners) context.on(event, listener);
      await use(faults);
      for (const [event, listener] of listeners) context.off(event, listener);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
  editor: ({ page }, use) => use(new Editor(page)),
});

export { expect };
