/** The open graph and its history. Everything else in the editor is a view of this. */
import type { Draft } from 'immer';
import { applyPatches, freeze, produceWithPatches } from 'immer';
import { create } from 'zustand';
import type { Graph } from '../../graph/document.ts';
import { FORMAT_VERSION } from '../../graph/document.ts';
import type { Change, Step } from './steps.ts';
import { joinChanges, makeStep, NO_CHANGE } from './steps.ts';
import { toastError } from './toasts.ts';

export type Recipe = (draft: Draft<Graph>) => unknown;

/** Several edits that make one undo step, such as a drag. Once over, it ignores every call. */
export interface Gesture {
  edit(recipe: Recipe): boolean;
  end(): void;
  /** Puts the graph back as it was. Escape does this too. */
  cancel(): void;
  readonly active: boolean;
}

interface DocumentState {
  readonly graph: Graph;
  /** Counts calls of `openGraph`, to tell another graph from an edit of this one. */
  readonly opened: number;
  readonly past: readonly Step[];
  readonly future: readonly Step[];
  /** The gesture under way, if any. */
  readonly gesture?: Gesture;
}

const MOST_STEPS = 1000;

export const EMPTY_GRAPH: Graph = { format: 'noiseloom', version: FORMAT_VERSION, nodes: {} };

export const useDocument = create<DocumentState>(() => ({
  graph: EMPTY_GRAPH,
  opened: 0,
  past: [],
  future: [],
}));

export const getGraph = (): Graph => useDocument.getState().graph;
export const useGraph = (): Graph => useDocument((state) => state.graph);

/** Shows another graph, with an empty history. */
export function openGraph(graph: Graph): void {
  useDocument.getState().gesture?.end();
  useDocument.setState(({ opened }) => ({
    graph: freeze(graph, true),
    opened: opened + 1,
    past: [],
    future: [],
  }));
}

/** Undefined if the edit is refused, in which case the artist has been told why. */
function attempt(recipe: Recipe): { graph: Graph; change: Change } | undefined {
  try {
    const [graph, forward, backward] = produceWithPatches(getGraph(), (draft) => {
      recipe(draft);
    });
    return { graph, change: { forward, backward } };
  } catch (error) {
    toastError(error);
    return undefined;
  }
}

function record(label: string, change: Change, before: Graph, graph: Graph): void {
  if (change.forward.length === 0) return;
  const step = makeStep(label, change, before, graph);
  useDocument.setState(({ past }) => ({
    graph,
    past: [...past.slice(1 - MOST_STEPS), step],
    future: [],
  }));
}

/** One undo step. A recipe that throws changes nothing: its message is shown, and this is false. */
export function edit(label: string, recipe: Recipe): boolean {
  useDocument.getState().gesture?.end();
  const before = getGraph();
  const result = attempt(recipe);
  if (result) record(label, result.change, before, result.graph);
  return result !== undefined;
}

export function beginGesture(label: string, onCancel?: () => void): Gesture {
  useDocument.getState().gesture?.end();
  const before = getGraph();
  let change = NO_CHANGE;
  const gesture: Gesture = {
    get active() {
      return useDocument.getState().gesture === gesture;
    },
    edit(recipe) {
      const result = gesture.active ? attempt(recipe) : undefined;
      if (!result) return false;
      change = joinChanges(change, result.change);
      useDocument.setState({ graph: result.graph });
      return true;
    },
    end() {
      if (!gesture.active) return;
      useDocument.setState({ gesture: undefined });
      record(label, change, before, getGraph());
    },
    cancel() {
      if (!gesture.active) return;
      useDocument.setState({ gesture: undefined, graph: before });
      onCancel?.();
    },
  };
  useDocument.setState({ gesture });
  return gesture;
}

export function undo(): void {
  useDocument.getState().gesture?.end();
  const { graph, past, future } = useDocument.getState();
  const step = past.at(-1);
  if (!step) return;
  useDocument.setState({
    graph: applyPatches(graph, step.backward),
    past: past.slice(0, -1),
    future: [...future, step],
  });
}

export function redo(): void {
  useDocument.getState().gesture?.end();
  const { graph, past, future } = useDocument.getState();
  const step = future.at(-1);
  if (!step) return;
  useDocument.setState({
    graph: applyPatches(graph, step.forward),
    past: [...past, step],
    future: future.slice(0, -1),
  });
}
