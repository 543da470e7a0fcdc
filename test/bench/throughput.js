/** The five workloads beside two JavaScript libraries. */
import FastNoiseLite from 'fastnoise-lite';
import { createNoise2D } from 'simplex-noise';
import { bestTimes, ms, printTable, rendering, SIDE, times } from './timing.js';
import { WORKLOADS } from './workloads.js';

const TARGETS = { perlin6: 32, value6: 37, cellular: 48, simplex6: 6, warped6: 6 };
const pixels = new Float32Array(SIDE * SIDE);

/** Six octaves of the simplex-noise package. */
const noise = createNoise2D();
function yardstick() {
  for (let y = 0; y < SIDE; y++) {
    for (let x = 0; x < SIDE; x++) {
      let sum = 0;
      for (let octave = 0, scale = 4 / SIDE, strength = 1; octave < 6; octave++) {
        sum += strength * noise(x * scale, y * scale);
        scale *= 2;
        strength /= 2;
      }
      pixels[y * SIDE + x] = 0.5 + 0.5 * sum;
    }
  }
}

function lite(type, cells, octaves, seed) {
  const made = new FastNoiseLite(seed);
  made.SetNoiseType(FastNoiseLite.NoiseType[type]);
  made.SetFrequency(cells / SIDE);
  made.SetFractalType(FastNoiseLite.FractalType[octaves > 1 ? 'FBm' : 'None']);
  made.SetFractalOctaves(octaves);
  made.SetCellularDistanceFunction(FastNoiseLite.CellularDistanceFunction.Euclidean);
  return made;
}

function liteJob(type, cells, octaves, warped = false) {
  return (seed) => {
    const main = lite(type, cells, octaves, seed);
    const [across, down] = [91, 92].map((more) => lite('Perlin', 4, 1, seed + more));
    const push = 0.05 * SIDE;
    for (let y = 0; y < SIDE; y++) {
      for (let x = 0; x < SIDE; x++) {
        pixels[y * SIDE + x] = warped
          ? main.GetNoise(x + push * across.GetNoise(x, y), y + push * down.GetNoise(x, y))
          : main.GetNoise(x, y);
      }
    }
  };
}

const { yardstick: yard } = await bestTimes({ yardstick }, 5);
const ours = await bestTimes(
  Object.fromEntries(Object.entries(WORKLOADS).map(([name, graph]) => [name, rendering(graph)])),
);
const theirs = await bestTimes(
  {
    perlin6: liteJob('Perlin', 4, 6),
    value6: liteJob('Value', 4, 6),
    cellular: liteJob('Cellular', 16, 1),
    simplex6: liteJob('OpenSimplex2', 4, 6),
    warped6: liteJob('Perlin', 4, 6, true),
  },
  3,
);

printTable(
  `Throughput at ${SIDE} x ${SIDE}, one thread. simplex-noise, the yardstick: ${ms(yard)} ms.`,
  [
    ['Workload', 'Noiseloom, ms', 'fastnoise-lite, ms', 'Against the yardstick', 'Target'],
    ...Object.entries(TARGETS).map(([name, target]) => [
      name,
      ms(ours[name]),
      ms(theirs[name]),
      times(yard / ours[name]),
      `${target}x`,
    ]),
  ],
);
