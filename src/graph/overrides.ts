import type { Param, ParamValue, Registry } from '../node-kit/index.ts';
import type { Graph } from './document.ts';
import { looseParam } from './loose-values.ts';
import { whyNotValue } from './param-schema.ts';
import type { Problem } from './problems.ts';
import { GraphError } from './problems.ts';
import type { Table } from './records.ts';
import type { FoundParam } from './targets.ts';
import { findParam, withParam } from './targets.ts';
import { matchName, offer, quote } from './wording.ts';

const LISTS: readonly Param['type'][] = ['vector', 'gradient', 'curve'];

/** On a command line, a list is JSON in a string. */
function parseList(spec: Param, value: unknown): unknown {
  if (!LISTS.includes(spec.type) || typeof value !== 'string') return value;
  try {
    return /^\s*\[/.test(value) ? JSON.parse(value) : value;
  } catch {
    return value;
  }
}

function findKey(graph: Graph, key: string, registry: Registry): FoundParam | string {
  const names = Object.keys(graph.exposed ?? {});
  const name = matchName(key, names);
  if (name !== undefined) return findParam(graph, graph.exposed![name].target, registry);
  if (key.includes('.')) return findParam(graph, key, registry);
  return `No parameter is exposed under that name.${offer(key, names)} Any other is "id.param".`;
}

/** The graph with values set by exposed name or by target. They may be text, as people type it. */
export function applyOverrides(
  graph: Graph,
  set: Table<unknown> | undefined,
  registry: Registry,
): Graph {
  const problems: Problem[] = [];
  for (const [key, given] of Object.entries(set ?? {})) {
    const found = findKey(graph, key, registry);
    if (typeof found === 'string') {
      problems.push({ message: `Cannot set ${quote(key)}. ${found}` });
      continue;
    }
    const value = looseParam(found.spec, parseList(found.spec, given));
    const reason = whyNotValue(found.spec, value);
    const node = found.steps.map(({ id }) => id).join('.');
    if (reason) problems.push({ message: `${quote(key)} ${reason}`, node, field: found.name });
    else graph = withParam(graph, found, value as ParamValue);
  }
  if (problems.length > 0) throw new GraphError(problems);
  return graph;
}
