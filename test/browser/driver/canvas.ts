import { expect } from '@playwright/test';
import type { Editor, Spot } from './editor.ts';

/** Ports are written as in a graph file: "id" for the first, or "id.port". */
export class Canvas {
  readonly page;
  readonly surface;

  constructor(readonly editor: Editor) {
    this.page = editor.page;
    this.surface = this.page.getByRole('application', { name: 'Node graph' });
  }

  socket(side: 'input' | 'output', end: string) {
    const [id, port] = end.split('.');
    const named = port ? `[data-port="${port}"]` : '';
    return this.editor.node(id).locator(`[data-side=${side}]${named}`).first();
  }

  /** A point of the canvas, by fractions of its width and height. */
  spot(across: number, down: number) {
    return this.editor.spotOn(this.surface, across, down);
  }

  spotOnNode(id: string) {
    return this.editor.spotOn(this.editor.node(id));
  }

  spotOnSocket(side: 'input' | 'output', end: string) {
    return this.editor.spotOn(this.socket(side, end));
  }

  /** The middle of the wire that ends at "id.input". */
  spotOnWire(to: string): Promise<Spot> {
    return this.page.locator(`[data-wire-to="${to}"]`).evaluate((path: SVGPathElement) => {
      const middle = path.getPointAtLength(path.getTotalLength() / 2);
      const { x, y } = new DOMPoint(middle.x, middle.y).matrixTransform(path.getScreenCTM()!);
      return { x, y };
    });
  }

  async click({ x, y }: Spot, button: 'left' | 'right' = 'left') {
    await this.page.mouse.click(x, y, { button });
  }

  async dragWith(button: 'middle' | 'right', from: Spot, to: Spot) {
    await this.page.mouse.move(from.x, from.y);
    await this.page.mouse.down({ button });
    await this.page.mouse.move(to.x, to.y, { steps: 3 });
    await this.page.mouse.up({ button });
  }

  async holding(key: string, act: () => Promise<unknown>) {
    await this.page.keyboard.down(key);
    await act();
    await this.page.keyboard.up(key);
  }

  async select(first: string, ...others: string[]) {
    await this.editor.node(first).click();
    for (const id of others) await this.editor.node(id).click({ modifiers: ['Shift'] });
  }

  /** Types into the open search, and takes its best match, which must be `label`. */
  async choose(query: string, label: string | RegExp = query) {
    const field = this.page.getByRole('dialog').getByRole('combobox');
    await expect(field).toBeFocused();
    await field.fill(query);
    await expect(
      this.page.getByRole('dialog').getByRole('option', { selected: true }),
    ).toHaveAccessibleName(label);
    await this.page.keyboard.press('Enter');
  }

  /** Adds a node through the search, at a point given in fractions of the canvas. */
  async add(label: string, across: number, down: number) {
    await this.click(await this.spot(across, down), 'right');
    await this.choose(label);
  }

  async wire(from: string, to: string, beforeRelease?: () => Promise<unknown>) {
    const ends = [await this.spotOnSocket('output', from), await this.spotOnSocket('input', to)];
    await this.editor.drag(ends[0], ends[1], beforeRelease);
  }

  async chooseFromMenu(spot: Spot, name: string) {
    await this.click(spot, 'right');
    await this.page.getByRole('menuitem', { name, exact: true }).click();
  }

  async typeText(text: string) {
    await expect(this.surface.getByRole('textbox')).toBeFocused();
    await this.page.keyboard.insertText(text);
    await this.page.keyboard.press('Enter');
  }

  /** As "from > to.input", sorted. */
  wires() {
    return this.page
      .locator('[data-wire-to]')
      .evaluateAll((all) =>
        all.map(({ dataset }) => `${dataset.wireFrom!.split('.')[0]} > ${dataset.wireTo}`).sort(),
      );
  }

  async expectWires(...wires: string[]) {
    await expect.poll(() => this.wires()).toEqual(wires.sort());
  }

  async expectNodes(...ids: string[]) {
    await expect.poll(() => this.editor.nodeIds()).toEqual(ids.sort());
  }

  async expectSelected(...ids: string[]) {
    const selected = this.page.locator('[data-node-id][data-selected]');
    const read = () => selected.evaluateAll((all) => all.map((node) => node.dataset.nodeId).sort());
    await expect.poll(read).toEqual(ids.sort());
  }

  /** Where each node is drawn, in the graph's own coordinates. */
  positions(): Promise<Record<string, number[]>> {
    return this.page.locator('[data-node-id]').evaluateAll((all) =>
      Object.fromEntries(
        all.map((node) => {
          const { e, f } = new DOMMatrix(node.parentElement!.style.transform);
          return [node.dataset.nodeId, [e, f]];
        }),
      ),
    );
  }

  camera() {
    return this.page.locator('.canvas-sheet').evaluate((sheet) => {
      const { a, e, f } = new DOMMatrix(sheet.style.transform);
      return { x: e, y: f, zoom: a };
    });
  }

  /** The open graph, as the file that it is saved to. */
  async document() {
    const { bytes } = await this.editor.download(() => this.editor.press('Mod+Shift+S'));
    return JSON.parse(bytes.toString());
  }
}

/** A noise, a marble and an output in a row, and a ramp that is not wired. */
export const CHAIN = {
  nodes: {
    noise: { type: 'perlin', position: [0, 0] },
    veins: { type: 'marble', inputs: { noise: 'noise' }, position: [200, 0] },
    out: { type: 'output', inputs: { value: 'veins' }, position: [560, 0] },
    ramp: { type: 'ramp', position: [200, 220] },
  },
  size: [64, 64],
};
export const CHAIN_WIRES = ['noise > veins.noise', 'veins > out.value'];

export const offset = ({ x, y }: Spot, dx: number, dy: number) => ({ x: x + dx, y: y + dy });
