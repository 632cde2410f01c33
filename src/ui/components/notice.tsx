import type { ComponentChildren, JSX } from 'preact';
import type { Problem } from '../../engine/problems/problem';
import { describe } from '../state/language';
import { GuideLink } from './guide-link';
import { Icon } from './icon';
import './notice.css';

interface NoticeProps {
  tone: 'info' | 'success' | 'warning' | 'error';
  title?: string;
  children?: ComponentChildren;
}

/** Errors announce themselves. For other tones, put the notice inside an element with `role="status"`. */
export function Notice({ tone, title, children }: NoticeProps): JSX.Element {
  return (
    <div class={`notice ${tone}`} role={tone === 'error' ? 'alert' : undefined}>
      <Icon name={tone} />
      <div>
        {title && <p class="notice-title">{title}</p>}
        {children}
      </div>
    </div>
  );
}

/** A problem in words. Children are the buttons that would solve it. */
export function ProblemNotice({
  problem,
  tone = 'error',
  children,
}: Partial<Omit<NoticeProps, 'title'>> & { problem: Problem }): JSX.Element {
  return (
    <Notice tone={tone}>
      <p>
        {describe(problem)} <GuideLink code={problem.code} />
      </p>
      <div class="row notice-actions">{children}</div>
    </Notice>
  );
}
