import './export.css';
import { Download, ImageDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { useCallback, useMemo, useState } from 'react';
import { runCommand, useCommands } from '../state/commands.ts';
import { getGraph } from '../state/document.ts';
import { Button, IconButton } from '../ui/button.tsx';
import { choose, previewedMoment, quickSettings } from './choices.ts';
import { ExportDialog } from './export-dialog.tsx';
import { startExport, useExportJob } from './export-job.ts';
import { ExportProgress } from './export-progress.tsx';
import { lacksOutput } from './no-output.tsx';

const QUICK = { id: 'download-png', label: 'Download PNG', shortcuts: ['Mod+Shift+E'] };

function downloadPng(): void {
  if (lacksOutput(getGraph())) runCommand('export');
  else void startExport(getGraph(), quickSettings(getGraph()));
}

export function ExportButtons(): ReactNode {
  const [open, setOpen] = useState(false);
  const isBusy = useExportJob(({ link }) => link !== undefined);
  const show = useCallback(() => {
    choose(previewedMoment());
    setOpen(true);
  }, []);
  useCommands(
    useMemo(
      () => [
        { id: 'export', label: 'Export', shortcuts: ['Mod+E'], run: show },
        { ...QUICK, run: downloadPng },
      ],
      [show],
    ),
  );
  return (
    <>
      {isBusy && !open && <ExportProgress />}
      <IconButton
        icon={ImageDown}
        label={QUICK.label}
        shortcut={QUICK.shortcuts[0]}
        onClick={downloadPng}
      />
      <Button variant="primary" icon={Download} onClick={show}>
        Export
      </Button>
      {open && <ExportDialog onClose={() => setOpen(false)} />}
    </>
  );
}
