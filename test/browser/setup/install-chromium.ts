import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { findChromium } from './chromium.ts';

function succeeds([command, ...words]: string[]) {
  return spawnSync(command, words, { stdio: 'inherit' }).status === 0;
}

/** Only on Debian itself: Ubuntu's package of that name installs a snap. */
function installDebianPackage() {
  const release = existsSync('/etc/os-release') ? readFileSync('/etc/os-release', 'utf8') : '';
  if (!/^ID=debian$/m.test(release)) return false;
  const asRoot = process.getuid?.() === 0 ? [] : ['sudo', '--non-interactive'];
  const apt = [...asRoot, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq'];
  succeeds([...apt, 'update']);
  return succeeds([...apt, 'install', '-y', '--no-install-recommends', 'chromium']);
}

function installPlaywrightBuild() {
  const playwright = createRequire(import.meta.url).resolve('@playwright/test/cli');
  return succeeds([process.execPath, playwright, 'install', '--only-shell', 'chromium']);
}

/** Playwright's workers read the configuration again, and so find what this installs. */
export default function installChromium() {
  if (findChromium() || installDebianPackage() || installPlaywrightBuild()) return;
  throw new Error('Chromium could not be installed. Put one on PATH, or set CHROMIUM_PATH.');
}
