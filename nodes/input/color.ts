import { defineNode, output, param } from '../../src/node-kit/index.ts';

export default defineNode({
  type: 'color',
  label: 'Colour',
  category: 'input',
  help: 'One flat colour.',
  keywords: ['constant', 'uniform color', 'fill', 'rgb', 'swatch'],
  inputs: {},
  params: { color: param.color({ default: '#808080', help: 'The colour.' }) },
  outputs: { color: output('color', 'The same at every pixel.') },
  build: ({ color }) => ({ color }),
});
