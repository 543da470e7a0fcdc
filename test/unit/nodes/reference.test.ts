import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { registry } from '../../../src/registry.ts';
import { nodeReference, pictureOf } from '../../tools/node-reference.ts';

const inDocs = (path) => new URL(`../../../docs/${path}`, import.meta.url);

test('the node reference is current: if not, run `npm run docs`', () => {
  expect(readFileSync(inDocs('nodes.md'), 'utf8').replaceAll('\r', '')).toBe(
    nodeReference(registry),
  );
  const pictures = readdirSync(inDocs('images/nodes')).map((name) => `images/nodes/${name}`);
  expect(pictures.sort()).toEqual([...registry.keys()].map(pictureOf).sort());
});
