import { expect } from '@playwright/test';
import { Editor } from './editor.ts';

/** Saving, the library of graphs, and ways of bringing a graph in. */
export class Files {
  readonly page;
  readonly status;
  readonly name;

  constructor(readonly editor: Editor) {
    this.page = editor.page;
    this.status = this.page.getByRole('status', { name: 'Saving' });
    this.name = this.page.getByRole('textbox', { name: 'Graph name' });
  }

  async expectSaved(name?: string) {
    if (name !== undefined) await expect(this.name).toHaveValue(name);
    await expect(this.status).toHaveText('Saved');
  }

  /** Visits the editor and starts an empty graph, which is quick to show again. */
  async startGraph(name: string) {
    await this.editor.openGraph({ name, nodes: { noise: { type: 'lattice' } } });
    await this.expectSaved(name);
  }

  async rename(name: string) {
    await this.name.fill(name);
    await this.name.press('Enter');
  }

  async chooseFromMenu(item: string) {
    await this.editor.button('File').click();
    await this.page.getByRole('menuitem', { name: item }).click();
  }

  async exportJson() {
    const { bytes } = await this.editor.download(() => this.chooseFromMenu('Export JSON'));
    return JSON.parse(bytes.toString());
  }

  async openMyGraphs() {
    await this.editor.button('My graphs').click();
  }

  card(name: string) {
    return this.page.getByRole('listitem', { name, exact: true });
  }

  /** In My graphs, apart from the marble that a first visit may have had time to save. */
  async expectListed(names: string[]) {
    const labels = () =>
      this.page.locator('.graph-card').evaluateAll((cards) => cards.map((card) => card.ariaLabel));
    const others = async () => (await labels()).filter((name) => name !== 'Marble').sort();
    await expect.poll(others).toEqual(names.toSorted());
  }

  async onCard(name: string, item: string) {
    await this.editor.button(`Actions for ${name}`).click();
    await this.page.getByRole('menuitem', { name: item }).click();
  }

  async openAnotherTab(address?: string) {
    const files = new Files(new Editor(await this.page.context().newPage()));
    await files.editor.visit(address);
    return files;
  }

  /** Drops a file on the canvas, or pastes a file or some text. */
  async hand(how: 'drop' | 'paste', content: string | Buffer, fileName?: string) {
    const given = { how, fileName, content: fileName ? [...Buffer.from(content)] : content };
    await this.page.getByRole('region', { name: 'Canvas' }).evaluate((canvas, given) => {
      const data = new DataTransfer();
      if (given.fileName) data.items.add(new File([new Uint8Array(given.content)], given.fileName));
      else data.setData('text/plain', given.content);
      const shared = { bubbles: true, cancelable: true, clientX: 500, clientY: 500 };
      canvas.dispatchEvent(
        given.how === 'drop'
          ? new DragEvent('drop', { ...shared, dataTransfer: data })
          : new ClipboardEvent('paste', { ...shared, clipboardData: data }),
      );
    }, given);
  }
}
