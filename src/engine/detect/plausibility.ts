/** How well decoded text reads. The models are sizeable, so import this module on demand. */
import { isHighSurrogate, isInvalidByte, stringToUnits } from '../text/strings';
import { LanguageModel } from './language-model';
import { MODELS } from './models.generated';
import { classOf, SEPARATOR, symbolOf } from './symbols';

export type Language = Exclude<keyof typeof MODELS, 'ascii'>;
export const ALL_LANGUAGES = Object.keys(MODELS).filter((name) => name !== 'ascii') as Language[];

/** Damage comes in runs, so only the first invalid byte of a run costs in full. */
const INVALID_RUN_BITS = 22;
const INVALID_BYTE_BITS = 5;
/** What folding hides: which digit it was, or which separator. */
const FOLDED_BITS = Float64Array.from({ length: 0x80 }, (_, symbol) =>
  symbol === 0x30 ? 3.3 : symbol === SEPARATOR ? 1.5 : 0,
);

const models = new Map<keyof typeof MODELS, LanguageModel>();

function modelOf(name: keyof typeof MODELS): LanguageModel {
  let model = models.get(name);
  if (!model) models.set(name, (model = new LanguageModel(MODELS[name])));
  return model;
}

export interface Score {
  /** The information in the text under its likeliest language. Of two readings, the lower is likelier. */
  bits: number;
  /** The bits that a character outside ASCII takes beyond what is usual. Near 0 for real text. */
  surprise: number;
  /** How many valid code units are outside ASCII. */
  evidence: number;
  invalidRuns: number;
}

/** ASCII after ASCII costs the same in every language, so English words and numbers favour none. */
function scoreIn(units: Uint16Array, model: LanguageModel, limit: number): Score | undefined {
  const ascii = modelOf('ascii');
  let neutralBits = 0;
  let ownBits = 0;
  let typicalBits = 0;
  let evidence = 0;
  let invalidRuns = 0;
  let previous = SEPARATOR;
  let inInvalidRun = false;
  for (let i = 0; i <= units.length; i++) {
    const symbol = i < units.length ? symbolOf(units[i]) : SEPARATOR;
    if (isInvalidByte(symbol) && !isHighSurrogate(previous)) {
      neutralBits += inInvalidRun ? INVALID_BYTE_BITS : INVALID_RUN_BITS;
      if (!inInvalidRun) invalidRuns++;
      inInvalidRun = true;
      continue;
    }
    inInvalidRun = false;
    if (symbol < 0x80) {
      neutralBits += FOLDED_BITS[symbol];
      if (previous < 0x80) neutralBits += ascii.bitsAfter(previous, symbol);
      else ownBits += model.bitsAfter(previous, symbol);
    } else {
      ownBits += model.bitsAfter(previous, symbol);
      typicalBits += model.typicalBits[classOf(symbol)];
      evidence++;
    }
    if (neutralBits + ownBits > limit) return undefined;
    previous = symbol;
  }
  const surprise = evidence === 0 ? 0 : (ownBits - typicalBits) / evidence;
  return { bits: neutralBits + ownBits, surprise, evidence, invalidRuns };
}

/** The score in the likeliest of `languages`, or undefined as soon as it is sure to pass `limit` bits. */
export function scoreUnits(
  units: Uint16Array,
  languages: readonly Language[],
  limit = Infinity,
): Score | undefined {
  let best: Score | undefined;
  for (const language of languages) {
    const score = scoreIn(units, modelOf(language), best?.bits ?? limit);
    if (score && score.bits < (best?.bits ?? Infinity)) best = score;
    if (best?.evidence === 0) break;
  }
  return best;
}

/** Scores text in any language. Compare `bits` between two readings of the same data. */
export function scoreText(text: string): Score {
  return scoreUnits(stringToUnits(text), ALL_LANGUAGES)!;
}
