import type { NodeDefinition, Registry } from './node-kit/index.ts';

const files = import.meta.glob<NodeDefinition>('../nodes/*/*.ts', {
  eager: true,
  import: 'default',
});

/** Every node under nodes/. Only entry points import this; they pass it down. */
export const registry: Registry = new Map(Object.values(files).map((node) => [node.type, node]));
