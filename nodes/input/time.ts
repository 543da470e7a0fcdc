import { cosTurns } from '../../src/ir/index.ts';
import { defineNode, output } from '../../src/node-kit/index.ts';

export default defineNode({
  type: 'time',
  label: 'Time',
  category: 'input',
  help: 'The moment of an animation. Wire it to a slider to make that move.',
  keywords: ['animate', 'frame', 'clock', 'loop'],
  inputs: {},
  params: {},
  outputs: {
    time: output('number', 'Runs from 0 to 1 over one loop.'),
    pulse: output('number', 'Eases from 0 up to 1 and back, so that anything it drives loops.'),
  },
  build: (_, { t }) => ({ time: t, pulse: cosTurns(t).mul(0.5).subFrom(0.5) }),
});
