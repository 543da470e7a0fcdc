import { Maximize, Network, Plus, Search, ZoomIn, ZoomOut } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton } from '../../ui/button.tsx';
import { Tooltip } from '../../ui/tooltip.tsx';
import { autoLayout } from '../actions/arranging.ts';
import { fitAll, zoomIn, zoomOut } from '../actions/looking.ts';
import { openAddSearch } from '../pickers/add-search.tsx';
import { openFindSearch } from '../pickers/find-search.ts';
import { useViewport } from '../state/viewport.ts';

function ZoomLevel(): ReactNode {
  const percent = useViewport(({ camera }) => Math.round(camera.zoom * 100));
  return <span className="canvas-zoom">{percent}%</span>;
}

export function Toolbar(): ReactNode {
  return (
    // A click leaves the focus where it was, so that Space goes on opening the search.
    <div
      className="canvas-bar canvas-toolbar"
      role="group"
      aria-label="Canvas tools"
      onMouseDown={(event) => event.preventDefault()}
    >
      <Tooltip text="Search the nodes" shortcut="Space" side="top">
        <Button variant="quiet" icon={Plus} onClick={() => openAddSearch({})}>
          Add node
        </Button>
      </Tooltip>
      <IconButton icon={Search} label="Find a node" shortcut="Mod+F" onClick={openFindSearch} />
      <IconButton
        icon={Network}
        className="canvas-layout"
        label="Auto layout"
        shortcut="L"
        onClick={autoLayout}
      />
      <hr />
      <IconButton icon={ZoomOut} label="Zoom the graph out" shortcut="-" onClick={zoomOut} />
      <ZoomLevel />
      <IconButton icon={ZoomIn} label="Zoom the graph in" shortcut="+" onClick={zoomIn} />
      <IconButton icon={Maximize} label="Fit the graph" shortcut="F" onClick={fitAll} />
    </div>
  );
}
