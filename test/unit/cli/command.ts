/** The built command, run as a user would. `npm run build:node` makes it. */
import { spawn } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';
import { scratchFolder } from '../support/files.ts';

export const COMMAND = [process.execPath, resolve('dist/node/cli.js')];

/** A scratch folder that holds `files`: graphs, or text. */
export function workIn(files = {}) {
  const folder = scratchFolder();
  const path = (name) => join(folder, name);
  const write = (name, content) =>
    writeFileSync(path(name), typeof content === 'string' ? content : JSON.stringify(content));
  for (const [name, content] of Object.entries(files)) write(name, content);

  /** `line` is split at spaces. `said` grows while it runs. */
  function start(line, [program, ...first] = COMMAND) {
    const child = spawn(program, [...first, ...line.split(' ')], { cwd: folder });
    const said = { stdout: '', stderr: '' };
    child.stdout.setEncoding('utf8').on('data', (text) => (said.stdout += text));
    child.stderr.setEncoding('utf8').on('data', (text) => (said.stderr += text));
    const ended = new Promise((done) => child.on('close', (status) => done({ status, ...said })));
    onTestFinished(() => (child.kill(), ended.then(() => {})));
    return { child, said, ended };
  }

  return {
    path,
    write,
    start,
    run: (line, command?) => start(line, command).ended,
    read: (name) => readFileSync(path(name)),
    list: (name = '.') => readdirSync(path(name)).sort(),
  };
}

export const PATIENTLY = { timeout: 100_000, interval: 20 };
