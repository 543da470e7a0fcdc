import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { installPackages, succeeds } from '../../setup/debian.ts';
import { findChromium } from './chromium.ts';

/** Only on Debian itself: Ubuntu's package of that name installs a snap. */
function installDebianPackage() {
  const release = existsSync('/etc/os-release') ? readFileSync('/etc/os-release', 'utf8') : '';
  return /^ID=debian$/m.test(release) && installPackages(['chromium-headless-shell']);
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
