import * as reason from '../../locales/reason';
import { optionalText, t } from '../state/language';

/** The language on screen. */
const words = { t, optional: optionalText };

export function describeSource(source: string): string {
  return reason.describeSource(source, words);
}

export function describeReason(text: string): string {
  return reason.describeReason(text, words);
}
