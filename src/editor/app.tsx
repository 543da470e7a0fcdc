import type { ReactNode } from 'react';
import { GraphCanvas } from './canvas/graph-canvas.tsx';
import { ExportButtons } from './export/export-buttons.tsx';
import { FileControls } from './files/file-controls.tsx';
import { ShareButton } from './files/share-button.tsx';
import { TopBar } from './frame/top-bar.tsx';
import { Workspace } from './frame/workspace.tsx';
import { Inspector } from './inspector/inspector.tsx';
import { NodeLibrary } from './library/node-library.tsx';
import { PreviewPanel } from './preview/preview-panel.tsx';
import { Toasts } from './ui/toast.tsx';

export function App(): ReactNode {
  return (
    <div className="app">
      <TopBar
        // The file menu, the graph's name and whether it is saved.
        files={<FileControls />}
        // Sharing and export, on the right.
        share={<ShareButton />}
        // The primary action.
        exporter={<ExportButtons />}
      />
      <Workspace
        // Left.
        library={<NodeLibrary />}
        // Middle.
        canvas={<GraphCanvas />}
        // Top right.
        preview={<PreviewPanel />}
        // Bottom right.
        inspector={<Inspector />}
      />
      <Toasts />
    </div>
  );
}
