// Where the tests' browsers are. `setup.js` asks too, before anything is installed, so this uses Node's own modules only.
import fs from 'node:fs';
import path from 'node:path';

/** The first of these programs that is on the PATH. */
export function onPath(...names) {
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
  return names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(fs.existsSync);
}

/** Windows and macOS put programs on no PATH. */
function installed(onWindows, onMac) {
  const roots = ['ProgramFiles', 'ProgramFiles(x86)', 'LOCALAPPDATA'].flatMap(
    (name) => process.env[name] ?? [],
  );
  const places = roots.map((root) => path.join(root, onWindows));
  return [...places, `/Applications/${onMac}`].find(fs.existsSync);
}

/** Chromium, Chrome or Edge. Undefined leaves the choice to Playwright. */
export function findChromium() {
  return (
    process.env.CHROMIUM_PATH ||
    onPath('chromium', 'chromium-browser', 'google-chrome', 'microsoft-edge') ||
    installed('Google/Chrome/Application/chrome.exe', 'Google Chrome.app/Contents/MacOS/Google Chrome') ||
    installed('Microsoft/Edge/Application/msedge.exe', 'Microsoft Edge.app/Contents/MacOS/Microsoft Edge')
  );
}

export function findFirefox() {
  return (
    process.env.FIREFOX_PATH ||
    onPath('firefox-esr', 'firefox') ||
    installed('Mozilla Firefox/firefox.exe', 'Firefox.app/Contents/MacOS/firefox')
  );
}
