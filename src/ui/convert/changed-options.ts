import { OPTION_SCHEMA } from '../../settings/option-schema';
import { DEFAULT_NAME_PATTERN } from '../../settings/output-name';
import { differingOptions } from '../../settings/profile';
import { activeDestination, namePattern, optionsOver, ruleSet } from '../state/settings';
import { screenOptions } from './session';

/** These have their place on the screen itself. */
const ELSEWHERE = ['inputEncoding', 'outputEncoding', 'sheet', 'allSheets', 'key'];

/** How many of the settings behind the button are not as the purpose alone would have them. */
export function countChangedOptions(): number {
  const keys = differingOptions(optionsOver(activeDestination.value, {}), screenOptions.value).filter(
    (key) => !ELSEWHERE.includes(key) && !['columns', 'derived'].includes(OPTION_SCHEMA[key].group),
  );
  return (
    keys.length + Number(ruleSet.value !== undefined) + Number(namePattern.value !== DEFAULT_NAME_PATTERN)
  );
}
