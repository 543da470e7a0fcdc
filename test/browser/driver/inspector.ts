import type { Locator } from '@playwright/test';
import { expect } from '@playwright/test';
import type { Editor } from './editor.ts';

/** The fields of the inspector or, given "Controls", of the recipe view. */
export class Inspector {
  readonly panel: Locator;

  constructor(
    readonly editor: Editor,
    name = 'Inspector',
  ) {
    this.panel = editor.page.getByRole('region', { name, exact: true });
  }

  async inspect(id: string) {
    await this.editor.node(id).click({ position: { x: 30, y: 8 } });
    await expect(this.field('Node name')).toHaveValue(id);
  }

  /** Opens a graph of this one node, and selects it. */
  async inspectNew(node: object) {
    await this.editor.openGraph({ nodes: { subject: node } });
    await this.inspect('subject');
  }

  field(name: string) {
    return this.panel.getByLabel(name, { exact: true });
  }

  async type(name: string, text: string) {
    await this.field(name).fill(text);
    await this.field(name).press('Enter');
  }

  async click(name: string | RegExp) {
    await this.panel.getByRole('button', { name, exact: true }).click();
  }

  /** Drags from the middle of an element, by so many pixels. */
  async slide(element: Locator, dx: number, dy = 0, beforeRelease?: () => Promise<unknown>) {
    const from = await this.editor.spotOn(element);
    await this.editor.drag(from, { x: from.x + dx, y: from.y + dy }, beforeRelease);
  }

  /** The places of a gradient's stops, or the heights of a curve's points. */
  handleValues() {
    const handles = this.panel.getByRole('slider');
    return handles.evaluateAll((all) => all.map((handle) => Number(handle.ariaValueNow)));
  }

  async undoAndExpectNoMoreSteps() {
    await this.editor.undo();
    await expect(this.editor.button('Undo')).toBeDisabled();
  }
}
