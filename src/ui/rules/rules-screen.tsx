import type { ComponentType, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Tabs } from '../components/tabs';
import { BuiltinBrowser } from '../dictionary/builtin-browser';
import { route } from '../state/route';
import { t } from '../state/language';
import { ConflictCheck } from './conflict-check';
import { ConflictList } from './conflict-list';
import { DictionaryBar } from './dictionary-bar';
import { opened } from './draft';
import { followOtherTabs, openLikeliestDictionary } from './draft-store';
import { EditBar } from './edit-bar';
import { History } from './history';
import { guardLeaving, LeaveDialog } from './leave-guard';
import { RULE_TABS, ruleInForm, type RuleTab, showTab } from './navigation';
import { RuleForm } from './rule-form';
import { RuleList } from './rule-list';
import { Simulator } from './simulator';
import { TestList } from './test-list';
import './rules.css';

const PANELS: Record<RuleTab, ComponentType> = {
  list: RuleList,
  conflicts: ConflictList,
  simulator: Simulator,
  tests: TestList,
  history: History,
  builtin: BuiltinBrowser,
};

function closeForm(): void {
  ruleInForm.value = undefined;
}

function Workshop(): JSX.Element {
  useEffect(followOtherTabs, []);
  useEffect(guardLeaving, []);
  useEffect(() => closeForm, []);
  const tab = RULE_TABS.find((id) => id === route.value[1]) ?? 'list';
  const Panel = PANELS[tab];
  return (
    <div class="card stack">
      <DictionaryBar />
      <EditBar />
      <Tabs
        label={t('ruleEditor.tabs')}
        tabs={RULE_TABS.map((id) => ({ id, title: t(`ruleTab.${id}`) }))}
        selected={tab}
        onSelect={showTab}
      >
        <Panel key={opened.value.name} />
      </Tabs>
      {ruleInForm.value && <RuleForm original={ruleInForm.value.rule} onClose={closeForm} />}
      <LeaveDialog />
    </div>
  );
}

export function RulesScreen(): JSX.Element {
  const [isReady, setReady] = useState(false);
  useEffect(() => void openLikeliestDictionary().then(() => setReady(true)), []);
  return (
    <div class="stack rules-screen">
      <div>
        <h1>{t('screen.rules')}</h1>
        <p class="muted">{t('ruleEditor.intro')}</p>
      </div>
      {isReady && (
        <ConflictCheck>
          <Workshop />
        </ConflictCheck>
      )}
    </div>
  );
}
