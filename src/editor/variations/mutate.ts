/** A param's value, moved at random by a strength from 0 (not at all) to 1 (anywhere in reach). */
import type { CurvePoint, GradientStop, Param, ParamValue } from '../../node-kit/index.ts';
import { colorChannels } from '../../node-kit/index.ts';
import { toHex } from '../inspector/values/colors.ts';
import type { Range } from '../inspector/values/ranges.ts';
import { clamp, sliderOf, snap, stepOf } from '../inspector/values/ranges.ts';

/** Gives numbers from 0 up to 1. */
export type Random = () => number;

export const canMutate = ({ type }: Param): boolean => type !== 'text' && type !== 'image';

const signed = (random: Random): number => random() * 2 - 1;

function mutateNumber(range: Range, value: number, strength: number, random: Random): number {
  const [low, high] = sliderOf(range);
  const [least, most] = [Math.min(low, value), Math.max(high, value)];
  // Drawn from within the range, because clamping would pile variations up at its ends.
  const reach = strength * (high - low);
  const [from, to] = [Math.max(least, value - reach), Math.min(most, value + reach)];
  return clamp(snap(from + random() * (to - from), stepOf(range)), least, most);
}

/** One change of hue, saturation and brightness, so that the colours of a gradient stay a family. */
function colorShift(strength: number, random: Random): (color: string) => string {
  const turn = signed(random) * strength ** 2 * Math.PI;
  const vividness = 2 ** (signed(random) * strength * 1.5);
  const gamma = 2 ** (signed(random) * strength);
  return (color) => {
    const [r, g, b, alpha] = colorChannels(color);
    const grey = (r + g + b) / 3;
    // A turn about the grey axis, by Rodrigues's formula.
    const across = [b - g, r - b, g - r].map((part) => part / Math.sqrt(3));
    const shifted = [r, g, b].map((part, i) => {
      const tint = (part - grey) * Math.cos(turn) + across[i] * Math.sin(turn);
      return clamp(grey + tint * vividness, 0, 1) ** gamma;
    });
    return toHex([...shifted, alpha]);
  };
}

export function mutate(
  spec: Param,
  value: ParamValue,
  strength: number,
  random: Random,
): ParamValue {
  if (strength === 0) return value;
  switch (spec.type) {
    case 'number':
    case 'integer':
      return mutateNumber(
        { ...spec, whole: spec.type === 'integer' },
        value as number,
        strength,
        random,
      );
    case 'vector': {
      const move = (part: number): number => mutateNumber(spec, part, strength, random);
      return typeof value === 'number' ? move(value) : (value as number[]).map(move);
    }
    case 'seed':
      return Math.floor(random() * 100_000);
    case 'choice':
      return random() < strength ? spec.options[Math.floor(random() * spec.options.length)] : value;
    case 'toggle':
      return random() < strength / 2 ? !value : value;
    case 'color':
      return colorShift(strength, random)(value as string);
    case 'gradient': {
      const shift = colorShift(strength, random);
      return (value as GradientStop[]).map(({ at, color }) => ({ at, color: shift(color) }));
    }
    case 'curve':
      return (value as CurvePoint[]).map(([x, y]): CurvePoint => [
        x,
        mutateNumber({ min: 0, max: 1 }, y, strength / 2, random),
      ]);
    case 'text':
    case 'image':
      return value;
  }
}
