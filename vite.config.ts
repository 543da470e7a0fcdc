import react from '@vitejs/plugin-react';
import { VitePWA } from 'vite-plugin-pwa';
import type { ViteUserConfig } from 'vitest/config';
import { defineConfig } from 'vitest/config';
import { securityPolicy } from './src/editor/hosting/security-policy.ts';

const offline = {
  injectRegister: false as const,
  manifest: {
    name: 'Noiseloom',
    short_name: 'Noiseloom',
    theme_color: '#1c1c1c',
    background_color: '#1c1c1c',
    icons: [{ src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' }],
  },
  workbox: { globPatterns: ['**/*'], clientsClaim: true, maximumFileSizeToCacheInBytes: 2 ** 24 },
};

const editor: ViteUserConfig = {
  root: 'src/editor',
  base: './',
  plugins: [react(), securityPolicy(), VitePWA(offline)],
  worker: { format: 'es' },
  server: { host: '127.0.0.1', port: 7683, strictPort: true },
  build: {
    outDir: '../../dist/editor',
    emptyOutDir: true,
    target: 'es2023',
    chunkSizeWarningLimit: 2000,
  },
};

/** Their WebAssembly is inlined, or Node cannot import them by name, so they are bundled. */
const BUNDLED = [/@jsquash/, /gifenc/];

/** The library, the command and their worker, for Node. */
const node: ViteUserConfig = {
  ssr: { noExternal: BUNDLED },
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
  test: {
    include: ['test/unit/**/*.test.ts'],
    testTimeout: 120_000,
    isolate: false,
    server: { deps: { inline: BUNDLED } },
  },
};

const MODES: Record<string, ViteUserConfig> = { node, test };

export default defineConfig(({ mode }) => MODES[mode] ?? editor);
