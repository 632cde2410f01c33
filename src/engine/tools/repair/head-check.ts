/** Tells a conversion whether its input looks garbled. The repair code is loaded only on suspicion. */
import type { Codec } from '../../codecs/codec';
import type { Problem } from '../../problems/problem';
import { concatBytes, unitsToString } from '../../text/strings';
import type { Scope } from './misreadings';
import type { Repair } from './repairer';
import { hasSignOfForeignReading, hasSignOfGarbling } from './screen';

const HEAD_BYTES = 1 << 13;
/** These bound the work on correct text that the screen cannot tell from garbled text. */
const SUSPECT_UNITS = 400;
const LEAST_SUSPECT_UNITS = 40;
const SHOWN_CHARACTERS = 16;

function shortened(text: string): string {
  const characters = [...text];
  return characters.slice(0, SHOWN_CHARACTERS).join('') + (characters.length > SHOWN_CHARACTERS ? '…' : '');
}

/** The first suspect values, each on the line that it had. */
function suspectsIn(text: string): string {
  let count = 0;
  let suspects = '';
  for (const [piece] of text.matchAll(/\r\n?|\n|[^\r\n"\t,;]+/g)) {
    if (/^[\r\n]/.test(piece)) suspects += '\n';
    else if (hasSignOfGarbling(piece)) {
      suspects += `${piece},`;
      if ((count += Math.max(piece.length, LEAST_SUSPECT_UNITS)) >= SUSPECT_UNITS) break;
    }
  }
  return suspects;
}

async function firstRepair(text: string, scope: Scope): Promise<Repair | undefined> {
  const repairer = await (await import('./repairer')).Repairer.create(scope);
  for (const part of repairer.partsOf({ text, hasWholeLines: true, isCutAnywhere: false }))
    if (typeof part !== 'string' && part.after !== '') return part;
  return undefined;
}

/** Keeps the start of the input as it passes, so that nothing is read twice. */
export class HeadCheck {
  private head = new Uint8Array(0);

  see(chunk: Uint8Array): void {
    const room = HEAD_BYTES - this.head.length;
    if (room > 0) this.head = concatBytes([this.head, chunk.subarray(0, room)]);
  }

  async warnings(codec: Codec): Promise<Problem[]> {
    const text = unitsToString(codec.createDecoder().decode(this.head, false)).replace(/^\ufeff+/, '');
    if (!hasSignOfGarbling(text)) return [];
    const suspects = suspectsIn(text);
    // Correct Japanese often shows a sign, as in 東京ﾋﾞﾙ, and must not cost the tables of other languages.
    if (!hasSignOfForeignReading(suspects) && !(await firstRepair(suspects, 'japanese'))) return [];
    const found = await firstRepair(suspects, 'all');
    if (!found) return [];
    return [
      {
        code: 'looks-garbled',
        line: found.line,
        before: shortened(found.before),
        after: shortened(found.after),
      },
    ];
  }
}
