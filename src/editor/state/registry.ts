import type { Registry } from '../../node-kit/index.ts';

let provided: Registry | undefined;

/** Called once by the entry point, before anything is drawn. */
export function provideRegistry(registry: Registry): void {
  provided = registry;
}

export function getRegistry(): Registry {
  if (!provided) throw new Error('The node registry has not been provided yet.');
  return provided;
}
