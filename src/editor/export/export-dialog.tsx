import { Box, Code, Download, Film, Image } from 'lucide-react';
import type { ReactNode } from 'react';
import { useId } from 'react';
import { useDocument } from '../state/document.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { useChoices } from './choices.ts';
import { useExportJob } from './export-job.ts';
import { ExportProgress } from './export-progress.tsx';
import { Choice } from './fields.tsx';
import { FilesForm } from './files-form.tsx';
import { lacksOutput, NoOutput } from './no-output.tsx';
import { ShaderForm } from './shader-form.tsx';

const KINDS = [
  { value: 'images', label: 'Images', icon: Image },
  { value: 'animation', label: 'Animation', icon: Film },
  { value: 'scene', label: 'Scene', icon: Box },
  { value: 'shader', label: 'Shader', icon: Code },
] as const;

export function ExportDialog({ onClose }: { onClose: () => void }): ReactNode {
  const kind = useChoices((choices) => choices.kind);
  const isBusy = useExportJob(({ link }) => link !== undefined);
  const form = useId();
  const isEmpty = useDocument(({ graph }) => lacksOutput(graph));
  const Form = kind === 'shader' ? ShaderForm : FilesForm;
  const footer = isBusy ? (
    <ExportProgress />
  ) : (
    <Button type="submit" form={form} variant="primary" icon={Download}>
      Download
    </Button>
  );
  return (
    <Dialog title="Export" size="medium" footer={!isEmpty && footer} onClose={onClose}>
      {isEmpty ? (
        <NoOutput />
      ) : (
        <div className="export-body">
          <Choice label="Kind of export" name="kind" options={KINDS} />
          <Form id={form} onDone={onClose} />
        </div>
      )}
    </Dialog>
  );
}
