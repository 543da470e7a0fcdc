import { clamp, float, length, max, TAU } from '../../src/ir/index.ts';
import {
  bake,
  channelsOf,
  defineNode,
  isColor,
  mapTones,
  output,
  param,
  source,
} from '../../src/node-kit/index.ts';
import { BLUR_FILTERS, blurBuffer, lengthParam } from './parts/blurring.ts';
import { fromPixels, shorterSide, slopeOf } from './parts/pixels.ts';

/** The sigma, in pixels, by which taking a slope from neighbours blurs a hard edge. */
const STENCIL_SIGMA = 0.7;

export default defineNode({
  type: 'edge-detect',
  label: 'Edge detect',
  category: 'filter',
  help: 'Draws a line wherever its source changes sharply.',
  keywords: ['outline', 'sobel', 'contour', 'border'],
  inputs: { source: source('any', { help: 'What to outline. In a colour, any channel counts.' }) },
  params: {
    radius: lengthParam(0.004, 0.03, 'About half the width of the lines.'),
    strength: param.number({
      default: 1,
      min: 0,
      max: 1000,
      slider: [0, 10],
      help: 'At 1, a step from black to white gives a white line. Raise it for fainter steps.',
    }),
  },
  outputs: { edges: output('number', 'White on edges, in 0..1.') },
  tiling: 'wraps',
  filters: BLUR_FILTERS,
  build: ({ source, radius, strength }, context) => {
    const buffers = bake(context, (at) => {
      const shade = source(at);
      const seen = isColor(shade) ? mapTones(shade, (tone) => tone.mul(shade.a)) : shade;
      return channelsOf(seen);
    });
    const [steepest] = fromPixels(context, (at) => [
      buffers
        .map((buffer) => length(...slopeOf(blurBuffer(buffer, at, radius), at)))
        .reduce((a, b) => max(a, b)),
    ]);
    // A blurred unit step is at most 1 / (sigma sqrt(2 pi)) steep.
    const sigma = length(
      radius.toFloat(),
      float(STENCIL_SIGMA).div(shorterSide(context).toFloat()),
    );
    return { edges: clamp(steepest.mul(sigma.mul(Math.sqrt(TAU))).mul(strength)) };
  },
});
