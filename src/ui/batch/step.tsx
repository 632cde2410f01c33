import type { ComponentChildren, JSX } from 'preact';

interface StepProps {
  number: number;
  title: string;
  children: ComponentChildren;
}

export function Step({ number, title, children }: StepProps): JSX.Element {
  return (
    <section class="card stack step" aria-labelledby={`step-${number}`}>
      <h2 id={`step-${number}`}>
        <span class="step-number" aria-hidden="true">
          {number}
        </span>
        {title}
      </h2>
      {children}
    </section>
  );
}
