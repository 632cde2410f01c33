/** A font that is given as bytes needs no request, so neither the content security policy nor file:// is in its way. */
import { readHead } from '../../../engine/io';
import { ProblemError } from '../../../engine/problems/problem';
import { gaijiInFont } from '../../../settings/gaiji-font';
import { fileSource } from '../../../storage/file-source';
import { loadGaijiFont, putGaijiFont, removeGaijiFont, type StoredFont } from '../../../storage/gaiji-font';
import { gaijiFont } from '../../state/gaiji';

/** As in glyph.css. */
const FAMILY = 'MojimoriGaiji';
/** Browsers refuse a larger font. */
const MAX_FONT_BYTES = 128 << 20;

let face: FontFace | undefined;
let restoring: Promise<void> | undefined;

function show(next: FontFace | undefined, facts: typeof gaijiFont.value): void {
  if (face) document.fonts.delete(face);
  if (next) document.fonts.add(next);
  face = next;
  gaijiFont.value = facts;
}

async function install({ name, bytes }: StoredFont): Promise<void> {
  const drawn = gaijiInFont(name, bytes);
  const loaded = await new FontFace(FAMILY, bytes).load().catch(() => {
    throw new ProblemError({ code: 'gaiji-font-damaged', file: name, part: '' });
  });
  show(loaded, { name, drawn });
}

/** Brings back the stored font, once. If that fails, the screen offers to load one, as it does without any. */
export function restoreFont(): Promise<void> {
  return (restoring ??= loadGaijiFont()
    .then((stored) => stored && install(stored))
    .catch(() => undefined));
}

/** A font that is refused leaves the last one in place. */
export async function chooseFont(file: File): Promise<void> {
  await restoreFont();
  const font = { name: file.name, bytes: await readHead(fileSource(file), MAX_FONT_BYTES) };
  await install(font);
  await putGaijiFont(font);
}

export async function forgetFont(): Promise<void> {
  await removeGaijiFont();
  show(undefined, undefined);
}
