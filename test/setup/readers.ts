/** Other people's programs, which judge the files that are exported. */
import { execFileSync } from 'node:child_process';
import { installPackages, isInstalled } from './debian.ts';

const PACKAGES = {
  pngcheck: 'pngcheck',
  oiiotool: 'openimageio-tools',
  glslangValidator: 'glslang-tools',
};

/** Its standard output. Throws if it fails, or is missing: a test is never skipped. */
export function runReader(command: keyof typeof PACKAGES, ...words: string[]) {
  try {
    return execFileSync(command, words, { encoding: 'utf8', maxBuffer: 2 ** 28, stdio: 'pipe' });
  } catch (error) {
    const missing = `${command} is not on PATH. Debian's package is ${PACKAGES[command]}.`;
    throw new Error(error.code === 'ENOENT' ? missing : error.stdout + error.stderr, {
      cause: error,
    });
  }
}

export default function installReaders() {
  const missing = Object.entries(PACKAGES).filter(([command]) => !isInstalled(command));
  if (missing.length > 0) installPackages(missing.map(([, name]) => name));
}
