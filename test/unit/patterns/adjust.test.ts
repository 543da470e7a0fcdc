import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { registry } from '../../../src/registry.ts';
import { draw, expectNear, pixelOf } from './probe.ts';

const optionsOf = (type, name) => registry.get(type).params[name].options;

describe('math', () => {
  const ANSWERS = {
    add: 0.5,
    subtract: -3.5,
    multiply: -3,
    divide: -0.75,
    minimum: -1.5,
    maximum: 2,
    average: 0.25,
    difference: 3.5,
    power: 2.25,
    modulo: 0.5,
    'ping-pong': 1.5,
    'greater-than': 0,
    'less-than': 1,
    length: 2.5,
    arctangent: Math.atan2(-1.5, 2),
    absolute: 1.5,
    negate: 1.5,
    sign: -1,
    floor: -2,
    ceiling: -1,
    round: -1,
    fraction: 0.5,
    'square-root': 0,
    exponential: Math.exp(-1.5),
    logarithm: 0,
    sine: Math.sin(-1.5),
    cosine: Math.cos(-1.5),
  };

  test.each(optionsOf('math', 'operation'))('%s is right, and always finite', async (operation) => {
    expectNear(await pixelOf('math', { operation, a: -1.5, b: 2 }), ANSWERS[operation]);
    const awkward = [-1e6, -0.5, 0, 1e-38, 1e6];
    for (const a of awkward) {
      for (const b of awkward) {
        const [answer] = await pixelOf('math', { operation, a, b });
        expect(Number.isFinite(answer), `${a}, ${b}`).toBe(true);
      }
    }
  });

  test.each([
    [{ operation: 'divide', a: 1, b: 0 }, 0],
    [{ operation: 'power', a: -4, b: 0.5 }, -2],
    [{ operation: 'power', a: -2, b: 3 }, -8],
    [{ operation: 'power', a: 0, b: 0 }, 1],
    [{ operation: 'power', a: 0, b: -1 }, 0],
    [{ operation: 'square-root', a: 9 }, 3],
    [{ operation: 'logarithm', a: Math.E }, 1],
    [{ a: 1, b: 1, clamp: true }, 1],
  ])('%o gives %d', async (params, wanted) => expectNear(await pixelOf('math', params), wanted));

  test('a wire overrides the stored number', async () => {
    expectNear(await pixelOf('math', { a: 9, b: 1 }, { a: 2 }), 3);
  });
});

describe('blend', () => {
  // For a background of 0.2 under a foreground of 0.6.
  const ANSWERS = {
    normal: 0.6,
    add: 0.8,
    subtract: -0.4,
    multiply: 0.12,
    divide: 1 / 3,
    darken: 0.2,
    lighten: 0.6,
    screen: 0.68,
    overlay: 0.24,
    'soft-light': 0.2 + 0.2 * (0.448 - 0.2),
    'hard-light': 0.36,
    'linear-light': 0.4,
    dodge: 0.5,
    burn: 0,
    difference: 0.4,
    color: 0.2,
    luminosity: 0.6,
  };

  test.each(optionsOf('blend', 'mode'))(
    '%s is right, and finite at black and white',
    async (mode) => {
      const layers = { background: 0.2, foreground: 0.6 };
      expectNear(await pixelOf('blend', { mode }, layers), ANSWERS[mode]);
      expectNear(await pixelOf('blend', { mode, opacity: 0.5 }, layers), (0.2 + ANSWERS[mode]) / 2);
      for (const [background, foreground] of [
        [0, 0],
        [0, 1],
        [1, 0],
        [1, 1],
      ]) {
        const [answer] = await pixelOf('blend', { mode }, { background, foreground });
        expect(Number.isFinite(answer)).toBe(true);
      }
    },
  );

  test.each([
    [
      'a mask and opacity multiply',
      { opacity: 0.5 },
      { background: 0, foreground: 1, mask: 0.5 },
      0.25,
    ],
    ['a mask is cut off at white', {}, { background: 0, foreground: 1, mask: 3 }, 1],
    ['a colour over a number', {}, { background: 0, foreground: '#ff000033' }, [0.2, 0, 0, 1]],
    [
      'a number over a colour',
      { opacity: 0.5 },
      { background: '#ff0000', foreground: 1 },
      [1, 0.5, 0.5, 1],
    ],
    [
      'no fringe from a clear background',
      { mode: 'multiply' },
      { background: '#00000000', foreground: '#ff000033' },
      [1, 0, 0, 0.2],
    ],
    [
      'two veils',
      {},
      { background: '#0000ff33', foreground: '#ff000033' },
      [5 / 9, 0, 4 / 9, 0.36],
    ],
    ['two clear layers', {}, { background: '#00ff0000', foreground: '#ff000000' }, [0, 1, 0, 0]],
    ['clamping', { mode: 'add', clamp: true }, { background: 0.8, foreground: 0.8 }, 1],
  ])('%s', async (_, params, layers, wanted) =>
    expectNear(await pixelOf('blend', params, layers), wanted),
  );
});

test.each([
  ['levels', { black: 0.2, white: 0.6 }, 0.3, 0.25],
  ['levels', { black: 0.2, white: 0.6 }, 0.9, 1],
  ['levels', { gamma: 2, outputBlack: 1, outputWhite: 0 }, 0.09, 0.7],
  ['levels', { black: 0.4, white: 0.4 }, 0.4, 1],
  ['levels', { black: 0.4, white: 0.4, gamma: 3 }, 0.3, 0],
  ['remap', { fromLow: -1, toLow: 10, toHigh: 20 }, 2, 25],
  ['remap', { fromLow: -1, toLow: 20, toHigh: 10, clamp: true }, 2, 10],
  ['brightness-contrast', { brightness: 0.1, contrast: 2 }, 0.75, 1.1],
  ['brightness-contrast', { contrast: 0 }, 0.9, 0.5],
  ['invert', {}, '#ff330080', [0, 0.8, 1, 128 / 255]],
  ['invert', { amount: 0.25 }, 0, 0.25],
  ['posterize', { steps: 3 }, 0.33, 0],
  ['posterize', { steps: 3 }, 0.34, 0.5],
  ['posterize', { steps: 3 }, 1, 1],
  ['posterize', { steps: 3 }, -5, 0],
  ['posterize', { steps: 2, softness: 0.5 }, 0.5625, 0.84375],
  ['smoothstep', { from: 0, to: 1 }, 0.25, 0.15625],
  ['smoothstep', { from: 1, to: 0 }, 0.25, 0.84375],
  ['select-range', { level: 0.3, width: 0.2, softness: 0.1 }, 0.21, 1],
  ['select-range', { level: 0.3, width: 0.2, softness: 0.1 }, 0.45, 0.5],
  ['select-range', { level: 0.3, width: 0.2, softness: 0 }, 0.41, 0],
  ['curve', {}, 0.3, 0.3],
  [
    'curve',
    {
      points: [
        [0.2, 0.1],
        [0.8, 0.7],
      ],
    },
    0,
    0.1,
  ],
  [
    'curve',
    {
      points: [
        [0.2, 0.1],
        [0.8, 0.7],
      ],
    },
    2,
    0.7,
  ],
  // Slopes of 2 and 0 over the first half.
  [
    'curve',
    {
      points: [
        [0, 0],
        [0.5, 1],
        [1, 0],
      ],
    },
    0.25,
    0.625,
  ],
  [
    'curve',
    {
      points: [
        [0, 0],
        [0.5, 0],
        [0.5, 1],
        [1, 1],
      ],
    },
    0.5,
    1,
  ],
])('%s %j takes %s to %j', async (type, params, value, wanted) => {
  expectNear(await pixelOf(type, params, { value }), wanted);
});

test('a curve through rising points never falls, and meets them', async () => {
  const heights = fc.array(fc.integer({ min: 0, max: 100 }), { minLength: 5, maxLength: 5 });
  const places = [0, 4, 10, 60, 63];
  const property = fc.asyncProperty(heights, async (unsorted) => {
    const points = unsorted
      .toSorted((a, b) => a - b)
      .map((y, i) => [(places[i] + 0.5) / 64, y / 100]);
    const others = { at: { type: 'position' } };
    const { data } = await draw(
      'curve',
      { points },
      { others, inputs: { value: 'at.x' }, width: 64, height: 1 },
    );
    expectNear(
      places.map((place) => data[place]),
      points.map(([, y]) => y),
    );
    expect(data.every((value, i) => i === 0 || value >= data[i - 1] - 1e-6)).toBe(true);
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test.each([
  [{}, 0.2, 0.6, 0.6, 1],
  [{ lift: -0.5 }, 0.2, 0.6, 0.2, 0],
  [{ softness: 0.2 }, 0.5, 0.5, 0.55, 0.5],
  [{ softness: 0 }, 0.5, 0.5, 0.5, 1],
])('height blend %j of %d and %d', async (params, background, foreground, height, mask) => {
  expectNear(await pixelOf('height-blend', params, { background, foreground }), height);
  expectNear(await pixelOf('height-blend', params, { background, foreground }, 'mask'), mask);
});

test('a switch passes on its pick, or shares a selector among what is wired', async () => {
  expectNear(await pixelOf('switch', { pick: 'c' }, { a: 1, c: 3 }), 3);
  expectNear(await pixelOf('switch', {}, { a: 0.25, b: '#ff0000' }), [0.25, 0.25, 0.25, 1]);
  for (const [selector, wanted] of [
    [-1, 1],
    [0.33, 1],
    [0.34, 2],
    [0.67, 4],
    [1, 4],
  ]) {
    expectNear(await pixelOf('switch', {}, { a: 1, b: 2, d: 4, selector }), wanted);
  }
});

test('shuffled values are even, and unrelated to their source and to each other', async () => {
  const others = { cells: { type: 'checker', params: { cells: 64 } } };
  const request = { others, inputs: { value: 'cells.random' }, size: 64 };
  const pictures = [await draw('checker', { cells: 64 }, { port: 'random', size: 64 })];
  for (const port of 'abcd') pictures.push(await draw('shuffle', {}, { ...request, port }));
  for (const [i, first] of pictures.entries()) {
    expectNear(first.mean, 0.5, 0.02);
    for (const second of pictures.slice(0, i)) {
      const together = first.data.reduce(
        (sum, v, k) => sum + (v - 0.5) * (second.data[k] - 0.5),
        0,
      );
      expectNear((together / 4096) * 12, 0, 0.06);
    }
  }
});
