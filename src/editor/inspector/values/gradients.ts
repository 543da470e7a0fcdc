import type { GradientStop, ParamValues } from '../../../node-kit/index.ts';
import { colorChannels } from '../../../node-kit/index.ts';
import { toHex } from './colors.ts';
import { snap } from './ranges.ts';

export type Gradient = readonly GradientStop[];

/** Of sorted stops. */
export function colorAt(stops: Gradient, at: number): string {
  const after = stops.findIndex((stop) => stop.at > at);
  if (after <= 0) return stops.at(after)!.color;
  const [from, to] = [stops[after - 1], stops[after]];
  const share = (at - from.at) / (to.at - from.at);
  const ends = colorChannels(to.color);
  return toHex(colorChannels(from.color).map((start, i) => start + (ends[i] - start) * share));
}

export function reverseStops(stops: Gradient): Gradient {
  return stops.map(({ at, color }) => ({ at: snap(1 - at, 1e-9), color })).reverse();
}

export function spreadEvenly(colors: readonly string[]): Gradient {
  return colors.map((color, i) => ({ at: snap(i / Math.max(colors.length - 1, 1), 0.001), color }));
}

const CSS_SPACES: Readonly<Record<string, string>> = { oklab: 'oklab', linear: 'srgb-linear' };

/** Of sorted stops, mixed as the `space` and `easing` params of their node say, if it has them. */
export function gradientCss(stops: Gradient, { space, easing }: ParamValues = {}): string {
  const list = [stops[0], ...stops].map(({ at, color }, i) => {
    const until = easing === 'constant' ? ` ${(stops[i]?.at ?? 1) * 100}%` : '';
    return `${color} ${at * 100}%${until}`;
  });
  return `linear-gradient(to right in ${CSS_SPACES[space as string] ?? 'srgb'}, ${list.join(', ')})`;
}
