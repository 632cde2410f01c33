// Installs what `npm start`, `npm test` and `npm run bench` need. It uses Node's own modules only,
// because it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { findChromium, findFirefox, onPath } from './browsers.js';

process.chdir(path.join(import.meta.dirname, '..'));

function run(command) {
  console.log(`> ${command}`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(command, { shell: true, stdio: 'inherit', env }).status === 0;
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

function aptInstall(packages) {
  if (!onPath('apt-get')) return false;
  const sudo = process.getuid?.() === 0 ? '' : 'sudo ';
  run(`${sudo}apt-get update`);
  return run(`${sudo}apt-get install -y --no-install-recommends ${packages}`);
}

function installPackages() {
  const stamp = 'node_modules/.installed-lockfile';
  const lockfile = createHash('sha256').update(fs.readFileSync('package-lock.json')).digest('hex');
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === lockfile) return;
  if (!run('npm ci --include=dev --ignore-scripts')) fail('The npm packages could not be installed.');
  fs.writeFileSync(stamp, lockfile);
}

function installChromium() {
  if (findChromium()) return;
  if (aptInstall('chromium fonts-noto-cjk') || run('npx playwright install chromium')) return;
  fail('No Chromium was found or could be installed. Install one, or set CHROMIUM_PATH.');
}

function installFirefox() {
  if (findFirefox() || aptInstall('firefox-esr')) return;
  console.warn('No Firefox was found or could be installed. Set FIREFOX_PATH to run its tests.');
}

/** Other converters, against which the tables are checked. */
function installOracles() {
  for (const [program, debianPackage] of Object.entries({ python3: 'python3', uconv: 'icu-devtools' }))
    if (!onPath(program)) aptInstall(debianPackage);
}

installPackages();
if (process.argv.includes('--browsers')) {
  installChromium();
  installFirefox();
  installOracles();
}
