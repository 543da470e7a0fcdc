import { Workflow } from 'lucide-react';
import type { ReactNode } from 'react';
import { useShownScene } from '../state/current-scene.ts';

export function EmptySheet(): ReactNode {
  const isEmpty = useShownScene(
    ({ nodes, frames, notes }) => nodes.size + frames.size + notes.size === 0,
  );
  if (!isEmpty) return null;
  return (
    <div className="empty-state canvas-empty">
      <Workflow aria-hidden />
      <h2>Start with a noise or a pattern</h2>
      <p>
        Press <kbd>Space</kbd> or right-click to search, or drag a node in from the library.
      </p>
      <p>Then drag from the dot on its right edge to add what comes next.</p>
    </div>
  );
}
