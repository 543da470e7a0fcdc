import { parseGraph, render } from 'noiseloom';

/** A digest of a render in two workers. Its image node makes them load a codec too. */
export async function draw(text) {
  const { data } = await render(parseGraph(text), { width: 256, height: 256, threads: 2 });
  return `${data.length} ${new Uint32Array(await crypto.subtle.digest('SHA-1', data)).join()}`;
}
