import type { ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { ErrorBoundary } from '../ui/error-boundary.tsx';

interface WorkspaceProps {
  readonly library: ReactNode;
  readonly canvas: ReactNode;
  readonly preview: ReactNode;
  readonly inspector: ReactNode;
}

function Pane({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <div className="pane">
      <ErrorBoundary name={name}>{children}</ErrorBoundary>
    </div>
  );
}

export function Workspace({ library, canvas, preview, inspector }: WorkspaceProps): ReactNode {
  return (
    <main>
      <Group>
        <Panel defaultSize={208} minSize={150} maxSize={480} collapsible>
          <Pane name="The library">{library}</Pane>
        </Panel>
        <Separator className="splitter" aria-label="Library width" />
        <Panel minSize={240}>
          <Pane name="The canvas">{canvas}</Pane>
        </Panel>
        <Separator className="splitter" aria-label="Preview width" />
        <Panel defaultSize="27%" minSize={300}>
          <Group orientation="vertical">
            <Panel defaultSize="54%" minSize={160}>
              <Pane name="The preview">{preview}</Pane>
            </Panel>
            <Separator className="splitter" aria-label="Preview height" />
            <Panel minSize={120}>
              <Pane name="The inspector">{inspector}</Pane>
            </Panel>
          </Group>
        </Panel>
      </Group>
    </main>
  );
}
