import { Check, Download, LoaderCircle, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { getGraph } from '../state/document.ts';
import { Button } from '../ui/button.tsx';
import { Popover } from '../ui/popover.tsx';
import { downloadGraph } from './downloads.ts';
import { useSession } from './session.ts';

function Failure({ reason }: { reason: string }): ReactNode {
  const trigger = (
    <Button variant="danger" icon={TriangleAlert}>
      Not saved
    </Button>
  );
  return (
    <Popover label="Why the graph is not saved" trigger={trigger}>
      <div className="save-failure">
        <p>{reason}</p>
        <p className="muted">You can go on editing. Saving is tried again every few seconds.</p>
        <Button icon={Download} onClick={() => downloadGraph(getGraph())}>
          Download the graph
        </Button>
      </div>
    </Popover>
  );
}

export function SaveStatus(): ReactNode {
  const state = useSession((session) => session.state);
  return (
    // Not read out at every edit: a failure is announced by its message.
    <div className="save-status" role="status" aria-label="Saving" aria-live="off">
      {state?.status === 'saved' && (
        <>
          <Check aria-hidden />
          Saved
        </>
      )}
      {state?.status === 'saving' && (
        <>
          <LoaderCircle aria-hidden />
          Saving…
        </>
      )}
      {state?.status === 'failed' && <Failure reason={state.reason} />}
    </div>
  );
}
