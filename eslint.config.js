import js from '@eslint/js';
import hooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Imports run one way: each folder may import only those listed. See docs/architecture.md. */
const LAYERS = {
  'src/ir': [],
  'src/node-kit': ['ir'],
  nodes: ['ir', 'node-kit'],
  'src/graph': ['node-kit'],
  'src/compile': ['graph', 'node-kit', 'ir'],
  'src/backends': ['ir'],
  'src/render': ['compile', 'backends', 'graph', 'node-kit', 'ir'],
  'src/formats': ['render', 'compile', 'backends', 'graph', 'node-kit'],
  'src/storage': ['graph', 'node-kit'],
};
const FOLDERS = [...Object.keys(LAYERS), 'src/editor', 'src/cli', 'src/threads'].map((folder) =>
  folder.replace('src/', ''),
);

const layerRules = Object.entries(LAYERS).map(([folder, allowed]) => {
  const banned = FOLDERS.filter((name) => !allowed.includes(name) && !folder.endsWith(name));
  const patterns = [
    {
      regex: `^(\\.\\./)+(src/)?((${banned.join('|')})/|registry\\.ts)`,
      message: `${folder} may import only: ${allowed.join(', ') || 'itself'}.`,
    },
    { regex: '^(react|rete)', message: 'Only the editor uses React and Rete.' },
  ];
  return { files: [`${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
});

export default defineConfig(
  { ignores: ['dist', 'test-results'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: { 'no-eval': 'error', 'no-new-func': 'error', eqeqeq: 'error' },
  },
  {
    files: ['src/**', 'nodes/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['src/editor/**'],
    plugins: { 'react-hooks': hooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  layerRules,
);
