/** A MaterialX 1.38 document: a `standard_surface` over image files. */

/** The surface's input and its type, for each map that it has a place for. */
const INPUTS: Readonly<Record<string, readonly [input: string, type: string]>> = {
  baseColor: ['base_color', 'color3'],
  roughness: ['specular_roughness', 'float'],
  metallic: ['metalness', 'float'],
  normal: ['normal', 'vector3'],
  emission: ['emission_color', 'color3'],
  opacity: ['opacity', 'color3'],
};

export interface MaterialXMap {
  readonly map: string;
  /** Beside the document. */
  readonly file: string;
}

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (letter) => `&#${letter.charCodeAt(0)};`);
}

function tag(name: string, attributes: Record<string, string>, inside?: string[]): string[] {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escaped(value)}"`);
  if (!inside) return [`<${name}${pairs.join('')} />`];
  return [`<${name}${pairs.join('')}>`, ...inside.map((line) => `  ${line}`), `</${name}>`];
}

function mapNodes({ map, file }: MaterialXMap): string[] {
  const type = INPUTS[map][1];
  const isColor = map === 'baseColor' || map === 'emission';
  const source = { name: 'file', type: 'filename', value: file };
  const image = tag(
    'image',
    { name: `${map}_image`, type },
    tag('input', isColor ? { ...source, colorspace: 'srgb_texture' } : source),
  );
  const output = (nodename: string): string[] => tag('output', { name: map, type, nodename });
  if (map !== 'normal') return [...image, ...output(`${map}_image`)];
  const input = tag('input', { name: 'in', type, nodename: 'normal_image' });
  return [...image, ...tag('normalmap', { name: 'bent', type }, input), ...output('bent')];
}

export function materialXText(title: string, allMaps: readonly MaterialXMap[]): string {
  // MaterialX allows only these letters in a name.
  const name = `M_${title.replace(/\W/g, '_')}`;
  const maps = allMaps.filter(({ map }) => Object.hasOwn(INPUTS, map));
  const full = (input: string): string[] =>
    tag('input', { name: input, type: 'float', value: '1' });
  const inputs = maps.flatMap(({ map }) => [
    ...(map === 'emission' ? full('emission') : []),
    ...tag('input', { name: INPUTS[map][0], type: INPUTS[map][1], nodegraph: 'maps', output: map }),
  ]);
  const surface = { name: 'surface', type: 'surfaceshader' };
  const link = tag('input', { name: 'surfaceshader', type: surface.type, nodename: surface.name });
  const document = tag('materialx', { version: '1.38', colorspace: 'lin_rec709' }, [
    ...tag('nodegraph', { name: 'maps' }, maps.flatMap(mapNodes)),
    ...tag('standard_surface', surface, [...full('base'), ...inputs]),
    ...tag('surfacematerial', { name, type: 'material' }, link),
  ]);
  return ['<?xml version="1.0" encoding="UTF-8"?>', ...document, ''].join('\n');
}
