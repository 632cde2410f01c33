/** The draft's conflicts are looked for after every edit, so that no way of saving passes them in silence. */
import { createContext, type ComponentChildren, type JSX } from 'preact';
import { useContext } from 'preact/hooks';
import type { Conflict } from '../../engine/rules/conflicts';
import type { Rule } from '../../engine/rules/rule';
import { runInWorker } from '../../workers/bridge';
import { pack } from '../../workers/packed-list';
import { options } from '../state/settings';
import { rules } from './draft';
import { type TaskState, useTask } from './use-task';

type Check = TaskState<{ checked: readonly Rule[]; conflicts: Conflict[] }>;

const CheckContext = createContext<Check>({ isCurrent: false });

export function ConflictCheck({ children }: { children: ComponentChildren }): JSX.Element {
  const request = { options: options.value, rules: rules.value };
  const check = useTask(
    async () => ({
      checked: request.rules,
      conflicts:
        request.rules.length === 0
          ? []
          : await runInWorker('rules', 'check', { ...request, rules: await pack(request.rules) }),
    }),
    [request.options, request.rules],
  );
  return <CheckContext.Provider value={check}>{children}</CheckContext.Provider>;
}

export function useConflicts(): Check & { count: number } {
  const check = useContext(CheckContext);
  return { ...check, count: check.value?.conflicts.length ?? 0 };
}
