/** What every node does at the ends of its ranges, and with the smallest changes. */
import { expect, test } from 'vitest';
import { formula } from '../filters/pictures.ts';
import { largestDifference, renderWire } from '../support/render.ts';
import {
  nodesThat,
  paramsOf,
  renderTrial,
  slidersOf,
  trialsOf,
  withNodes,
  withParams,
} from './trials.ts';

const valueFor = (spec, value) => {
  const within = Math.max(spec.min, Math.min(spec.max, value));
  return spec.parts?.map(() => within) ?? within;
};

test.each(nodesThat())(
  '%s gives finite numbers at the ends of its ranges',
  async (_, definition) => {
    const ends = [-Infinity, 0, 1, Infinity];
    const sliders = slidersOf(definition);
    const together = ends.map((end) =>
      Object.fromEntries(sliders.map(([name, spec]) => [name, valueFor(spec, end)])),
    );
    const alone = sliders.flatMap(([name, spec]) =>
      ends.map((end) => ({ [name]: valueFor(spec, end) })),
    );
    const counts = Object.entries(definition.params).flatMap(([name, spec]) =>
      spec.structural ? [{ [name]: spec.min }, { [name]: spec.max }] : [],
    );
    const [plain, ...others] = trialsOf(definition);
    const flat = (value) => ({ type: 'number', params: { value } });
    const trials = [
      ...[...alone, ...counts].map((params) => withParams(plain, params)),
      ...[plain, ...others].flatMap((trial) => together.map((params) => withParams(trial, params))),
      ...[0, 1].map((value) =>
        withNodes(others.at(-1), { smooth: flat(value), other: flat(value) }),
      ),
    ];
    const faults = [];
    for (const trial of trials) {
      for (const [port, { data }] of await renderTrial(trial, { width: 7, height: 5 })) {
        if (!data.every(Number.isFinite)) faults.push(`${trial.name} ${port}`);
      }
    }
    expect(faults.join('\n')).toBe('');
  },
);

/** Neighbouring sliders of one range, the first below the second: a from and a to. */
function handlesOf(definition) {
  const sliders = slidersOf(definition).filter(([, spec]) => spec.type === 'number');
  return sliders.slice(1).flatMap(([high, b], i) => {
    const [low, a] = sliders[i];
    return a.min === b.min && a.max === b.max && a.default < b.default ? [[low, high]] : [];
  });
}

test.each(nodesThat((node) => handlesOf(node).length > 0))(
  '%s with equal handles is not black',
  async (_, definition) => {
    for (const [low, high] of handlesOf(definition)) {
      const trial = withParams(trialsOf(definition)[0], { [low]: 0.5, [high]: 0.5 });
      const [{ data }] = (await renderTrial(trial, { width: 37, height: 37 })).values();
      expect(data.every(Number.isFinite) && data.some((value) => value > 0), trial.name).toBe(true);
    }
  },
);

/** The first of these that a node has, and that can be 0, says how strongly it acts. */
const STRENGTHS = ['amount', 'opacity', 'strength', 'radius', 'width'];

function strengthOf({ inputs, params, category, sink }) {
  const acts = Object.keys(inputs).length > 0 && !sink && category !== 'pattern';
  return acts ? STRENGTHS.find((name) => params[name]?.min <= 0) : undefined;
}

/** These make a new picture from their source, so with no strength they make a flat one. */
const isFlatAtZero = (strength, { mode }) => strength === 'strength' || mode === 'high-pass';
const keepsItsKind = ({ inputs, outputs }) =>
  Object.values(inputs)[0].type !== 'number' && Object.values(outputs)[0].type !== 'number';

test.each(
  nodesThat((node) => strengthOf(node) === 'strength' || (strengthOf(node) && keepsItsKind(node))),
)('%s at a strength of zero changes nothing', async (type, definition) => {
  const strength = strengthOf(definition);
  for (const plain of trialsOf(definition)) {
    const params = paramsOf(definition, plain);
    if (definition.params[strength].when?.(params) === false) continue;
    const zero = withParams(plain, { [strength]: 0 });
    const normals = { tinted: { type: 'normal-map', inputs: { source: 'other' } } };
    const trial = type.startsWith('normal') ? withNodes(zero, normals) : zero;
    const [{ data, channels }] = (await renderTrial(trial)).values();
    const [given] = Object.values(trial.graph.nodes.node.inputs);
    const expected = isFlatAtZero(strength, params)
      ? data.map((_, i) => data[i % channels])
      : (await renderWire(trial.graph, given, { width: 16, height: 16 })).data;
    expect(largestDifference(data, expected), trial.name).toBeLessThan(1e-6);
  }
});

const takesPictures = (node) => Object.keys(trialsOf(node)[0].graph.nodes.node.inputs).length > 0;

test.each(nodesThat(takesPictures))(
  '%s passes on changes far finer than 16 bits',
  async (_, definition) => {
    const render = (change) => {
      const feeds = {
        by: { type: 'number', params: { value: change } },
        smooth: formula('0.5 + 0.2 * sin(2*pi*x + 1) * cos(4*pi*y) + a * sin(6*pi*(x + y) + 2)', {
          a: 'by',
        }),
      };
      return renderTrial(trialsOf(definition, { ...feeds, other: feeds.smooth })[0], {
        width: 32,
        height: 32,
      });
    };
    const [plain, coarse, fine] = [await render(0), await render(2 ** -10), await render(2 ** -18)];
    for (const [port, { data }] of plain) {
      // Wherever the output follows its input smoothly, a 256th of the change must still show. Sixteen
      // bits would show it at a quarter of the pixels, at most.
      const follows = [...data.keys()].filter((i) => {
        const change = Math.abs(coarse.get(port).data[i] - data[i]);
        return change > 1e-4 && change < 0.01;
      });
      const seen = follows.filter((i) => fine.get(port).data[i] !== data[i]);
      expect(seen.length, port).toBeGreaterThanOrEqual(0.6 * follows.length - 16);
    }
  },
);
