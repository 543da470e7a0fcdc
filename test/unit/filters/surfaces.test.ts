import { describe, expect, test } from 'vitest';
import { largestDifference, renderNodes } from '../support/render.ts';
import { imageOf } from './image-nodes.ts';
import { filtered, formula, reader } from './pictures.ts';

const dome = formula('max(0, 1 - 6 * ((x-0.5)^2 + (y-0.5)^2))');
const vectorAt = (at, x, y) => [0, 1, 2].map((channel) => 2 * at(x, y, channel) - 1);
const unit = (vector) => vector.map((part) => part / Math.hypot(...vector));

describe('normals', () => {
  test("a dome's upper side is green and its right side red", async () => {
    const at = await filtered(dome, 'normal-map');
    expect(at(16, 8, 1)).toBeGreaterThan(0.55);
    expect(at(24, 16, 0)).toBeGreaterThan(0.55);
    expect((await filtered(dome, 'normal-map', { green: 'down' }))(16, 8, 1)).toBeCloseTo(
      1 - at(16, 8, 1),
      6,
    );
  });

  test.each([
    [16, 16],
    [200, 100],
    [33, 99],
  ])('a slope is as steep up to the edge of %d x %d', async (width, height) => {
    const at = await filtered(
      formula('3*x + 2*y'),
      'normal-map',
      { strength: 4 },
      { width, height, tile: false },
    );
    const side = Math.min(width, height);
    const expected = unit([(-3 * 0.2 * side) / width, (2 * 0.2 * side) / height, 1]);
    expect(at.worst((x, y) => largestDifference(vectorAt(at, x, y), expected))).toBeLessThan(1e-4);
  });

  test('a slope far gentler than 16 bits hold has no steps, even through a blur', async () => {
    const nodes = {
      height: formula('0.5 + 0.002 * x'),
      soft: { type: 'blur', params: { radius: 0.001 }, inputs: { source: 'height' } },
      normal: { type: 'normal-map', params: { strength: 1000 }, inputs: { source: 'soft' } },
    };
    const at = reader(await renderNodes(nodes, { width: 256, height: 256, tile: false }));
    expect(
      at.worst((x, y) => (x > 4 && x < 250 ? vectorAt(at, x, y)[0] - unit([-0.1, 0, 1])[0] : 0)),
    ).toBeLessThan(1e-3);
  });

  test('normal-blend adds tilts, and leaves either map alone beside a flat one', async () => {
    const tilt = (degrees) => formula(`-20 * ${Math.tan((degrees * Math.PI) / 180)} * x`);
    const maps = {
      a: tilt(20),
      b: tilt(30),
      base: { type: 'normal-map', inputs: { source: 'a' } },
      detail: { type: 'normal-map', inputs: { source: 'b' } },
    };
    const angle = async (inputs) => {
      const picture = await renderNodes(
        { ...maps, node: { type: 'normal-blend', inputs } },
        { tile: false },
      );
      return (Math.asin(vectorAt(reader(picture), 5, 5)[0]) * 180) / Math.PI;
    };
    expect(await angle({ base: 'base', detail: 'detail' })).toBeCloseTo(50, 2);
    expect(await angle({ base: 'base' })).toBeCloseTo(20, 2);
    expect(await angle({ detail: 'detail' })).toBeCloseTo(30, 2);
  });
});

describe('material', () => {
  const map = async (port, inputs, params) =>
    (
      await renderNodes(
        { dome, out: { type: 'material', inputs, params } },
        { wire: `out.${port}` },
      )
    ).data;

  test('unwired, is a plain grey that does not shine', async () => {
    const grey = Math.fround(128 / 255);
    const expected = {
      baseColor: [grey, grey, grey, 1],
      height: [0.5],
      roughness: [0.5],
      metallic: [0],
      occlusion: [1],
      normal: [0.5, 0.5, 1, 1],
      emission: [0, 0, 0, 1],
      opacity: [1],
    };
    for (const [port, pixel] of Object.entries(expected)) {
      expect([...(await map(port)).slice(0, pixel.length)], port).toEqual(pixel);
    }
  });

  test('makes its normal from its height and depth, unless one is wired', async () => {
    const steep = await filtered(dome, 'normal-map', { strength: 2 });
    expect(
      largestDifference(await map('normal', { height: 'dome' }, { depth: 0.1 }), steep.data),
    ).toBeLessThan(1e-6);
    expect(await map('normal', { height: 'dome', normal: 'dome' })).toEqual(
      await map('baseColor', { baseColor: 'dome' }),
    );
  });
});

describe('what a height tells', () => {
  const size = { width: 128, height: 128 };
  const wall = formula('step(0.5, x)');

  test('occlusion shades the foot of a wall, not its top, the open or an even slope', async () => {
    const at = await filtered(wall, 'ambient-occlusion', { radius: 0.1 }, size);
    expect(at(63, 9)).toBeLessThan(0.7);
    expect(at(63, 9)).toBeGreaterThan(0.5);
    expect(at(58, 9)).toBeGreaterThan(at(63, 9));
    expect([at(30, 9), at(65, 9)]).toEqual([1, 1]);
    const slope = await filtered(formula('9*x'), 'ambient-occlusion', {}, { ...size, tile: false });
    expect(slope(64, 64)).toBeCloseTo(1, 3);
  });

  test('curvature tells ridges from creases', async () => {
    const zigzag = formula('40 * abs(fract(x + 0.25) - 0.5)');
    const seen = async (port) => {
      const at = await filtered(zigzag, 'curvature', { radius: 0.03 }, { ...size, port });
      return [96, 64, 32].map((x) => Math.round(at(x, 0) * 2) / 2);
    };
    expect(await seen('curvature')).toEqual([1, 0.5, 0]);
    expect(await seen('ridges')).toEqual([1, 0, 0]);
    expect(await seen('creases')).toEqual([0, 0, 1]);
  });

  test.each([0.015, 0.05])(
    'an edge is as bright as its step, at a radius of %d',
    async (radius) => {
      const at = await filtered(formula('0.5 * step(0.5, x)'), 'edge-detect', { radius }, size);
      expect(Math.abs(at(64, 9) - 0.5)).toBeLessThan(0.07);
      expect(at(32, 9)).toBeCloseTo(0, 4);
    },
  );
});

describe('auto-levels', () => {
  test('stretches to exactly 0..1, past NaN and infinity', async () => {
    const at = await filtered(formula('-3 + x + step(0.9, y) / step(y, 0.9)'), 'auto-levels');
    expect([at(0, 0), at(31, 0), at(0, 31)]).toEqual([0, 1, 1]);
    expect(at(10, 0)).toBeCloseTo(10 / 31, 5);
  });

  test('leaves a flat picture alone', async () => {
    expect(new Set((await filtered(formula('0.25 + step(2, x)'), 'auto-levels')).data)).toEqual(
      new Set([0.25]),
    );
  });

  test('clips a share of the pixels at each end', async () => {
    const at = await filtered(formula('x'), 'auto-levels', { clip: 0.1 });
    expect([at(3, 0), at(28, 0)].map((value) => +value.toFixed(3))).toEqual([0, 1]);
    expect(at(4, 0)).toBeCloseTo(1 / 25, 3);
  });

  test('keeps a tint unless told to take each channel alone', async () => {
    const source = imageOf(32, 32, (x) => (x < 16 ? [0.2, 0.3, 0.2, 0.5] : [0.6, 0.4, 0.4, 0.5]));
    const right = async (perChannel) => {
      const at = await filtered(source, 'auto-levels', { perChannel });
      return [0, 1, 2, 3].map((channel) => +at(20, 0, channel).toFixed(3));
    };
    expect(await right(false)).toEqual([1, 0.5, 0.5, 0.5]);
    expect(await right(true)).toEqual([1, 1, 1, 0.5]);
  });
});
