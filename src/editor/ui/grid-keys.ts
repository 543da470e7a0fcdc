import type { KeyboardEvent } from 'react';

/** The nearest tile of the next row up or down. */
function tileAcross(
  tiles: HTMLElement[],
  from: HTMLElement,
  sign: number,
): HTMLElement | undefined {
  const origin = from.getBoundingClientRect();
  const candidates = tiles
    .map((tile) => ({ tile, box: tile.getBoundingClientRect() }))
    .map(({ tile, box }) => ({
      tile,
      rise: Math.round((box.top - origin.top) * sign),
      run: Math.abs(box.left - origin.left),
    }))
    .filter(({ rise }) => rise > 0);
  return candidates.sort((a, b) => a.rise - b.rise || a.run - b.run)[0]?.tile;
}

/** A key handler that lets the arrows, Home and End move among the `.tile`s inside an element. */
export function moveFocusInGrid(event: KeyboardEvent<HTMLElement>): void {
  const tiles = [...event.currentTarget.querySelectorAll<HTMLElement>('.tile')];
  const index = tiles.indexOf(event.target as HTMLElement);
  const moves: Record<string, (() => HTMLElement | undefined) | undefined> = {
    ArrowLeft: () => tiles[index - 1],
    ArrowRight: () => tiles[index + 1],
    ArrowUp: () => tileAcross(tiles, tiles[index], -1),
    ArrowDown: () => tileAcross(tiles, tiles[index], 1),
    Home: () => tiles[0],
    End: () => tiles.at(-1),
  };
  const move = moves[event.key];
  if (index < 0 || !move) return;
  event.preventDefault();
  move()?.focus();
}
