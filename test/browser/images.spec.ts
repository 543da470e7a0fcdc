import { readFileSync } from 'node:fs';
import { imageOf, urlOf } from '../unit/filters/image-nodes.ts';
import { outputOf, Preview } from './driver/preview.ts';
import { expect, test } from './driver/test.ts';

const fromFile = (name: string) => ({
  type: 'image',
  params: { image: urlOf(readFileSync(new URL(`../data/images/${name}`, import.meta.url))) },
});

test("the editor's workers decode PNG, JPEG and WebP under its security policy", async ({
  editor,
}) => {
  const nodes = {
    png: imageOf(1, 1, () => 0.2),
    jpeg: fromFile('grey.jpg'),
    webp: fromFile('clear.webp'),
    all: { type: 'combine-channels', inputs: { red: 'png', green: 'jpeg', blue: 'webp.alpha' } },
    out: outputOf('all'),
  };
  await editor.openGraph({ nodes });
  const preview = new Preview(editor);
  await expect.poll(() => preview.colorAt()).toEqual([51, 64, 102, 255]);
});
