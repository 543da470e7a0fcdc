/** `npm run freeze`: records what each new node promises. See docs/writing-a-node.md. */
import { runnerImport } from 'vite';

const { module } = await runnerImport('./test/tools/frozen-nodes.ts');
await module.freezeNewNodes();
