/** A guide's sample starts from the default settings, as its page assumes, and hers come back when it closes. */
import { batch, effect, untracked } from '@preact/signals';
import { setupOf } from '../../settings/profile';
import { hasUnsavedWork, inputFile, openFile } from '../detect/open-file';
import { setPurposesAside } from '../purposes/purposes';
import { whenRestored } from '../settings/restore-settings';
import { applySetup, currentSetup, pickedProfileName } from '../settings/saved';
import { draftDestination } from '../state/destinations';
import { isPractising } from '../state/practice';
import { route } from '../state/route';
import { ruleSet } from '../state/settings';

/** Every other screen shows and changes her real settings. */
const PRACTICE_SCREENS = ['convert', 'guide'];

/** Gives the function that brings them back. */
function setSettingsAside(): () => void {
  const [setup, profile, draft] = [currentSetup.peek(), pickedProfileName.peek(), draftDestination.peek()];
  const rules = ruleSet.peek();
  isPractising.value = true;
  const restorePurposes = setPurposesAside();
  applySetup(setupOf({}, []));
  [pickedProfileName.value, draftDestination.value] = ['', undefined];
  return () => {
    restorePurposes();
    applySetup(setup);
    [pickedProfileName.value, draftDestination.value, ruleSet.value] = [profile, draft, rules];
    isPractising.value = false;
  };
}

/** Tells whether the sample opened, since she may keep her corrections of another file instead. */
export async function practiseOn(sample: File): Promise<boolean> {
  await whenRestored();
  if (!(await openFile(sample))) return false;
  const restore = batch(setSettingsAside);
  const stop = effect(() => {
    const isOpen = inputFile.value === sample;
    if (isOpen && PRACTICE_SCREENS.includes(route.value[0] ?? 'convert')) return;
    untracked(() => {
      // A file that replaces the sample has been asked about, and she can make her edits of a sample again.
      if (isOpen) [hasUnsavedWork.value, inputFile.value] = [false, undefined];
      restore();
      stop();
    });
  });
  return true;
}
