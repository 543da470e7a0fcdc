import { basename } from 'node:path';
import { utf8 } from '../../formats/bytes.ts';
import { writeWhole } from '../../formats/destination.ts';
import { shaderFile } from '../../formats/shader-file.ts';
import type { Registry } from '../../node-kit/index.ts';
import type { ShaderLanguage } from '../../render/shader-source.ts';
import { report, say } from '../failure.ts';
import { FolderDestination } from '../folder-destination.ts';
import type { GraphChanges } from '../graph-files.ts';
import { loadGraph, stemOf } from '../graph-files.ts';
import { readOutputPath } from '../output-path.ts';

export interface ShaderOptions extends GraphChanges {
  readonly target: ShaderLanguage;
  readonly output?: string;
  readonly out?: string;
}

export function shaderCommand(file: string, options: ShaderOptions, registry: Registry): void {
  const { target: language, output, out } = options;
  try {
    const graph = loadGraph(file, registry, options);
    const { name, text, notes } = shaderFile(graph, registry, {
      stem: stemOf(file),
      language,
      output,
    });
    for (const note of notes) say(`${file}: ${note}`);
    if (out === undefined) return void process.stdout.write(text);
    const path = readOutputPath(out);
    const destination = new FolderDestination(path.folder);
    writeWhole(destination, path.file ? basename(out) : name, utf8(text));
    destination.commit();
  } catch (error) {
    report(error, file);
  }
}
