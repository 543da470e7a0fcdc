import type { Locator } from '@playwright/test';
import { expect } from '@playwright/test';
import type { Editor } from './editor.ts';

/** Red, green, blue and alpha of a canvas or an image, at fractions of its width and height. */
export function colorOn(picture: Locator, across = 0.5, down = 0.5) {
  return picture.evaluate(
    (source: HTMLCanvasElement & HTMLImageElement, [x, y]) => {
      const { naturalWidth: width = source.width, naturalHeight: height = source.height } = source;
      const pen = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true })!;
      pen.drawImage(source, -Math.floor(x * width), -Math.floor(y * height));
      return [...pen.getImageData(0, 0, 1, 1).data];
    },
    [across, down],
  );
}

export class Preview {
  readonly panel: Locator;
  readonly picture: Locator;

  constructor(readonly editor: Editor) {
    this.panel = editor.page.getByRole('region', { name: 'Picture', exact: true });
    this.picture = editor.page.getByRole('img', { name: 'Preview', exact: true });
  }

  async click(name: string | RegExp) {
    await this.panel.getByRole('button', { name, exact: true }).click();
  }

  async choose(name: string, label: string) {
    await this.panel.getByRole('combobox', { name, exact: true }).selectOption({ label });
  }

  async switchTo(name: '2D' | '3D') {
    await this.panel.getByRole('radio', { name }).click();
  }

  /** Waits until the picture is sharp. */
  async settle() {
    await expect(this.picture).toHaveAttribute('aria-busy', 'false');
  }

  colorAt(across = 0.5, down = 0.5) {
    return colorOn(this.picture, across, down);
  }

  /** An opaque grey, from 0 to 255, in the middle. */
  async expectGrey(level: number) {
    await expect.poll(() => this.colorAt()).toEqual([level, level, level, 255]);
  }

  /** The red of each opaque pixel along the middle row. */
  redsAcross() {
    return this.picture.evaluate((source: HTMLCanvasElement) => {
      const pen = new OffscreenCanvas(source.width, 1).getContext('2d')!;
      pen.drawImage(source, 0, -Math.floor(source.height / 2));
      const { data } = pen.getImageData(0, 0, source.width, 1);
      return [...data].filter((_, i) => i % 4 === 0 && data[i + 3] === 255);
    });
  }

  /** The whole picture as text, to tell whether it has changed. */
  snapshot() {
    return this.picture.evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  }

  /** Does `act`, and waits for another picture than before. */
  async expectChange(act: () => Promise<unknown>) {
    await this.settle();
    const before = await this.snapshot();
    await act();
    await expect.poll(async () => (await this.snapshot()) === before).toBe(false);
  }

  /** The worker that coordinates rendering. */
  async renderWorker() {
    const find = () =>
      this.editor.page.workers().findLast((one) => /render-worker/.test(one.url()));
    await expect.poll(() => find() !== undefined).toBe(true);
    return find()!;
  }
}

export const constant = (value: number) => ({ type: 'number', params: { value } });
export const formula = (expression: string) => ({ type: 'formula', params: { expression } });
export const outputOf = (value: string) => ({ type: 'output', inputs: { value } });
