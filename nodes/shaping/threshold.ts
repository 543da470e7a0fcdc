import { step } from '../../src/ir/index.ts';
import { defineNode, input, output, param } from '../../src/node-kit/index.ts';

export default defineNode({
  type: 'threshold',
  label: 'Threshold',
  category: 'shaping',
  help: 'White where a value reaches a level, black elsewhere.',
  keywords: ['step', 'mask', 'cutoff', 'binary'],
  inputs: { value: input('number', { help: 'What to cut.' }) },
  params: {
    level: param.number({
      default: 0.5,
      min: -1e6,
      max: 1e6,
      slider: [0, 1],
      help: 'Where black turns to white.',
    }),
  },
  outputs: { mask: output('number', '0 or 1.') },
  build: ({ value, level }) => ({ mask: step(level, value) }),
});
