import type { NodeDefinition, Param, Registry } from '../../node-kit/index.ts';
import { CATEGORIES, wireableInputs } from '../../node-kit/index.ts';

function describePorts(ports: Readonly<Record<string, { type: string; help: string }>>): object[] {
  return Object.entries(ports).map(([name, { type, help }]) => ({ name, type, help }));
}

function describeParam(name: string, spec: Param): object {
  return {
    name,
    type: spec.type,
    default: spec.default,
    ...('min' in spec && { min: spec.min, max: spec.max }),
    ...('options' in spec && { options: spec.options }),
    help: spec.help,
  };
}

function describe(node: NodeDefinition): object {
  const { type, label, category, help } = node;
  return {
    type,
    label,
    category,
    help,
    inputs: describePorts(wireableInputs(node)),
    outputs: describePorts(node.outputs),
    params: Object.entries(node.params).map(([name, spec]) => describeParam(name, spec)),
  };
}

function table(nodes: readonly NodeDefinition[]): string {
  const width = Math.max(...nodes.map(({ type }) => type.length));
  const lines = nodes.flatMap(({ category, type, help }, i) => [
    ...(category === nodes[i - 1]?.category ? [] : ['', category]),
    `  ${type.padEnd(width)}  ${help}`,
  ]);
  return lines.slice(1).join('\n');
}

export function nodesCommand({ json }: { json?: boolean }, registry: Registry): void {
  const rank = ({ category }: NodeDefinition): number => CATEGORIES.indexOf(category);
  const nodes = [...registry.values()].sort(
    (a, b) => rank(a) - rank(b) || (a.type < b.type ? -1 : 1),
  );
  process.stdout.write(`${json ? JSON.stringify(nodes.map(describe), null, 2) : table(nodes)}\n`);
}
