import { loadCodec } from '../../../codecs/load';
import { DEFAULT_OPTIONS } from '../../../options';
import { loadRepertoire } from '../../../replace/repertoire';
import type { Holds } from '../substitute';

export async function holdsOf(encoding: string): Promise<Holds> {
  return (await loadRepertoire(await loadCodec(encoding), DEFAULT_OPTIONS)).holds;
}

export function holdsOnly(characters: string): Holds {
  const listed = new Set(characters);
  return (text) => [...text].every((character) => listed.has(character));
}

export const holdsAscii: Holds = (text) => /^[ -~]*$/.test(text);
