import { describe, expect, test } from 'vitest';
import { draw, expectNear, pixelOf } from './probe.ts';

const stops = (...pairs) => pairs.map(([at, color]) => ({ at, color }));

describe('ramp', () => {
  const THREE = stops([0.2, '#ff0000'], [0.6, '#00ff0000'], [0.8, '#0000ff']);
  const CLIFF = stops([0, '#000000'], [0.5, '#330000'], [0.5, '#00ff00'], [1, '#ffffff']);

  test.each([
    [{}, 0.3, [0.3, 0.3, 0.3, 1]],
    [{ stops: THREE }, -4, [1, 0, 0, 1]],
    [{ stops: THREE }, 0.3, [0.75, 0.25, 0, 0.75]],
    [{ stops: THREE.toReversed() }, 0.7, [0, 0.5, 0.5, 0.5]],
    [{ stops: THREE }, 4, [0, 0, 1, 1]],
    [{ stops: THREE, easing: 'constant' }, 0.59, [1, 0, 0, 1]],
    [{ easing: 'smooth' }, 0.25, [0.15625, 0.15625, 0.15625, 1]],
    [{ stops: CLIFF }, 0.499999, [0.2, 0, 0, 1]],
    [{ stops: CLIFF }, 0.5, [0, 1, 0, 1]],
    [{ stops: stops([0.5, '#ff00ff']) }, 0.1, [1, 0, 1, 1]],
    // Half the light, and half the lightness, which is an eighth of the light.
    [{ space: 'linear' }, 0.5, [0.735357, 0.735357, 0.735357, 1]],
    [{ space: 'oklab' }, 0.5, [0.388573, 0.388573, 0.388573, 1]],
    [{ space: 'oklab', stops: THREE }, 0.2, [1, 0, 0, 1]],
  ])('%j at %d', async (params, value, wanted) => {
    expectNear(await pixelOf('ramp', params, { value }), wanted, 3e-5);
  });

  test('OKLab mixes red and blue to the purple that CSS gives, #8c53a2', async () => {
    const params = { space: 'oklab', stops: stops([0, '#ff0000'], [1, '#0000ff']) };
    const mixed = await pixelOf('ramp', params, { value: 0.5 });
    expect(mixed.map((tone) => Math.round(tone * 255))).toEqual([0x8c, 0x53, 0xa2, 255]);
  });
});

test.each([
  ['hsv', { hue: 120 }, '#ff000033', [0, 1, 0, 0.2]],
  ['hsv', { hue: -60 }, '#cc6633', [0.8, 0.2, 0.6, 1]],
  ['hsv', { saturation: 0, brightness: 0.5 }, '#cc6633', [0.4, 0.4, 0.4, 1]],
  ['hsv', { saturation: 9 }, '#cc6633', [0.8, 0.8 / 3, 0, 1]],
  ['hsv', { hue: 90, saturation: 2 }, '#000000', [0, 0, 0, 1]],
  ['grey-to-alpha', {}, 0.25, [1, 1, 1, 0.25]],
  ['grey-to-alpha', { color: '#ff000033' }, 7, [1, 0, 0, 0.2]],
  ['select-color', { color: '#cc6633', tolerance: 0, softness: 0 }, '#cc6633', 1],
  ['select-color', { color: '#cc6633' }, '#3366cc', 0],
  ['select-color', { color: '#000000', tolerance: 0.5, softness: 1 }, '#ffffff', 0.5],
])('%s %j takes %s to %j', async (type, params, value, wanted) => {
  expectNear(await pixelOf(type, params, { value }), wanted);
});

test('a colour splits into its channels, and either set combines to it again', async () => {
  const parts = {
    red: 0.2,
    green: 0.4,
    blue: 0.8,
    alpha: 0.6,
    hue: 220 / 360,
    saturation: 0.75,
    brightness: 0.8,
  };
  for (const [port, wanted] of Object.entries({ ...parts, luminance: 0.38636 })) {
    expectNear(await pixelOf('split-channels', {}, { value: '#3366cc99' }, port), wanted);
  }
  for (const space of ['rgb', 'hsv']) {
    expectNear(await pixelOf('combine-channels', { space, ...parts }), [0.2, 0.4, 0.8, 0.6]);
  }
});

test('colour variation uses all of its range and no more', async () => {
  const others = {
    cells: { type: 'checker', params: { cells: 32 } },
    paint: { type: 'color', params: { color: '#cc6633' } },
    varied: {
      type: 'color-variation',
      params: { hue: 10, saturation: 0.2, brightness: 0.1 },
      inputs: { value: 'paint', random: 'cells.random' },
    },
  };
  const ranges = { hue: [10 / 360, 30 / 360], saturation: [0.6, 0.9], brightness: [0.72, 0.88] };
  for (const [port, range] of Object.entries(ranges)) {
    const { data } = await draw(
      'split-channels',
      {},
      { others, inputs: { value: 'varied' }, port, size: 32 },
    );
    expectNear([Math.min(...data), Math.max(...data)], range, 0.002);
  }
});
