/** The open file, and the options that end with it. They never reach the shared settings by themselves. */
import { batch, computed, signal } from '@preact/signals';
import type { ConvertOptions } from '../../engine/options';
import { mergeLayers, type OptionLayer } from '../../settings/option-layers';
import { layerOf, PROFILE_VERSION } from '../../settings/profile';
import { askToConfirm } from '../components/dialog';
import { pickedProfile } from '../settings/saved';
import { t } from '../state/language';
import { activeDestination } from '../state/settings';

export const FILE_OPTIONS = [
  'inputEncoding',
  'sheet',
  'allSheets',
  'skipHidden',
  'keepHidden',
  'headerRow',
  'skipLines',
] as const;
export type FileOption = (typeof FILE_OPTIONS)[number];

export const inputFile = signal<File | undefined>(undefined);
/** What she chose for this file. */
export const ownFileOptions = signal<OptionLayer>({});
/** Whether she has corrected something that is in neither a download nor a saved file. */
export const hasUnsavedWork = signal(false);

export function isFileOption(key: string): key is FileOption {
  return (FILE_OPTIONS as readonly string[]).includes(key);
}

/** Hers, over those that a destination or a profile holds on purpose. */
export function fileOptionsWith(own: OptionLayer): Pick<ConvertOptions, FileOption> {
  const { options } = mergeLayers([
    layerOf({ ...activeDestination.value, FormatVersion: PROFILE_VERSION }),
    layerOf(pickedProfile.value ?? {}),
    own,
  ]);
  return Object.fromEntries(FILE_OPTIONS.map((key) => [key, options[key]])) as Pick<
    ConvertOptions,
    FileOption
  >;
}

export const fileOptions = computed(() => fileOptionsWith(ownFileOptions.value));

export function setFileOption<Key extends FileOption>(key: Key, value: ConvertOptions[Key]): void {
  ownFileOptions.value = mergeLayers([ownFileOptions.peek(), { [key]: value }]).chosen;
}

/** Undefined closes the file. Tells whether it happened, since she may keep her corrections instead. */
export async function openFile(file: File | undefined, options: OptionLayer = {}): Promise<boolean> {
  const question = { title: t('leave.title'), message: t('leave.message'), action: t('leave.action') };
  if (hasUnsavedWork.peek() && !(await askToConfirm({ ...question, danger: true }))) return false;
  batch(() => {
    hasUnsavedWork.value = false;
    ownFileOptions.value = options;
    inputFile.value = file;
  });
  return true;
}

/** Text from the page is UTF-8 for sure. */
export function openText(name: string, text: string): void {
  void openFile(new File([text], name), { inputEncoding: 'utf-8' });
}
