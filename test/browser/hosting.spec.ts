import { preview } from 'vite';
import { Preview } from './driver/preview.ts';
import { expect, test } from './driver/test.ts';

test.use({ serviceWorkers: 'allow' });

test('the build works from a sub-path of a static host, and then without it', async ({
  editor,
  page,
  baseURL,
}) => {
  const port = Number(new URL(baseURL!).port) + 1;
  const host = await preview({
    configFile: false,
    appType: 'mpa',
    base: '/tools/textures/',
    build: { outDir: 'dist/editor' },
    preview: { host: '127.0.0.1', port, strictPort: true },
  });
  try {
    await editor.visit(host.resolvedUrls!.local[0]);
    await expect.poll(() => page.evaluate(() => !!navigator.serviceWorker.controller)).toBe(true);
  } finally {
    await host.close();
  }

  await page.reload();
  await expect(editor.node('octaves')).toBeVisible();
  // Recipes are loaded on demand, and this one has not been asked for before.
  await new Preview(editor).expectChange(async () => {
    await editor.button('Gallery').click();
    await editor.dialog('Gallery').getByRole('searchbox').fill('wood');
    await editor.button('Wood').click();
  });
});

test('the page states a strict security policy', async ({ request }) => {
  const html = await (await request.get('./')).text();
  const policy = /http-equiv="Content-Security-Policy" content="([^"]*)"/.exec(html)![1];
  const sources = policy.split('; ').flatMap((directive) => directive.split(' ').slice(1));
  const allowed = /^('none'|'self'|'wasm-unsafe-eval'|'sha256-.*'|blob:|data:)$/;
  expect(sources.filter((source) => !allowed.test(source))).toEqual([]);
  expect(policy).toContain("default-src 'none'; script-src 'self' 'wasm-unsafe-eval';");
  expect(html.indexOf(policy)).toBeLessThan(html.indexOf('<script'));
});
