import type { KeyboardEvent, ReactNode } from 'react';
import { useCallback, useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react';
import type { Graph, Point } from '../../../graph/document.ts';
import { DEFAULT_SIZE } from '../../../graph/document.ts';
import type { Target } from '../../../render/request.ts';
import type { Step, SurfaceFrame } from '../../rendering/jobs.ts';
import { paint } from '../../rendering/paint.ts';
import { useRenderedGraph } from '../../rendering/rendered-graph.ts';
import { scaleSize } from '../../rendering/sizes.ts';
import { heightBehind, isWholeMaterial } from '../../rendering/targets.ts';
import { getRegistry } from '../../state/registry.ts';
import { nodeAt } from '../../state/view.ts';
import { Button } from '../../ui/button.tsx';
import { adjust, useSettings } from '../settings.ts';
import { useElementSize } from '../use-element-size.ts';
import { useFrames, useStatus } from '../use-frames.ts';
import type { Studio } from './studio.ts';
import { useStudio } from './use-studio.ts';

const TEXTURE_SIDE = 1024;

const KEYS: Readonly<Record<string, (studio: Studio) => void>> = {
  ArrowLeft: (studio) => studio.orbit(15, 0),
  ArrowRight: (studio) => studio.orbit(-15, 0),
  ArrowUp: (studio) => studio.orbit(0, 15),
  ArrowDown: (studio) => studio.orbit(0, -15),
  '+': (studio) => studio.orbit(0, 0, 0.85),
  '=': (studio) => studio.orbit(0, 0, 0.85),
  '-': (studio) => studio.orbit(0, 0, 1 / 0.85),
  '0': (studio) => studio.resetView(),
  f: (studio) => studio.resetView(),
};

function depthOf(graph: Graph, path: string): number {
  const { type, params } = nodeAt(graph, path)!;
  return Number(params?.depth ?? getRegistry().get(type)!.params.depth.default) || 0;
}

type Dressing = SurfaceFrame & { readonly image: Point; readonly depth?: number };

function useSurface(target: Target, wanted: boolean): Dressing | undefined {
  const { graph } = useRenderedGraph();
  const time = useSettings((settings) => settings.time);
  const z = useSettings((settings) => settings.z);
  const draw = useMemo(() => {
    if (!wanted) return undefined;
    const image = graph.size ?? DEFAULT_SIZE;
    const size = scaleSize(image, TEXTURE_SIDE / Math.max(...image));
    const material = isWholeMaterial(graph, target);
    const depth = material ? depthOf(graph, target.node) : undefined;
    const job = { target, material, size, time, z, height: heightBehind(graph, target) };
    return async (step: Step, signal?: AbortSignal) => {
      const frame = await paint(graph, 'surface', [job, step], signal);
      return frame && { ...frame, image, depth };
    };
  }, [wanted, graph, target, time, z]);
  return useFrames(target, draw);
}

export function SpaceView({ target }: { target: Target }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [drawn, setDrawn] = useState(false);
  const { studio, trouble } = useStudio(
    canvas,
    useCallback(() => setDrawn(true), []),
  );
  const stage = useElementSize(canvas);
  const shape = useSettings((settings) => settings.shape);
  const displaced = useSettings((settings) => settings.displace);
  const surface = useSurface(target, !trouble);
  const busy = useStatus((status) => status.busy);

  useEffect(() => {
    if (stage) studio?.resize(stage);
  }, [studio, stage]);
  useLayoutEffect(() => {
    setDrawn(false);
    studio?.show(
      surface && { shape, displaced, surface, image: surface.image, depth: surface.depth },
    );
  }, [studio, surface, shape, displaced]);

  const press = (event: KeyboardEvent): void => {
    if (!studio || !(event.key in KEYS) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    KEYS[event.key](studio);
  };

  if (trouble) {
    return (
      <div className="empty-state" role="status">
        <p>{trouble}</p>
        <Button onClick={() => adjust({ view: '2d' })}>Back to 2D</Button>
      </div>
    );
  }
  return (
    <div className="preview-picture preview-space">
      <canvas
        ref={canvas}
        role="img"
        aria-label="Preview"
        aria-busy={busy || !drawn}
        tabIndex={0}
        onKeyDown={press}
        onDoubleClick={() => studio?.resetView()}
      />
    </div>
  );
}
