import type { RefObject } from 'react';
import { useEffect, useState } from 'react';
import type { Studio } from './studio.ts';

const NO_WEBGL =
  'The 3D view needs WebGL 2, which this browser has turned off or does not have. Try turning on hardware acceleration in its settings.';
const NOT_LOADED = 'The 3D view could not be loaded. Check the connection and reload the page.';
const LOST = 'The graphics card dropped the 3D view. Switch to 2D and back to start it again.';

/** Loads three.js and sets a studio up on the canvas, or says why that cannot be done. */
export function useStudio(
  canvas: RefObject<HTMLCanvasElement | null>,
  onDrawn: () => void,
): { studio?: Studio; trouble?: string } {
  const [state, setState] = useState<{ studio?: Studio; trouble?: string }>({});
  useEffect(() => {
    const element = canvas.current!;
    const leaving = new AbortController();
    let studio: Studio | undefined;
    const start = (loaded: typeof import('./studio.ts')): void => {
      if (leaving.signal.aborted) return;
      try {
        studio = new loaded.Studio(element, onDrawn);
        setState({ studio });
      } catch {
        setState({ trouble: NO_WEBGL });
      }
    };
    import('./studio.ts').then(start, () => setState({ trouble: NOT_LOADED }));
    element.addEventListener('webglcontextlost', () => setState({ trouble: LOST }), leaving);
    return () => {
      leaving.abort();
      studio?.dispose();
    };
  }, [canvas, onDrawn]);
  return state;
}
