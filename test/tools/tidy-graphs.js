/** Lays out graph files as the editor's Auto layout does, in place: `npm run tidy -- FILE...`. */
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';

const source = fileURLToPath(new URL('./tidy-text.ts', import.meta.url));
const { module } = await runnerImport(source);

for (const file of process.argv.slice(2)) {
  try {
    writeFileSync(file, module.tidyText(readFileSync(file, 'utf8')));
  } catch (error) {
    console.error(`${file}: ${error.message}`);
    process.exitCode = 1;
  }
}
