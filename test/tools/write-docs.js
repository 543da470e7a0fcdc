/** Writes the node reference and its pictures: `npm run docs`. */
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';

const source = fileURLToPath(new URL('./node-pictures.ts', import.meta.url));
const { module } = await runnerImport(source, {
  environments: { inline: { resolve: { noExternal: [/@jsquash/] } } },
});
const files = await module.referenceFiles();

const docs = new URL('../../docs/', import.meta.url);
const pictures = new URL('images/nodes/', docs);
rmSync(pictures, { recursive: true, force: true });
mkdirSync(pictures, { recursive: true });
for (const [path, content] of files) writeFileSync(new URL(path, docs), content);
