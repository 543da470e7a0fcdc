import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { encode } from 'fast-png';
import { Files } from './driver/files.ts';
import { expect, test } from './driver/test.ts';

const input = (name: string) => readFileSync(new URL(`../data/inputs/${name}`, import.meta.url));

test('graphs are kept, renamed, duplicated, binned, backed up and restored', async ({
  editor,
  page,
}) => {
  const files = new Files(editor);
  await files.startGraph('Slate');
  await files.rename('<b>Flint</b>');
  await files.expectSaved();
  await files.chooseFromMenu('History…');
  await expect(editor.dialog('History').locator('.thumbnail')).toHaveJSProperty('naturalWidth', 56);
  await editor.button('Restore').click();
  await files.expectSaved('Slate');
  await files.chooseFromMenu('History…');
  await editor.button('Open a copy').first().click();
  await expect(files.name).toHaveValue(/^<b>Flint<\/b> \(/);
  await files.rename('Flint');

  await files.openMyGraphs();
  await expect(files.card('Slate').locator('img')).toHaveJSProperty('naturalWidth', 160);
  await files.onCard('Slate', 'Duplicate');
  await files.onCard('Slate (copy)', 'Rename…');
  await page.getByRole('textbox', { name: 'Name', exact: true }).fill('Shale');
  await editor.press('Enter');
  await files.expectListed(['Flint', 'Shale', 'Slate']);
  await editor.expectAccessible();
  const backup = await editor.download(() => editor.button('Back up all').click());

  await files.onCard('Shale', 'Move to bin');
  await files.onCard('Slate', 'Move to bin');
  await page.getByRole('radio', { name: 'Bin (2)' }).click();
  await editor.button('Put back Slate').click();
  await files.expectListed(['Shale']);
  await editor.button('Empty the bin…').click();
  await editor.button('Delete for ever').click();
  await files.expectListed([]);
  await page.getByRole('radio', { name: 'Graphs' }).click();
  await files.expectListed(['Flint', 'Slate']);

  const chooser = page.waitForEvent('filechooser');
  await editor.button('Restore a backup…').click();
  await (
    await chooser
  ).setFiles({ name: backup.name, mimeType: 'application/zip', buffer: backup.bytes });
  await files.expectListed(['Flint', 'Shale', 'Slate']);
});

test('files come in by picker, drop and paste, and a broken one changes nothing', async ({
  editor,
}) => {
  const files = new Files(editor);
  await files.startGraph('Slate');
  await editor.chooseFile(input('same-id-twice.json'), 'twice.json');
  await expect(editor.dialog('“twice.json” cannot be opened')).toContainText(
    /line 8, column 5\s*Two nodes have the id "noise"/,
  );
  await editor.button('OK').click();
  await files.expectSaved('Slate');

  await files.hand('paste', input('misspelt-type.json').toString().replace('Crête', 'Misspelt'));
  await expect(editor.message(/Did you mean "lattice"/).first()).toBeVisible();
  expect((await files.exportJson()).nodes.noise).toMatchObject({
    type: 'latice',
    params: { cells: 4 },
  });

  await files.hand('drop', input('utf16.json'), 'ridges.json');
  await files.expectSaved('Crête');
  const plain = encode({ width: 1, height: 1, channels: 1, data: Uint8Array.of(9) });
  const carrier = await editor.download(() => editor.button('Download PNG').click());
  await files.hand('drop', Buffer.from(plain), 'photo.png');
  await expect(editor.node('photo')).toBeVisible();
  await files.hand('paste', carrier.bytes, 'texture.png');
  await expect.poll(() => editor.nodeIds()).toEqual(['fbm', 'noise', 'out']);
  await files.openMyGraphs();
  await files.expectListed(['Crête', 'Crête', 'Misspelt', 'Slate']);
});

test('a link opens a copy, and a graph too long for one is offered as a file', async ({
  editor,
  page,
}) => {
  const files = new Files(editor);
  await files.startGraph('Shared');
  await editor.button('Share').click();
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  await editor.press('Escape');
  await files.rename('Changed since');

  await page.goto('about:blank');
  await editor.visit(link);
  await files.expectSaved('Shared');
  expect(page.url()).not.toContain('#');
  await page.goto(link.slice(0, -9));
  await expect(editor.dialog('The link cannot be opened')).toContainText('cut short');
  await editor.button('OK').click();

  const noise = encode({ width: 256, height: 256, channels: 1, data: randomBytes(256 * 256) });
  await files.hand('drop', Buffer.from(noise), 'grain.png');
  await expect(editor.node('grain')).toBeVisible();
  await editor.button('Share').click();
  await expect(editor.dialog('Share')).toContainText('embedded images, this graph is too long');
  expect((await editor.download(() => editor.button('Download the file').click())).name).toBe(
    'Shared.json',
  );
  await editor.press('Escape');
  await files.openMyGraphs();
  await files.expectListed(['Changed since', 'Shared']);
});
