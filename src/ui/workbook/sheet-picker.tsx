import type { JSX } from 'preact';

export function SheetPicker(props: { file: File }): JSX.Element | null {
  void props;
  return null;
}
