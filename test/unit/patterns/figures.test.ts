import { describe, expect, test } from 'vitest';
import { areasOf, draw, expectNear } from './probe.ts';

describe('shape', () => {
  const starArea = (tips, valley) => tips * valley * Math.sin(Math.PI / tips) * 0.16;

  test.each([
    [{}, Math.PI * 0.16],
    [{ size: [0.8, 0.4], angle: 30 }, Math.PI * 0.08],
    [{ outline: 0.1 }, Math.PI * (0.16 - 0.09)],
    [{ kind: 'rectangle', size: [0.6, 0.2], angle: 30 }, 0.12],
    [{ kind: 'rectangle', size: [0.6, 0.2], roundness: 1 }, 0.08 + Math.PI * 0.01],
    [{ kind: 'polygon', sides: 4, angle: 10 }, 0.32],
    [{ kind: 'polygon', sides: 7 }, starArea(7, Math.cos(Math.PI / 7))],
    [{ kind: 'polygon', sides: 3, roundness: 1 }, Math.PI * 0.16],
    [{ kind: 'star', valley: 0.4 }, starArea(5, 0.4)],
  ])('%j has the area of its geometry', async (params, area) => {
    expectNear((await draw('shape', { ...params, softness: 0 })).mean, area, 0.002);
  });

  test('stays round and centred in an oblong image', async () => {
    const { mean, at } = await draw('shape', { softness: 0 }, { width: 400 });
    expectNear(mean, Math.PI * 0.08, 0.002);
    expect([at(0.29, 0.5), at(0.31, 0.5), at(0.5, 0.09), at(0.5, 0.11)]).toEqual([0, 1, 0, 1]);
  });

  test('a star points up, and turns clockwise', async () => {
    const upright = await draw('shape', { kind: 'star', softness: 0 });
    const turned = await draw('shape', { kind: 'star', softness: 0, angle: 90 });
    expect([upright.at(0.5, 0.15), upright.at(0.5, 0.85)]).toEqual([1, 0]);
    expect([turned.at(0.85, 0.5), turned.at(0.15, 0.5)]).toEqual([1, 0]);
  });

  test('a wholly soft circle is a cone or a hemisphere', async () => {
    const soft = (profile) => draw('shape', { size: 1, softness: 1, profile });
    expectNear(
      [(await soft('linear')).mean, (await soft('dome')).mean],
      [Math.PI / 12, Math.PI / 6],
      1e-3,
    );
  });
});

// The pixel at (0.7, 0.3) of five by five.
test.each([
  ['gradient', {}, 0.7],
  ['gradient', { angle: 90 }, 0.3],
  ['gradient', { angle: -45 }, 0.7],
  ['gradient', { kind: 'reflected' }, 0.6],
  ['gradient', { kind: 'radial' }, 1 - 0.4 * Math.SQRT2],
  ['gradient', { kind: 'radial', center: [0, 0.3] }, 0.4],
  ['gradient', { kind: 'radial', radius: 0 }, 0],
  ['gradient', { kind: 'square', radius: 0.4 }, 0.5],
  ['gradient', { kind: 'angular' }, 0.875],
  ['waves', { count: [1, 0] }, 0.5 - 0.5 * Math.cos(1.4 * Math.PI)],
  ['waves', { count: [2, -1], shape: 'saw' }, 0.1],
  ['waves', { count: [1, 0], shape: 'saw', phase: 0.25 }, 0.45],
  ['waves', { count: [1, 0], shape: 'saw', bend: 1, bends: 1, zigzag: true }, 0.8],
  ['waves', { count: [0, 1], shape: 'triangle', balance: 0.9 }, 1 / 3],
  ['waves', { count: [0, 1], shape: 'triangle', balance: 0 }, 0.7],
  ['waves', { count: [1, 0], shape: 'square', balance: 0.39 }, 0],
  ['waves', { count: [1, 0], shape: 'square', balance: 0.41 }, 1],
  ['waves', { count: [1, 0], shape: 'round' }, Math.sqrt(0.84)],
])('%s %j is %d up and to the right', async (type, params, wanted) => {
  expectNear((await draw(type, params, { size: 5 })).at(0.7, 0.3), wanted);
});

test('a checker rounds an odd count up to tile, and only then', async () => {
  const row = async (tile) =>
    (await draw('checker', { cells: 3 }, { size: 12, tile })).data.slice(0, 12).join('');
  expect([await row(true), await row(false)]).toEqual(['000111000111', '000011110000']);
});

test('dots keep their area wherever they are shaken to', async () => {
  for (const jitter of [0, 1]) {
    expectNear(
      (await draw('dots', { cells: 5, size: 0.7, jitter })).mean,
      (Math.PI / 4) * 0.49,
      0.004,
    );
  }
  expectNear(
    (await draw('dots', { cells: 30, size: 1, density: 0.5 }, { size: 450 })).mean,
    Math.PI / 8,
    0.03,
  );
  expect((await draw('dots', { size: 0 }, { port: 'height' })).mean).toBe(0);
});

test.each([
  [{ kind: 'arcs' }, (Math.PI / 2) * 0.2],
  [{ kind: 'diagonals' }, 0.2],
  [{ crossings: 1 }, 0.36],
])('truchet %j covers its area, and its lines meet at every side', async (params, area) => {
  const { mean, at } = await draw(
    'truchet',
    { ...params, cells: 3, thickness: 0.2 },
    { size: 300 },
  );
  expectNear(mean, area, 0.01);
  for (const edge of [0.001, 0.332, 0.335, 0.665, 0.668, 0.999]) {
    expect([at(edge, 0.5), at(0.5, edge), at(edge, 0.4)]).toEqual([1, 1, 0]);
  }
});

describe('weave', () => {
  test.each([
    ['plain', 4, '1010 0101 1010 0101'],
    ['basket', 4, '1100 1100 0011 0011'],
    ['twill', 4, '1100 1001 0011 0110'],
    ['denim', 4, '1110 1101 1011 0111'],
    ['satin', 5, '01111 11011 11110 10111 11101'],
  ])('%s follows its draft', async (pattern, threads, draft) => {
    const { data } = await draw(
      'weave',
      { pattern, threads },
      { port: 'direction', size: threads },
    );
    expect(data.join('')).toBe(draft.replaceAll(' ', ''));
  });

  test('a stripe follows whichever thread is on top', async () => {
    const { data } = await draw('weave', { threads: 4, stripes: 2 }, { port: 'stripe', size: 4 });
    expect([...data.slice(0, 8)]).toEqual([0.25, 0.25, 0.25, 0.25, 0.75, 0.75, 0.75, 0.75]);
  });

  test('has square holes, and one random value for each thread', async () => {
    expectNear((await draw('weave', { threads: 4, thickness: 0.6 }, { port: 'mask' })).mean, 0.84);
    expect(areasOf(await draw('weave', { threads: 5 }, { port: 'random' }))).toHaveLength(12);
  });
});

describe('scratches', () => {
  const BOLD = { width: 0.03, length: 0.5, valueJitter: 0 };
  const steepest = ({ data, width }, step) =>
    data.reduce(
      (most, v, i) => Math.max(most, Math.abs(v - data[(i + step) % (width * width)])),
      0,
    );

  test('are never cut off by their cells', async () => {
    const picture = await draw('scratches', { ...BOLD, bend: 1, layers: 6 }, { size: 600 });
    // The thinnest is 0.0075 from middle to edge, and its profile is twice as steep as a line.
    expect(steepest(picture, 600)).toBeLessThan(2.2 / (0.0075 * 600));
    expect(picture.data.some((value) => value > 0.99)).toBe(true);
  });

  test('lie along their angle', async () => {
    const level = await draw('scratches', { ...BOLD, angleJitter: 0, bend: 0 });
    const upright = await draw('scratches', { ...BOLD, angleJitter: 0, bend: 0, angle: 90 });
    const change = ({ data }, step) =>
      data.reduce((sum, v, i) => sum + Math.abs(v - (data[i + step] ?? v)), 0);
    expect(change(level, 200)).toBeGreaterThan(5 * change(level, 1));
    expect(change(upright, 1)).toBeGreaterThan(5 * change(upright, 200));
  });

  test.each([{ density: 0 }, { width: 0 }])('vanish at %j', async (params) => {
    expect((await draw('scratches', params, { size: 64 })).mean).toBe(0);
  });
});
