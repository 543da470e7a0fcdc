import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseGraph, render } from '../../../src/index.ts';

const cases = JSON.parse(readFileSync('test/data/pixels.json', 'utf8'));

test.each(cases)('$name has the pixels that the noise maths gives', async (given) => {
  const { data, width } = await render(parseGraph(JSON.stringify(given.graph)), given.render);
  for (const [x, y, expected] of given.pixels) {
    expect(Math.abs(data[y * width + x] - expected), `at ${x}, ${y}`).toBeLessThan(5e-4);
  }
});
