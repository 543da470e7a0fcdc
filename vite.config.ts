import react from '@vitejs/plugin-react';
import type { ViteUserConfig } from 'vitest/config';
import { defineConfig } from 'vitest/config';

const editor: ViteUserConfig = {
  root: 'src/editor',
  base: './',
  plugins: [react()],
  worker: { format: 'es' },
  server: { host: '127.0.0.1', port: 7683, strictPort: true },
  build: { outDir: '../../dist/editor', emptyOutDir: true, target: 'es2023' },
};

/** The library, the command and their worker, for Node. */
const node: ViteUserConfig = {
  build: {
    ssr: true,
    outDir: 'dist/node',
    target: 'node20',
    rolldownOptions: {
      input: {
        index: 'src/index.ts',
        cli: 'src/cli/main.ts',
        worker: 'src/threads/node-worker.ts',
      },
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
};

const test: ViteUserConfig = {
  test: { include: ['test/unit/**/*.test.ts'], testTimeout: 120_000, isolate: false },
};

const MODES: Record<string, ViteUserConfig> = { node, test };

export default defineConfig(({ mode }) => MODES[mode] ?? editor);
