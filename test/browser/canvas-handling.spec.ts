import { Canvas, CHAIN, CHAIN_WIRES, offset } from './driver/canvas.ts';
import { Editor } from './driver/editor.ts';
import { expect, test } from './driver/shared-page.ts';

test('the view pans, zooms, fits and finds', async ({ editor, page }) => {
  const canvas = new Canvas(editor);
  await editor.openGraph(CHAIN);
  const fitted = await canvas.camera();
  const empty = await canvas.spot(0.8, 0.8);
  const expectShift = (dx: number, dy: number) =>
    expect.poll(() => canvas.camera()).toEqual({ ...fitted, x: fitted.x + dx, y: fitted.y + dy });
  const zoom = async () => (await canvas.camera()).zoom / fitted.zoom;
  // The browser's own input cannot tell of a trackpad: it counts every scroll as a notch.
  const trackpad = (init: object) =>
    canvas.surface.dispatchEvent('wheel', { clientX: empty.x, clientY: empty.y, ...init });

  await canvas.dragWith('middle', empty, offset(empty, -60, -30));
  await expectShift(-60, -30);
  await editor.press('F');
  await expectShift(0, 0);

  const before = await canvas.spotOnNode('veins');
  await page.mouse.move(Math.round(before.x), Math.round(before.y));
  await page.mouse.wheel(0, -100);
  await expect.poll(zoom).toBeCloseTo(1.2);
  const after = await canvas.spotOnNode('veins');
  expect(Math.hypot(after.x - before.x, after.y - before.y)).toBeLessThan(1);

  await editor.press('F');
  await trackpad({ deltaX: 12, deltaY: 7 });
  await expectShift(-12, -7);
  await trackpad({ deltaY: 10, ctrlKey: true });
  await expect.poll(zoom).toBeCloseTo(Math.exp(-0.1));

  await editor.press('F');
  const touch = await page.context().newCDPSession(page);
  for (const [type, apart] of [
    ['touchStart', 40],
    ['touchMove', 80],
    ['touchEnd', 0],
  ] as const) {
    const touchPoints = apart
      ? [-apart, apart].map((dx, id) => ({ ...offset(empty, dx, 0), id }))
      : [];
    await touch.send('Input.dispatchTouchEvent', { type, touchPoints });
  }
  await expect.poll(zoom).toBeCloseTo(2);

  await expect(editor.node('noise')).not.toBeInViewport();
  await editor.press('Mod+F');
  await canvas.choose('noise', /Perlin/);
  await expect(editor.node('noise')).toBeInViewport({ ratio: 0.99 });
  await canvas.expectSelected('noise');
});

test('a selection moves as one step, and Escape puts it back', async ({ editor }) => {
  const canvas = new Canvas(editor);
  await editor.openGraph(CHAIN);
  const start = await canvas.positions();
  const veins = await canvas.spotOnNode('veins');
  await editor.drag(await canvas.spot(0.02, 0.05), veins);
  await canvas.expectSelected('noise', 'veins');

  await editor.drag(veins, offset(veins, 0, -90), async () => {
    await expect.poll(() => canvas.positions()).not.toEqual(start);
    await editor.press('Escape');
  });
  await expect.poll(() => canvas.positions()).toEqual(start);
  await expect(editor.button('Undo')).toBeDisabled();

  const up = -Math.round(90 / (await canvas.camera()).zoom);
  await editor.drag(veins, offset(veins, 0, -90));
  await expect
    .poll(() => canvas.positions())
    .toEqual({ ...start, noise: [0, up], veins: [200, up] });
  await editor.press('Mod+Z');
  await expect.poll(() => canvas.positions()).toEqual(start);
  await expect(editor.button('Undo')).toBeDisabled();

  await test.step('G carries it with no button held', async () => {
    await editor.page.mouse.move(veins.x, veins.y);
    await editor.press('G');
    await canvas.click(offset(veins, 0, -90));
    await expect.poll(async () => (await canvas.positions()).noise).toEqual([0, up]);
  });

  await editor.press('Mod+A');
  await canvas.expectSelected('noise', 'veins', 'out', 'ramp');
  await editor.press('L');
  await expect
    .poll(() => canvas.positions())
    .toMatchObject({ noise: [0, up], veins: [160, up], out: [320, up] });
});

test('nodes are bypassed, duplicated, and carried to another tab', async ({ editor, context }) => {
  const canvas = new Canvas(editor);
  await editor.openGraph(CHAIN);
  await canvas.select('veins');
  await editor.press('M');
  await expect(editor.node('veins')).toHaveAccessibleName(/bypassed/);
  await editor.press('Mod+D');
  await canvas.expectWires(...CHAIN_WIRES, 'noise > veins-2.noise');
  await canvas.expectSelected('veins-2');
  await editor.press('Mod+X');
  await canvas.expectWires(...CHAIN_WIRES);
  await editor.press('Mod+V');
  await canvas.expectNodes('noise', 'veins', 'veins-2', 'out', 'ramp');

  await editor.press('F');
  await canvas.select('noise', 'veins');
  await editor.press('Mod+C');
  const other = new Canvas(new Editor(await context.newPage()));
  await other.editor.openGraph({ nodes: {}, size: [64, 64] });
  await other.click(await other.spot(0.5, 0.5));
  await other.editor.press('Mod+V');
  await other.expectWires('noise > veins.noise');
  await expect(other.editor.node('veins')).toHaveAccessibleName(/bypassed/);
});

test('a frame carries its nodes, and a note keeps its text', async ({ editor, page }) => {
  const canvas = new Canvas(editor);
  await editor.openGraph(CHAIN);
  await canvas.select('noise', 'veins');
  await editor.press('Shift+F');
  await canvas.typeText('Stone');
  const frame = canvas.surface.getByRole('group', { name: 'Stone' });
  const title = await editor.spotOn(frame, 0.5, 0.08);
  await editor.drag(title, offset(title, 0, -60));

  await canvas.add('Note', 0.65, 0.7);
  await canvas.typeText('<b>Mind</b> the seam');
  const corner = await editor.spotOn(
    canvas.surface.getByRole('group', { name: '<b>Mind</b> the seam' }),
    1,
    1,
  );
  await editor.drag(corner, offset(corner, 0, 40));

  await editor.node('ramp').dblclick({ position: { x: 50, y: 10 } });
  await page.keyboard.type('Dropped');
  await editor.press('Escape');
  await expect(editor.node('ramp')).toHaveAccessibleName(/ramp/);
  await editor.press('F2');
  await canvas.typeText('Tints');

  const { zoom } = await canvas.camera();
  const up = -Math.round(60 / zoom);
  expect(await canvas.document()).toMatchObject({
    nodes: {
      noise: { position: [0, up] },
      veins: { position: [200, up] },
      ramp: { label: 'Tints', position: [200, 220] },
    },
    frames: { frame: { label: 'Stone' } },
    notes: { note: { text: '<b>Mind</b> the seam', size: [200, 96 + Math.round(40 / zoom)] } },
  });
});
