import fc from 'fast-check';
import { Canvas, CHAIN, offset } from './driver/canvas.ts';
import { expect, test } from './driver/test.ts';

const TYPES = ['Perlin', 'Hash', 'Blend', 'Reroute'];
const KEYS = [
  'Delete',
  'Mod+Delete',
  'Mod+D',
  'M',
  'Mod+G',
  'Mod+Shift+G',
  'Shift+E',
  'L',
  'Mod+Z',
  'Mod+Shift+Z',
];
const pick = <T>(list: T[], n: number) => list[n % list.length];

async function expectCanvasToMatch(canvas: Canvas) {
  const graph = await canvas.document();
  const nodes: [string, { position: number[]; inputs?: Record<string, string> }][] = Object.entries(
    graph.nodes,
  );
  expect(await canvas.positions()).toEqual(
    Object.fromEntries(nodes.map(([id, node]) => [id, node.position])),
  );
  const wires = nodes.flatMap(([id, { inputs = {} }]) =>
    Object.entries(inputs).map(([input, from]) => `${from.split('.')[0]} > ${id}.${input}`),
  );
  expect(await canvas.wires()).toEqual(wires.sort());
  return graph;
}

test('through random edits the canvas matches the document, and undo restores it', async ({
  editor,
}) => {
  const canvas = new Canvas(editor);
  await editor.openGraph(CHAIN);
  const first = await expectCanvasToMatch(canvas);
  const seen = new Set<string>();
  const anyNode = async (n: number) => canvas.spotOnNode(pick(await editor.nodeIds(), n));
  const anySocket = async (side: string, n: number) => {
    const sockets = await canvas.surface.locator(`[data-side=${side}]`).all();
    return sockets.length > 0 ? editor.spotOn(pick(sockets, n)) : anyNode(n);
  };
  const add = async (a: number, b: number) => {
    await editor.button('Add node').click();
    await canvas.choose(pick(TYPES, a), new RegExp(`^${pick(TYPES, a)}`));
    await editor.press(pick(['Mod+ArrowUp', 'Mod+ArrowLeft'], b));
  };
  const press = async (a: number, b: number) => {
    await canvas.click(await anyNode(a));
    await editor.press(pick(KEYS, b));
  };
  const edits = [
    add,
    press,
    press,
    async (a: number, b: number) =>
      editor.drag(await anyNode(a), offset(await anyNode(b), 30, -60)),
    async (a: number, b: number) =>
      editor.drag(await anySocket('output', a), await anySocket('input', b)),
  ];

  const steps = fc.tuple(fc.nat(edits.length - 1), fc.nat(999), fc.nat(999));
  for (const [kind, a, b] of fc.sample(fc.noBias(steps), { seed: 6, numRuns: 30 })) {
    await ((await editor.nodeIds()).length < 3 ? add : edits[kind])(a, b);
    await editor.press('Escape');
    await editor.press('F');
    seen.add(JSON.stringify(await expectCanvasToMatch(canvas)));
  }
  expect(seen.size).toBeGreaterThan(15);

  while (await editor.button('Undo').isEnabled()) await editor.press('Mod+Z');
  expect(await expectCanvasToMatch(canvas)).toEqual(first);
});
