import { defineNode, input, output, param } from '../../src/node-kit/index.ts';

export default defineNode({
  type: 'output',
  label: 'Output',
  category: 'output',
  help: 'A finished picture, exported under the name of this node.',
  keywords: ['export', 'result'],
  inputs: { value: input('any', { help: 'The picture.' }) },
  params: {
    data: param.toggle({
      default: false,
      help: 'The channels are numbers, not sRGB colour: they get no colour profile and are never made linear.',
    }),
  },
  outputs: { value: output('any', 'The picture.') },
  sink: 'picture',
  build: ({ value }) => ({ value }),
});
