/** The values that a number field takes. */
export interface Range {
  readonly min: number;
  readonly max: number;
  /** The part that dragging covers, if that is narrower. */
  readonly slider?: readonly [number, number];
  readonly step?: number;
  readonly whole?: boolean;
}

export const clamp = (value: number, low: number, high: number): number =>
  Math.min(Math.max(value, low), high);

export const sliderOf = ({ slider, min, max }: Range): readonly [number, number] =>
  slider ?? [min, max];

/** Unless one is given, a power of ten that makes some hundreds of steps. */
export function stepOf(range: Range): number {
  const [low, high] = sliderOf(range);
  const natural = 10 ** Math.floor(Math.log10((high - low || 1) / 100) + 1e-9);
  return range.step ?? (range.whole ? 1 : natural);
}

/** Without the dust of binary arithmetic, which would otherwise end up in the file. */
export const tidy = (value: number): number => Number(value.toPrecision(12)) || 0;

export const snap = (value: number, step: number): number => tidy(Math.round(value / step) * step);

export function formatNumber(value: number): string {
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(6)));
}

/** Where a drag of `travel`, in lengths of the slider, takes a value. It may start off the slider. */
export function scrub(range: Range, start: number, travel: number, fine: boolean): number {
  const [low, high] = sliderOf(range);
  const step = stepOf(range) / (fine && !range.whole ? 10 : 1);
  const value = snap(start + travel * (high - low), step);
  return clamp(value, Math.min(low, start), Math.max(high, start));
}

/** The middle of the widest gap between sorted places in 0..1, or between them and an end. */
export function widestGap(places: readonly number[]): number {
  const marks = [0, ...places, 1];
  const gaps = marks.slice(1).map((end, i) => end - marks[i]);
  const widest = gaps.indexOf(Math.max(...gaps));
  return snap(marks[widest] + gaps[widest] / 2, 0.001);
}
