import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { NamePreset } from '../../settings/output-name';
import { ProblemNotice } from '../components/notice';
import { t } from '../state/language';
import { deleteNamePreset } from './actions';
import { useAttempt } from './name-dialog';
import { NamePresetDialog } from './name-preset-dialog';
import { exampleName } from './pattern-field';
import { namePresets } from './saved';
import { confirmDeletion, Item, Section } from './section';

export function NamePresetsSection(): JSX.Element {
  const [editing, setEditing] = useState<{ over?: NamePreset }>();
  const [problem, attempt] = useAttempt();
  async function remove(preset: NamePreset): Promise<void> {
    if (await confirmDeletion(preset.Name, t('namePreset.delete')))
      await attempt(() => deleteNamePreset(preset));
  }
  return (
    <Section title={t('settings.kind.namePresets')} lead={t('namePreset.lead')}>
      {namePresets.value.length > 0 && (
        <ul class="settings-list">
          {namePresets.value.map((preset) => {
            const example = exampleName(preset.Pattern, preset.Name);
            return (
              <Item
                key={preset.Name}
                name={preset.Name}
                detail={example.name ? `${preset.Pattern} → ${example.name}` : preset.Pattern}
                actions={[
                  [t('namePreset.edit'), () => setEditing({ over: preset })],
                  [t('settings.delete'), () => remove(preset)],
                ]}
              >
                {example.problem && <ProblemNotice tone="warning" problem={example.problem} />}
              </Item>
            );
          })}
        </ul>
      )}
      {problem && <ProblemNotice problem={problem} />}
      <div class="row">
        <button type="button" onClick={() => setEditing({})}>
          {t('namePreset.new')}
        </button>
      </div>
      {editing && <NamePresetDialog over={editing.over} onClose={() => setEditing(undefined)} />}
    </Section>
  );
}
