import { Canvas, CHAIN, CHAIN_WIRES, offset } from './driver/canvas.ts';
import { expect, test } from './driver/shared-page.ts';

test('a graph is built from nothing with the search and the mouse', async ({ editor, page }) => {
  const canvas = new Canvas(editor);
  await editor.openGraph({ nodes: {}, size: [64, 64] });
  await expect(page.getByText('Start with a noise or a pattern')).toBeVisible();
  await canvas.add('Lattice', 0.4, 0.25);

  await test.step('Space and Shift+A search by synonyms, with pictures', async () => {
    await canvas.click(await canvas.spot(0.65, 0.25));
    await editor.press('Shift+A');
    await expect(
      editor.dialog('Add a node').locator('.thumbnail[data-drawn]').first(),
    ).toBeVisible();
    await editor.press('Escape');
    await editor.press('Space');
    await canvas.choose('fbm', 'Octave sum');
    await canvas.wire('lattice', 'octave-sum');
    await canvas.expectWires('lattice > octave-sum.source');
  });

  await test.step('a wire dropped on empty canvas offers what fits, and connects it', async () => {
    await editor.drag(
      await canvas.spotOnSocket('input', 'lattice.proximity'),
      await canvas.spot(0.4, 0.6),
    );
    await canvas.choose('Proximity');
    await editor.drag(await canvas.spotOnSocket('input', 'proximity'), await canvas.spot(0.5, 0.8));
    const offered = editor.dialog('Add a node').getByRole('option');
    await expect(offered.first()).toHaveAccessibleName('Hash');
    await expect(offered.filter({ hasText: /^Perlin/ })).toHaveCount(0);
    await offered.first().click();
    await canvas.expectWires(
      'hash > proximity.hash',
      'proximity > lattice.proximity',
      'lattice > octave-sum.source',
    );
    await editor.undo();
    await canvas.expectNodes('lattice', 'octave-sum', 'proximity');
  });

  await test.step('a node is dragged from the library, into a wire', async () => {
    const tile = await editor.spotOn(editor.button('Add Marble'));
    await editor.drag(tile, await canvas.spotOnWire('octave-sum.source'));
    await canvas.expectWires(
      'proximity > lattice.proximity',
      'lattice > marble.noise',
      'marble > octave-sum.source',
    );
  });
});

test('a cycle or a misfit is refused as it is drawn', async ({ editor, page }) => {
  const canvas = new Canvas(editor);
  const more = { shape: { type: 'proximity', position: [0, 220] } };
  await editor.openGraph({ ...CHAIN, nodes: { ...CHAIN.nodes, ...more } });
  const says = (text: RegExp) => () =>
    expect(page.getByLabel('Canvas', { exact: true }).getByRole('alert')).toHaveText(text);
  await canvas.wire('veins', 'noise', says(/cycle/));
  await expect(editor.message(/cycle/)).toBeVisible();
  await canvas.wire('ramp', 'shape.hash', says(/Only a hash fits/));
  await canvas.wire('ramp', 'out', () => editor.press('Escape'));
  await canvas.expectWires(...CHAIN_WIRES);
  await expect(editor.button('Undo')).toBeDisabled();
});

test('wires are moved, removed, cut, bent and entered', async ({ editor, page }) => {
  const canvas = new Canvas(editor);
  await editor.openGraph(CHAIN);
  const undoes = async (act: () => Promise<unknown>, ...wires: string[]) => {
    await act();
    await canvas.expectWires(...wires);
    await editor.press('Mod+Z');
    await canvas.expectWires(...CHAIN_WIRES);
  };
  const [first] = CHAIN_WIRES;
  const [end, middle] = [
    await canvas.spotOnSocket('input', 'out'),
    await canvas.spotOnWire('out.value'),
  ];
  const ramp = await canvas.spotOnNode('ramp');

  await undoes(() => editor.drag(end, offset(end, -60, 150)), first);
  await undoes(() => editor.drag(end, ramp), first, 'veins > ramp.value');
  await undoes(() => canvas.click(middle).then(() => editor.press('Delete')), first);
  await undoes(() => canvas.chooseFromMenu(middle, 'Disconnect'), first);
  const stroke = () => canvas.dragWith('right', offset(middle, 0, -50), offset(middle, 9, 50));
  await undoes(() => canvas.holding('ControlOrMeta', stroke), first);
  await undoes(
    () => page.mouse.dblclick(middle.x, middle.y),
    first,
    'veins > reroute.value',
    'reroute > out.value',
  );
  await undoes(() => editor.drag(ramp, middle), first, 'veins > ramp.value', 'ramp > out.value');
  await undoes(
    () => canvas.select('veins').then(() => editor.press('Mod+Delete')),
    'noise > out.value',
  );
  await undoes(() => canvas.select('veins').then(() => editor.press('Delete')));

  await test.step('a node with only params asks which one a wire is for', async () => {
    await editor.drag(
      await canvas.spotOnSocket('output', 'ramp'),
      await canvas.spotOnNode('noise'),
    );
    await canvas.choose('Amplitude input');
    await canvas.expectWires(...CHAIN_WIRES, 'ramp > noise.amplitude');
  });
});

test('nodes are added, wired, moved and unwired by keyboard alone', async ({ editor, page }) => {
  const canvas = new Canvas(editor);
  await editor.openGraph(CHAIN);
  await editor.button('Add node').focus();
  await editor.press('Shift+Tab');
  await expect(canvas.surface).toBeFocused();

  await editor.press('Mod+F');
  await canvas.choose('veins', 'Marble');
  await editor.press('ArrowDown');
  await canvas.expectSelected('ramp');
  await expect(canvas.surface).toHaveAttribute(
    'aria-activedescendant',
    (await editor.node('ramp').getAttribute('id'))!,
  );
  await editor.press('Mod+ArrowRight');
  await expect.poll(async () => (await canvas.positions()).ramp).toEqual([216, 220]);

  await editor.press('W');
  await editor.expectAccessible();
  await canvas.choose('Value input');
  await canvas.choose('veins', /^Marble:/);
  await editor.press('W');
  await canvas.choose('output', /output$/);
  await canvas.choose('New node…');
  await canvas.choose('Blur');
  await canvas.expectWires(...CHAIN_WIRES, 'veins > ramp.value', 'ramp > blur.source');
  await expect(editor.node('blur')).toHaveAccessibleDescription(/Source from ramp/);

  await editor.press('Shift+F10');
  await expect(page.getByRole('menuitem', { name: 'Wire…' })).toBeFocused();
  await editor.expectAccessible();
  await editor.press('Enter');
  await canvas.choose('Source input');
  await canvas.choose('Disconnect');
  await canvas.expectWires(...CHAIN_WIRES, 'veins > ramp.value');
  await expect(canvas.surface).toBeFocused();
});

test('unknown nodes and cycles are shown and marked, and can be mended', async ({ editor }) => {
  const canvas = new Canvas(editor);
  await editor.openGraph({
    size: [64, 64],
    nodes: {
      a: { type: 'marble', inputs: { noise: 'b' } },
      b: { type: 'wood', inputs: { noise: 'a' } },
      noise: { type: 'perlin' },
      ['__proto__']: { type: 'from-the-future', inputs: { source: 'noise' } },
    },
  });
  await canvas.expectWires('a > b.noise', 'b > a.noise', 'noise > __proto__.source');
  await expect(editor.node('__proto__')).toHaveAccessibleDescription(/from-the-future/);
  await expect(editor.node('noise').locator('.thumbnail[data-drawn]')).toBeVisible();
  const marked = canvas.surface.getByRole('group', { name: /has a problem/ });
  await expect(marked.filter({ hasText: /cycle/ }).first()).toBeVisible();
  await canvas.wire('noise', 'a.noise');
  await expect(marked).toHaveCount(1);
});
