import { Canvas, CHAIN, CHAIN_WIRES } from './driver/canvas.ts';
import { expect, test } from './driver/shared-page.ts';

test('a group is made, entered, given ports, saved and undone again', async ({ editor, page }) => {
  const canvas = new Canvas(editor);
  await editor.openGraph({ ...CHAIN, name: 'Slab' });
  await canvas.select('veins');
  await editor.press('Mod+G');
  await canvas.expectWires('noise > group.noise', 'group > out.value');
  await editor.press('F2');
  await canvas.typeText('Veining');
  await canvas.chooseFromMenu(await canvas.spotOnNode('group'), 'Save to the library');
  await expect(editor.button('Add Veining')).toBeVisible();

  await editor.node('group').dblclick();
  const trail = page.getByRole('navigation', { name: 'Groups entered' });
  await expect(trail).toHaveText('SlabVeining');
  await editor.button('Add input').click();
  await editor.press('F2');
  await canvas.typeText('extra');
  await editor.button('Add output').click();
  await canvas.wire('extra', 'output');
  await trail.getByRole('button', { name: 'Slab' }).click();
  await expect(canvas.socket('input', 'group.extra')).toBeVisible();
  await expect(canvas.socket('output', 'group.output')).toBeVisible();

  await test.step('Enter and Escape go in and out, and finding a node goes to it', async () => {
    await editor.press('Enter');
    await expect(editor.node('extra')).toBeVisible();
    await editor.press('Escape');
    await canvas.expectSelected('group');
    await editor.press('Mod+F');
    await canvas.choose('Marble');
    await canvas.expectSelected('veins');
    await editor.press('Escape');
    await editor.press('Escape');
  });

  await editor.press('Mod+Shift+G');
  await canvas.expectWires(...CHAIN_WIRES);

  await test.step('the saved group is a node in another graph, but never inside itself', async () => {
    await editor.openGraph({ nodes: { noise: { type: 'perlin' } }, size: [64, 64] });
    await editor.drag(await canvas.spotOnSocket('output', 'noise'), await canvas.spot(0.7, 0.3));
    await canvas.choose('Veining');
    await canvas.expectWires('noise > group.noise');
    await editor.press('Enter');
    await canvas.add('Veining', 0.5, 0.8);
    await expect(editor.message('A group cannot contain itself.')).toBeVisible();
  });
});

test('Expand opens a noise into its parts, which cover nothing', async ({ editor }) => {
  const canvas = new Canvas(editor);
  await editor.openGraph(CHAIN);
  await canvas.chooseFromMenu(await canvas.spotOnNode('noise'), 'Expand into its parts');
  await expect(canvas.surface.getByRole('group', { name: 'Lattice, selected' })).toBeVisible();
  const places = Object.values(await canvas.positions());
  const isUnder = ([x, y]: number[], i: number) =>
    places
      .slice(0, i)
      .some(([otherX, otherY]) => Math.abs(x - otherX) < 112 && Math.abs(y - otherY) < 136);
  expect(places.filter(isUnder)).toEqual([]);
  await editor.press('Mod+Z');
  await canvas.expectWires(...CHAIN_WIRES);
});
