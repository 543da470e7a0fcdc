import { cosTurns } from '../../src/ir/index.ts';
import { defineNode, input, output, param } from '../../src/node-kit/index.ts';

export default defineNode({
  type: 'cosine',
  label: 'Cosine',
  category: 'shaping',
  help: 'Folds a value into smooth bands.',
  keywords: ['sine', 'bands', 'ripple', 'contour'],
  inputs: { value: input('number', { help: 'What to fold.' }) },
  params: {
    frequency: param.number({
      default: 1,
      min: -10000,
      max: 10000,
      slider: [0, 20],
      help: 'Bands from black to white.',
    }),
    phase: param.number({
      default: 0,
      min: -10000,
      max: 10000,
      slider: [0, 1],
      help: 'Slides the bands; 1 is a whole band.',
    }),
  },
  outputs: { bands: output('number', 'In 0..1.') },
  build: ({ value, frequency, phase }) => ({
    bands: cosTurns(frequency.mul(value).add(phase)).mul(0.5).add(0.5),
  }),
});
