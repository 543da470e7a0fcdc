import { cosTurns, dot, round, TAU } from '../../src/ir/index.ts';
import { defineNode, input, output, param } from '../../src/node-kit/index.ts';

export default defineNode({
  type: 'marble',
  label: 'Marble',
  category: 'shaping',
  help: 'Straight stripes, pushed into veins by a noise.',
  keywords: ['veins', 'stripes', 'stone'],
  inputs: { noise: input('number', { help: 'What disturbs the stripes.' }) },
  params: {
    stripes: param.vector({
      default: [4, 0],
      parts: ['x', 'y'],
      min: -4096,
      max: 4096,
      slider: [-12, 12],
      step: 1,
      help: 'Stripes across and down. Use both for a slant.',
    }),
    turbulence: param.number({
      default: 8,
      min: -1000,
      max: 1000,
      slider: [0, 30],
      help: 'How far the noise pushes the stripes, in radians.',
    }),
  },
  outputs: { veins: output('number', 'In 0..1.') },
  tiling: 'wraps',
  build: ({ noise, stripes, turbulence }, context) => {
    const counts = stripes.map((count, axis) => {
      const scaled = count.mul(context.frequency[axis]);
      return (context.canvas.tile ? round(scaled) : scaled).toFloat();
    });
    const push = noise
      .mul(2)
      .sub(1)
      .mul(turbulence.mul(1 / TAU));
    return {
      veins: cosTurns(dot(counts, [context.x, context.y]).add(push))
        .mul(0.5)
        .add(0.5),
    };
  },
});
