import { expect, test } from 'vitest';
import { defaultParams } from '../../../src/node-kit/index.ts';
import { registry } from '../../../src/registry.ts';
import { largestDifference, renderNodes } from '../support/render.ts';

const transform = (params, source) => ({ type: 'transform', params, inputs: { source } });

/** Where the top right pixel of four, at (0.75, 0.25), reads its source. */
async function readAt(params, request = {}) {
  const place = [];
  for (const axis of 'xyz') {
    const nodes = { at: { type: 'position' }, moved: transform(params, `at.${axis}`) };
    place.push((await renderNodes(nodes, { width: 2, height: 2, z: 0.1, ...request })).data[1]);
  }
  return place;
}

test.each([
  [{}, [0.75, 0.25, 0.1]],
  [{ offsetX: 0.5, offsetY: -0.25 }, [0.25, 0.5, 0.1]],
  [{ angle: 90 }, [0.25, 0.25, 0.1]],
  [{ angle: 45 }, [0.5, 0.5 - Math.SQRT2 / 4, 0.1]],
  [{ scale: [2, -1] }, [1, 0.75, 0.1]],
  [{ scale: 2, pivot: [0, 0] }, [1.5, 0.5, 0.1]],
  [{ angle: 90, scale: [2, 1] }, [0, 0.25, 0.1]],
  [{ pitch: 90, offsetZ: 1, scale: [1, 1, 3] }, [0.75, 0.25, 0.1]],
  [{ axes: 'xyz', offsetZ: 0.3, scale: [1, 1, 3] }, [0.75, 0.25, -0.6]],
  [{ axes: 'xyz', pitch: 90 }, [0.75, 0.6, 0.25]],
  [{ axes: 'xyz', yaw: 90 }, [0.4, 0.25, 0.25]],
])('%o reads its source at %o', async (params, wanted) => {
  expect(largestDifference(await readAt(params), wanted)).toBeLessThan(1e-6);
});

test('turning an oblong keeps shapes', async () => {
  // That pixel lies 0.25 left of the middle, in units of the shorter side, and 0.25 above it.
  const place = await readAt({ angle: 45 }, { width: 4 });
  expect(largestDifference(place, [0.5 - Math.SQRT2 / 8, 0.5, 0.1])).toBeLessThan(1e-6);
});

test.each([
  [{ offsetX: 0.37, offsetY: 0.11, pivot: [0.2, 0.9] }, true],
  [{ scale: [3, -2] }, true],
  [{ angle: 90 }, true],
  [{ angle: -270, scale: [2, 1] }, true],
  [{ angle: 180, pitch: 10, scale: [1, 1, 0.5] }, true],
  [{ axes: 'xyz', pitch: 90, yaw: -90, offsetZ: 0.3 }, true],
  [{ angle: 30 }, false],
  [{ scale: [1, 1.5] }, false],
  [{ axes: 'xyz', yaw: 20 }, false],
])('%o says truly whether it tiles', async (params, tiles) => {
  const definition = registry.get('transform');
  expect(definition.tiling({ ...defaultParams(definition), ...params })).toBe(
    tiles ? 'keeps' : 'breaks',
  );
  for (const width of [32, 48]) {
    const draw = async (offsetX, offsetY) => {
      const nodes = {
        noise: { type: 'lattice', params: { axes: 'xyz' } },
        tested: transform(params, 'noise'),
        beside: transform({ offsetX, offsetY }, 'tested'),
      };
      return (await renderNodes(nodes, { width })).data;
    };
    const here = await draw(0, 0);
    const seams = [await draw(width / 32, 0), await draw(0, 1)];
    expect(seams.every((there) => largestDifference(here, there) < 1e-4)).toBe(tiles);
  }
});

test("time's pulse goes out and comes back", async () => {
  const at = async (time) =>
    (await renderNodes({ clock: { type: 'time' } }, { wire: 'clock.pulse', time })).data[0];
  const pulses = [await at(0), await at(0.25), await at(0.5), await at(1)];
  expect(largestDifference(pulses, [0, 0.5, 1, 0])).toBeLessThan(1e-6);
});
