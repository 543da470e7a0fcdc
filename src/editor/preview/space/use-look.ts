import { useMemo } from 'react';
import type { Graph, Point } from '../../../graph/document.ts';
import { DEFAULT_SIZE } from '../../../graph/document.ts';
import type { Target } from '../../../render/request.ts';
import type { SolidFrame, Step, SurfaceFrame } from '../../rendering/jobs.ts';
import { paint } from '../../rendering/paint.ts';
import { useRenderedGraph } from '../../rendering/rendered-graph.ts';
import { scaleSize } from '../../rendering/sizes.ts';
import { heightBehind, isWholeMaterial } from '../../rendering/targets.ts';
import { getRegistry } from '../../state/registry.ts';
import { nodeAt } from '../../state/view.ts';
import { useSettings } from '../settings.ts';
import { useFrames } from '../use-frames.ts';

const TEXTURE_SIDE = 1024;

type Look = (SurfaceFrame | SolidFrame) & { readonly image: Point; readonly depth?: number };

function depthOf(graph: Graph, path: string): number {
  const { type, params } = nodeAt(graph, path)!;
  return Number(params?.depth ?? getRegistry().get(type)!.params.depth.default) || 0;
}

/** What the mesh wears: textures or, in the solid mode, shader code. */
export function useLook(target: Target, wanted: boolean): Look | undefined {
  const { graph } = useRenderedGraph();
  const solid = useSettings(({ solid, shape }) => solid && shape !== 'terrain');
  // A shader takes these as it runs.
  const time = useSettings((settings) => (solid ? 0 : settings.time));
  const z = useSettings((settings) => (solid ? 0 : settings.z));
  const draw = useMemo(() => {
    if (!wanted) return undefined;
    const image = graph.size ?? DEFAULT_SIZE;
    const size = scaleSize(image, TEXTURE_SIDE / Math.max(...image));
    const material = isWholeMaterial(graph, target);
    const depth = material ? depthOf(graph, target.node) : undefined;
    const height = material ? undefined : heightBehind(graph, target);
    const job = { target, material, size, time, z, height };
    return async (step: Step, signal?: AbortSignal): Promise<Look | undefined> => {
      const frame = await (solid
        ? paint(graph, 'solid', [job], signal)
        : paint(graph, 'surface', [job, step], signal));
      return frame && { ...frame, image, depth };
    };
  }, [wanted, graph, target, solid, time, z]);
  return useFrames(target, draw);
}
