import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Destination } from '../../settings/destination';
import { findNamed, foldName } from '../../settings/named';
import { runInWorker } from '../../workers/bridge';
import { askToConfirm } from '../components/dialog';
import { FileButton } from '../components/file-drop';
import { ProblemNotice } from '../components/notice';
import { savedDestinations } from '../state/destinations';
import { t } from '../state/language';
import { deleteDestination, exportDestination, storeDestination } from './destination-actions';
import { NameDialog, useAttempt } from './name-dialog';
import { profiles } from './saved';
import { confirmDeletion, Item, Section } from './section';

const SHOWN_COLUMNS = 8;

function outline({ Columns = [], Note = '' }: Destination): string {
  const names = Columns.map(({ Name }) => Name);
  const columns = names.length > SHOWN_COLUMNS ? [...names.slice(0, SHOWN_COLUMNS), '…'] : names;
  return Note || t('destinations.outline', { columns });
}

async function importFile(file: File): Promise<void> {
  const destination = await runInWorker('settings', 'readDestinationFile', file);
  const taken = findNamed(savedDestinations.value, destination.Name)?.Name;
  const question = { title: t('destinations.import'), message: t('destinations.replace', { name: taken }) };
  if (
    taken === undefined ||
    (await askToConfirm({ ...question, action: t('destinations.replace.action'), danger: true }))
  )
    await storeDestination(destination, taken);
}

export function DestinationsSection(): JSX.Element {
  const [renaming, setRenaming] = useState<Destination>();
  const [problem, attempt] = useAttempt();
  async function remove(destination: Destination): Promise<void> {
    const users = profiles.value
      .filter(
        ({ Destination: name }) => typeof name === 'string' && foldName(name) === foldName(destination.Name),
      )
      .map(({ Name }) => Name);
    if (await confirmDeletion(destination.Name, t('destinations.delete', { users })))
      await attempt(() => deleteDestination(destination));
  }
  return (
    <Section title={t('settings.kind.destinations')} lead={t('destinations.lead')}>
      {savedDestinations.value.length > 0 && (
        <ul class="settings-list">
          {savedDestinations.value.map((destination) => (
            <Item
              key={destination.Name}
              name={destination.Name}
              detail={outline(destination)}
              actions={[
                [t('destinations.export'), () => exportDestination(destination)],
                [t('profile.rename'), () => setRenaming(destination)],
                [t('settings.delete'), () => remove(destination)],
              ]}
            />
          ))}
        </ul>
      )}
      {problem && <ProblemNotice problem={problem} />}
      <div class="row">
        <FileButton
          label={t('destinations.import')}
          accept=".json"
          onFiles={([file]) => void attempt(() => importFile(file))}
        />
      </div>
      {renaming && (
        <NameDialog
          title={t('profile.rename')}
          initialName={renaming.Name}
          onSave={(Name) => storeDestination({ ...renaming, Name }, renaming.Name)}
          onClose={() => setRenaming(undefined)}
        />
      )}
    </Section>
  );
}
