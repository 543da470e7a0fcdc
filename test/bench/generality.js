/** Whether the fast path holds for graphs other than the workloads. */
import { execFileSync } from 'node:child_process';
import { bestTimes, ms, printTable, rendering, SIDE, times } from './timing.js';
import { fractal, graphOf, HAND_WIRED, WORKLOADS } from './workloads.js';

const listing = execFileSync(process.execPath, ['dist/node/cli.js', 'nodes', '--json']);
const { params } = JSON.parse(listing).find(({ type }) => type === 'proximity');
const kinds = params.find(({ name }) => name === 'kind').options;

const slice = (axes) => rendering(graphOf(fractal({ lattice: { axes } })), { z: 0.3, time: 0.6 });
const under = (type, params) =>
  rendering(graphOf({ ...fractal(), moved: { type, params, inputs: { source: 'fbm' } } }));
const best = await bestTimes({
  perlin6: rendering(WORKLOADS.perlin6),
  'wired by hand': rendering(HAND_WIRED),
  '7 cells': rendering(graphOf(fractal({ lattice: { cells: 7 } }))),
  '8 cells': rendering(graphOf(fractal({ lattice: { cells: 8 } }))),
  'size 2000, per pixel': rendering(WORKLOADS.perlin6, { side: 2000 }),
  'under a frequency of 2': under('frequency', { factor: 2 }),
  'under a transform that scales by 2': under('transform', { scale: 2 }),
  'xyz slice': slice('xyz'),
  'xyt slice': slice('xyt'),
  'xyzt slice': slice('xyzt'),
  ...Object.fromEntries(kinds.map((kind) => [kind, rendering(graphOf(fractal({ kind })))])),
});
best['size 2000, per pixel'] *= (SIDE / 2000) ** 2;

printTable('Variations on perlin6.', [
  ['Variation', 'ms', 'Against perlin6'],
  ...Object.entries(best).map(([name, time]) => [name, ms(time), times(time / best.perlin6)]),
]);
