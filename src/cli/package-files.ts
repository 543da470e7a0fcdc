import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Both src/cli and dist/node are two folders deep. */
const ROOT = join(dirname(fileURLToPath(import.meta.url)), '..', '..');

export const EDITOR_FOLDER = join(ROOT, 'dist', 'editor');
export const RECIPE_FOLDER = join(ROOT, 'graphs');
