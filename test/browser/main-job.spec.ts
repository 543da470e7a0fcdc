import { decode } from 'fast-png';
import { Canvas } from './driver/canvas.ts';
import { runCommand } from './driver/exporter.ts';
import { Files } from './driver/files.ts';
import { Inspector } from './driver/inspector.ts';
import { Preview } from './driver/preview.ts';
import { expect, test } from './driver/test.ts';

const WIRES = [
  'fade > lattice.fade',
  'hash > proximity.hash',
  'lattice > octave-sum.source',
  'octave-sum > output.value',
  'proximity > lattice.proximity',
];

test('a noise wired by hand is kept, and gives the same pixels from the command line', async ({
  editor,
  page,
}) => {
  const [canvas, files] = [new Canvas(editor), new Files(editor)];
  const [inspector, preview] = [new Inspector(editor), new Preview(editor)];
  await editor.visit();
  await files.expectSaved('Marble');
  await files.chooseFromMenu('New graph');
  await files.rename('handmade');

  await canvas.add('Hash', 0.1, 0.2);
  await canvas.add('Proximity', 0.35, 0.2);
  await canvas.add('Fade', 0.35, 0.5);
  await canvas.add('Lattice', 0.6, 0.3);
  await canvas.add('Octave sum', 0.6, 0.7);
  await canvas.add('Output', 0.85, 0.7);
  await preview.expectGrey(128);
  await canvas.wire('hash', 'proximity.hash');
  await canvas.wire('proximity', 'lattice.proximity');
  await canvas.wire('fade', 'lattice.fade');
  await canvas.wire('lattice', 'octave-sum.source');
  await preview.expectChange(() => canvas.wire('octave-sum', 'output.value'));
  await canvas.expectWires(...WIRES);

  await preview.click(/^Pin/);
  await inspector.inspect('lattice');
  await preview.expectChange(() => inspector.slide(inspector.field('Cells'), 30));
  const cells = Number(await inspector.field('Cells').inputValue());
  expect(cells).toBeGreaterThan(4);

  await files.expectSaved();
  await page.reload();
  await canvas.expectWires(...WIRES);
  const graph = await files.exportJson();
  expect(graph.nodes.lattice.params.cells).toBe(cells);

  const downloaded = decode(
    (await editor.download(() => editor.button('Download PNG').click())).bytes,
  );
  expect(new Set(downloaded.data).size).toBeGreaterThan(100);
  for (const threads of [1, 2]) {
    const rendered = decode(runCommand(graph, `render -o out.png --threads ${threads}`)['out.png']);
    expect(Buffer.from(rendered.data.buffer).equals(Buffer.from(downloaded.data.buffer))).toBe(
      true,
    );
  }
});
