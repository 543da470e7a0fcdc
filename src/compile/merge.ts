import type { Shade } from '../node-kit/index.ts';

/** Makes one picture of several targets, pixel by pixel. Equal names must do the same. */
export interface Merge {
  readonly name: string;
  readonly build: (shades: readonly Shade[]) => Shade;
}
