import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { DEFAULT_DICTIONARY, dictionaryNameKey } from '../../settings/dictionary';
import { dictionaryOf } from '../../settings/profile';
import { listDeletedDictionaries } from '../../storage/dictionaries';
import { listProfiles } from '../../storage/profiles';
import { askToConfirm } from '../components/dialog';
import { Icon } from '../components/icon';
import { t } from '../state/language';
import { activeDictionary } from '../state/settings';
import { dictionaryNames, ruleSetTitle } from './dictionary-list';
import { draft, EMPTY_CONTENT, opened } from './draft';
import { createDictionary, deleteDictionary, openDictionary } from './draft-store';
import { FormDialog } from './form-dialog';
import { mayDiscard } from './leave-guard';
import { showTab } from './navigation';
import { TextField } from './parts';
import { watchStore } from './watch-store';

type Creation = 'new' | 'copy';

function NameDialog({ creation, onClose }: { creation: Creation; onClose: () => void }): JSX.Element {
  const [name, setName] = useState('');
  // The list would not tell a set that has the first one's title from the first one.
  const stored = name.trim() === ruleSetTitle(DEFAULT_DICTIONARY) ? DEFAULT_DICTIONARY : name.trim();
  const create = (): Promise<void> =>
    createDictionary(stored, creation === 'copy' ? draft.value : EMPTY_CONTENT);
  return (
    <FormDialog
      title={t(`dictionaryBar.${creation}`)}
      action={t('dictionaryBar.create')}
      onSubmit={create}
      onClose={onClose}
    >
      <TextField label={t('dictionaryBar.name')} required value={name} onInput={setName} />
    </FormDialog>
  );
}

async function confirmDeletion(): Promise<void> {
  const { name } = opened.value;
  // A store that cannot be read fails the deletion too, which says so.
  const users = (await listProfiles().catch(() => []))
    .filter((profile) => dictionaryNameKey(dictionaryOf(profile) ?? '') === dictionaryNameKey(name))
    .map(({ Name }) => Name);
  const agreed = await askToConfirm({
    title: t('dictionaryBar.delete'),
    message: t('dictionaryBar.delete.message', { name: ruleSetTitle(name), users }),
    action: t('ruleEditor.delete'),
    danger: true,
  });
  if (agreed) await deleteDictionary();
}

function DictionarySelect(): JSX.Element {
  const { name } = opened.value;
  const [deleted, setDeleted] = useState<string[]>([]);
  // A store that cannot be read is reported by the screen.
  useEffect(() => watchStore(listDeletedDictionaries, setDeleted, () => {}), []);
  const names = new Set([...(dictionaryNames.value ?? []), ...(deleted.includes(name) ? [] : [name])]);
  async function choose(select: HTMLSelectElement): Promise<void> {
    const chosen = select.value;
    select.value = name;
    if (!(await mayDiscard())) return;
    await openDictionary(chosen);
    if (deleted.includes(chosen)) showTab('history');
  }
  const optionOf = (choice: string): JSX.Element => (
    <option key={choice} value={choice} selected={choice === name}>
      {ruleSetTitle(choice)}
    </option>
  );
  return (
    <label class="row">
      <span class="field-label">{t('dictionaryBar.dictionary')}</span>
      <select
        aria-label={t('dictionaryBar.dictionary')}
        value={name}
        onChange={(event) => void choose(event.currentTarget)}
      >
        {[...names].map(optionOf)}
        {deleted.length > 0 && (
          <optgroup label={t('dictionaryBar.deleted')}>{deleted.map(optionOf)}</optgroup>
        )}
      </select>
    </label>
  );
}

export function DictionaryBar(): JSX.Element {
  const [creation, setCreation] = useState<Creation>();
  const { name, revision } = opened.value;
  const isStored = revision !== undefined;
  return (
    <div class="row spread">
      <div class="row">
        <DictionarySelect />
        {isStored && activeDictionary.value === name && (
          <span class="badge">
            <Icon name="success" /> {t('dictionaryBar.active')}
          </span>
        )}
        {isStored && activeDictionary.value !== name && (
          <button type="button" class="small" onClick={() => (activeDictionary.value = name)}>
            {t('dictionaryBar.activate')}
          </button>
        )}
      </div>
      <div class="row">
        <button
          type="button"
          class="small quiet"
          onClick={() => void mayDiscard().then((agreed) => agreed && setCreation('new'))}
        >
          {t('dictionaryBar.new')}
        </button>
        <button type="button" class="small quiet" onClick={() => setCreation('copy')}>
          {t('dictionaryBar.copy')}
        </button>
        <button type="button" class="small quiet" disabled={!isStored} onClick={() => void confirmDeletion()}>
          {t('dictionaryBar.delete')}
        </button>
      </div>
      {creation && <NameDialog creation={creation} onClose={() => setCreation(undefined)} />}
    </div>
  );
}
