import { Editor } from './driver/editor.ts';
import { Inspector } from './driver/inspector.ts';
import { constant, Preview } from './driver/preview.ts';
import { expect, test } from './driver/test.ts';

const WORKER_SCRIPT = /render-worker/;

async function showLevel(editor: Editor) {
  const [preview, inspector] = [new Preview(editor), new Inspector(editor)];
  await inspector.inspectNew(constant(0.2));
  await preview.expectGrey(51);
  await expect(editor.button('Seamless')).toBeVisible();
  return { preview, inspector };
}

test('a worker that dies in mid-render is replaced, and the render repeated', async ({
  editor,
}) => {
  const { preview, inspector } = await showLevel(editor);
  const worker = await preview.renderWorker();
  // It dies as it makes its next bitmap.
  await worker.evaluate(() => {
    self.createImageBitmap = () => new Promise(() => self.close());
  });
  const died = worker.waitForEvent('close');
  await inspector.type('Value', '0.4');
  await died;
  await preview.expectGrey(102);
});

test('a worker that hangs is replaced, while editing goes on', async ({ editor, page }) => {
  await page.clock.install();
  const { preview, inspector } = await showLevel(editor);
  const worker = await preview.renderWorker();
  await worker.evaluate(() => {
    self.createImageBitmap = () => {
      for (;;);
    };
  });
  await inspector.type('Value', '0.4');
  await inspector.type('Value', '0.6');
  await expect(preview.picture).toHaveAttribute('aria-busy', 'true');
  await page.clock.runFor(25_000);
  await preview.expectGrey(153);
});

test('a renderer that keeps failing is reported, and can be resumed', async ({
  editor,
  context,
}) => {
  const { preview, inspector } = await showLevel(editor);
  await context.route(WORKER_SCRIPT, (route) => route.abort());
  const worker = await preview.renderWorker();
  await Promise.all([worker.waitForEvent('close'), worker.evaluate(() => void setTimeout(close))]);
  await inspector.type('Value', '0.4');
  await expect(preview.panel.getByRole('alert')).toContainText('The renderer failed twice');

  await context.unroute(WORKER_SCRIPT);
  await preview.click('Resume rendering');
  await preview.expectGrey(102);
});

test('after a crash in mid-render, the next start opens paused', async ({
  editor,
  page,
  context,
}) => {
  await context.route(WORKER_SCRIPT, (route) =>
    route.fulfill({ contentType: 'text/javascript', body: '' }),
  );
  await editor.visit();
  await new Preview(editor).renderWorker();
  await context.unroute(WORKER_SCRIPT);
  const open = async () => {
    const tab = new Editor(await context.newPage());
    await tab.visit();
    return new Preview(tab);
  };
  const isDrawn = (preview: Preview) => async () => (await preview.colorAt())[3] === 255;

  // A tab that is still at work is no crash.
  const second = await open();
  await expect.poll(isDrawn(second)).toBe(true);
  await second.editor.page.close();

  const session = await context.newCDPSession(page);
  void session.send('Page.crash').catch(() => {});
  await page.waitForEvent('crash');
  const third = await open();
  await expect(third.panel.getByRole('alert')).toContainText('closed unexpectedly');
  expect(third.editor.page.workers().filter((one) => WORKER_SCRIPT.test(one.url()))).toEqual([]);
  await third.click('Resume rendering');
  await expect.poll(isDrawn(third)).toBe(true);
});
