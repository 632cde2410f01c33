import os from 'node:os';
import path from 'node:path';

/** Where profiles and dictionaries are: `--data-dir`, `MOJIMORI_DATA`, or the system's config folder. */
export function dataFolder(flag: string | undefined): string {
  const { MOJIMORI_DATA, APPDATA, XDG_CONFIG_HOME } = process.env;
  const chosen = flag || MOJIMORI_DATA;
  if (chosen) return chosen;
  const home = os.homedir();
  if (process.platform === 'win32')
    return path.join(APPDATA || path.join(home, 'AppData', 'Roaming'), 'mojimori');
  if (process.platform === 'darwin') return path.join(home, 'Library', 'Application Support', 'mojimori');
  return path.join(XDG_CONFIG_HOME || path.join(home, '.config'), 'mojimori');
}
