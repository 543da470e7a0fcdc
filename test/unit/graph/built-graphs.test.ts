import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { GraphError, parseGraph, render, serializeGraph } from '../../../src/index.ts';
import { graphOf } from '../support/render.ts';
import { refusalOf } from './refusals.ts';

const small = { width: 3, height: 3 };
const out = { type: 'output', inputs: { value: 'n' } };
const around = (n, top?) => graphOf({ n, out }, top);
const failureOf = (graph) => render(graph, small).catch((error) => error);

const circular = around({ type: 'lattice' });
circular.nodes.n.params = { cells: circular };

test.each([
  ['nothing', undefined, /not Undefined/],
  ['text', '{}', /parseGraph/],
  ['a newer version', around({ type: 'lattice' }, { version: 2 }), /version 2/],
  ['no nodes', { format: 'noiseloom', version: 1 }, /needs "nodes"/],
  ['a node without a type', around({}), /"n".*needs "type"/],
  ['a size that is one number', around({ type: 'lattice' }, { size: 5 }), /"size" must be/],
  ['NaN', around({ type: 'lattice', params: { cells: NaN } }), /NaN at "nodes.n.params.cells"/],
  ['a Map', graphOf(new Map()), /a Map at "nodes"/],
  ['itself', circular, /circular/],
])('a graph built of %s is refused by render and by serializeGraph', async (_, graph, message) => {
  const error = await failureOf(graph);
  expect(error).toBeInstanceOf(GraphError);
  expect(error.message).toMatch(message);
  expect(refusalOf(() => serializeGraph(graph))).toMatch(message);
});

test('a built graph means what its file would', async () => {
  const loose = around(
    { type: 'Lattice', params: { cells: '2,5', shift: undefined }, inputs: { fade: undefined } },
    { tile: 'false' },
  );
  const clean = around({ type: 'lattice', params: { cells: 2.5 } }, { tile: false });
  expect(await render(loose, small)).toEqual(await render(clean, small));
  expect(serializeGraph(loose)).toBe(serializeGraph(clean));
});

test('a misplaced value is refused by render, and kept by serializeGraph', async () => {
  const graph = around({ type: 'lattice', cells: 9 });
  expect((await failureOf(graph)).problems).toMatchObject([{ node: 'n', field: 'cells' }]);
  expect(JSON.parse(serializeGraph(graph)).nodes.n.cells).toBe(9);
});

test('a change shows in the next render, even under a frozen top, and not in one under way', async () => {
  const graph = Object.freeze(around({ type: 'lattice', params: { cells: [2, 2] } }));
  const before = await render(structuredClone(graph), small);
  const underWay = render(graph, small);
  graph.nodes.n.params.cells[0] = 5;
  expect(await underWay).toEqual(before);
  expect(await render(graph, small)).not.toEqual(before);
});

test('any value in any place gives a picture or a GraphError', async () => {
  const paths = ['size', 'groups', 'exposed', 'nodes', 'nodes.n', 'nodes.n.type', 'nodes.n.params']
    .concat('nodes.n.params.cells', 'nodes.out.inputs', 'nodes.out.inputs.value')
    .map((path) => path.split('.'));
  const anything = fc.anything({ withBigInt: true, withMap: true, withSparseArray: true });
  const property = fc.asyncProperty(fc.constantFrom(...paths), anything, async (path, value) => {
    const graph = structuredClone(around({ type: 'lattice', params: {} }));
    path.slice(0, -1).reduce((part, key) => part[key], graph)[path.at(-1)] = value;
    const result = await failureOf(graph);
    if (!(result instanceof GraphError)) expect(result.data).toHaveLength(9);
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test('setting a wired param warns once, and changes no pixel', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const n = { type: 'cosine', inputs: { phase: 'noise' } };
  const graph = graphOf({ noise: { type: 'lattice' }, n, out });
  const plain = await render(graph, small);
  for (const phase of [0.25, 0.5]) {
    expect(await render(graph, { ...small, set: { 'n.phase': phase } })).toEqual(plain);
  }
  expect(warn.mock.calls).toEqual([[expect.stringContaining('"n.phase" has no effect')]]);
});

test('parseGraph takes any view of bytes', () => {
  const text = serializeGraph(around({ type: 'lattice' }));
  const { buffer } = new TextEncoder().encode(`xx${text}`);
  expect(parseGraph(new DataView(buffer, 2))).toEqual(parseGraph(text));
});
