import { fract } from '../../src/ir/index.ts';
import { defineNode, input, output, param } from '../../src/node-kit/index.ts';

export default defineNode({
  type: 'wood',
  label: 'Wood rings',
  category: 'shaping',
  help: 'Cuts a smooth noise into growth rings.',
  keywords: ['grain', 'sawtooth', 'contour', 'timber'],
  inputs: { noise: input('number', { help: 'A smooth noise.' }) },
  params: {
    rings: param.number({
      default: 20,
      min: 0,
      max: 1000,
      slider: [1, 60],
      help: 'Rings from black to white.',
    }),
  },
  outputs: { grain: output('number', 'Rises from 0 to 1 across each ring.') },
  build: ({ noise, rings }) => ({ grain: fract(noise.mul(rings)) }),
});
