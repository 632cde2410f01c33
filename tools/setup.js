// Installs what `npm start`, `npm test` and `npm run bench` need. It uses Node's own modules only,
// because it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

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

function onPath(...names) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return names.some((name) => folders.some((folder) => fs.existsSync(path.join(folder, name))));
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
  if (process.env.CHROMIUM_PATH || onPath('chromium', 'chromium-browser', 'google-chrome')) return;
  if (aptInstall('chromium fonts-noto-cjk') || run('npx playwright install chromium')) return;
  fail('No Chromium was found or could be installed. Install one, or set CHROMIUM_PATH.');
}

function installFirefox() {
  const usualPlaces = ['/Applications/Firefox.app', 'C:\\Program Files\\Mozilla Firefox'];
  if (process.env.FIREFOX_PATH || onPath('firefox-esr', 'firefox') || usualPlaces.some(fs.existsSync)) return;
  if (aptInstall('firefox-esr')) return;
  console.warn(
    'No Firefox was found or could be installed, so its tests are skipped. Set FIREFOX_PATH to run them.',
  );
}

installPackages();
if (process.argv.includes('--browsers')) {
  installChromium();
  installFirefox();
}
