import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { NamePreset } from '../../settings/output-name';
import { t } from '../state/language';
import { namePattern } from '../state/settings';
import { NameDialog } from './name-dialog';
import { PatternField } from './pattern-field';

interface NamePresetDialogProps {
  /** The preset to edit. A new one starts from the current pattern. */
  over?: NamePreset;
  /** Whether the output name takes the preset once it is saved. */
  use?: boolean;
  onClose: () => void;
}

export function NamePresetDialog({ over, use, onClose }: NamePresetDialogProps): JSX.Element {
  const [Pattern, setPattern] = useState(over?.Pattern ?? namePattern.peek());
  return (
    <NameDialog
      title={t(over ? 'namePreset.edit.title' : 'namePreset.new.title')}
      initialName={over?.Name}
      onSave={async (Name) => (await import('./actions')).saveNamePreset({ Name, Pattern }, { over, use })}
      onClose={onClose}
      more={(name) => (
        <PatternField label={t('namePreset.pattern')} pattern={Pattern} preset={name} onChange={setPattern}>
          {(placeholders) => placeholders}
        </PatternField>
      )}
    />
  );
}
