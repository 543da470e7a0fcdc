import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { evaluateArithmetic } from '../../../src/editor/inspector/values/arithmetic.ts';
import { readHex } from '../../../src/editor/inspector/values/colors.ts';
import { CURVE_PRESETS, curveAt } from '../../../src/editor/inspector/values/curves.ts';
import { GRADIENT_PRESETS } from '../../../src/editor/inspector/values/gradient-presets.ts';
import { colorAt } from '../../../src/editor/inspector/values/gradients.ts';
import { scrub } from '../../../src/editor/inspector/values/ranges.ts';
import { colorChannels } from '../../../src/node-kit/index.ts';
import { largestDifference, renderNodes } from '../support/render.ts';

describe('a typed number', () => {
  test.each([
    ['0,5', 0.5],
    ['0,125', 0.125],
    ['1/3', 1 / 3],
    [' .5 ', 0.5],
    ['1e-3', 0.001],
    ['(2 + 1) * 4', 12],
    ['8 - 2 - 1', 5],
    ['-2^2', -4],
    ['2^3^2', 512],
    ['50%', 0.5],
    ['−１２', -12],
  ])('%s is %d', (text, value) => expect(evaluateArithmetic(text)).toBe(value));

  test.each(['', 'abc', '1/0', '1 2', '(1', '1+', '0x10', '1.2.3', '('.repeat(50_000)])(
    'number %# is refused',
    (text) => expect(() => evaluateArithmetic(text)).toThrow('is not a number'),
  );

  test('1,000 is not guessed at', () => {
    expect(() => evaluateArithmetic('1,000')).toThrow('Type 1000 or 1.000');
  });
});

test('scrubbing snaps to steps, stays on the slider, and does not jump onto it', () => {
  const range = { min: 0, max: 100, slider: [0, 1] };
  expect(scrub(range, 0.1, 0.2034, false)).toBe(0.3);
  expect(scrub(range, 0.1, 0.2034, true)).toBe(0.303);
  expect(scrub(range, 0.5, 9, false)).toBe(1);
  expect(scrub(range, 5, -0.5, false)).toBe(4.5);
  expect(scrub({ min: 1, max: 8, whole: true }, 2, 0.2, true)).toBe(3);
});

test('a typed colour is written as a graph holds it', () => {
  const typed = ['F80', ' #FF8800ff', '#f808', '0000ff'];
  expect(typed.map(readHex)).toEqual(['#ff8800', '#ff8800', '#ff880088', '#0000ff']);
  expect(() => readHex('#12345')).toThrow('not a colour');
});

const WIDTH = 64;
const across = Array.from({ length: WIDTH }, (_, i) => (i + 0.5) / WIDTH);

async function renderAcross(type, params) {
  const nodes = { at: { type: 'position' }, node: { type, params, inputs: { value: 'at.x' } } };
  return (await renderNodes(nodes, { width: WIDTH, height: 1, tile: false })).data;
}

test('the curve editor draws what the curve node computes', async () => {
  const tenth = fc.integer({ min: 0, max: 10 }).map((n) => n / 10);
  const random = fc.sample(fc.array(fc.tuple(tenth, tenth), { minLength: 2, maxLength: 6 }), {
    seed: 1,
    numRuns: 40,
  });
  for (const given of [...Object.values(CURVE_PRESETS), ...random]) {
    const points = given.toSorted((a, b) => a[0] - b[0]);
    const drawn = across.map((x) => curveAt(points, x));
    const computed = await renderAcross('curve', { points });
    expect(largestDifference(drawn, computed), JSON.stringify(points)).toBeLessThan(1e-5);
  }
});

test('a new stop takes the colour that the ramp has there', async () => {
  for (const stops of Object.values(GRADIENT_PRESETS)) {
    const taken = across.flatMap((x) => colorChannels(colorAt(stops, x)));
    expect(largestDifference(taken, await renderAcross('ramp', { stops }))).toBeLessThan(
      0.51 / 255,
    );
  }
});
