import type { Registry } from '../node-kit/index.ts';
import type { Graph } from './document.ts';
import { flatten } from './flatten.ts';
import { GraphError } from './problems.ts';

/** Throws a `GraphError` that lists every fault. */
export function readGraph(source: string | Uint8Array, registry: Registry): Graph {
  let graph: Graph;
  try {
    graph = JSON.parse(typeof source === 'string' ? source : new TextDecoder().decode(source));
  } catch (error) {
    throw new GraphError([{ message: (error as Error).message }]);
  }
  if (graph?.format !== 'noiseloom' || !graph.nodes) {
    throw new GraphError([{ message: 'This is not a noiseloom graph.' }]);
  }
  const { problems } = flatten(graph, registry);
  if (problems.length > 0) throw new GraphError(problems);
  return graph;
}
