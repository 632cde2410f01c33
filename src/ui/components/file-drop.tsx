import { signal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { type Shortcut, shortcut } from '../state/keyboard';
import { t } from '../state/language';
import { Icon } from './icon';
import './file-drop.css';

/** `transfer` tells folders from files, but only until the handler returns. */
type DropHandler = (files: File[], transfer: DataTransfer) => void;

/** The last gets the drop, as a dialog does over its screen. */
const receivers: { current: DropHandler }[] = [];
/** Entering a child fires before leaving its parent, so the drag is over the page while this is above 0. */
const dragDepth = signal(0);

function hasFiles(event: DragEvent): boolean {
  return event.dataTransfer?.types.includes('Files') ?? false;
}

export function isTextField(target: EventTarget | null): boolean {
  return target instanceof Element && target.matches(':read-write');
}

/** Left to itself, the browser would leave the app to show the dropped file or link. */
function keepPage(event: DragEvent): void {
  if (hasFiles(event) || !isTextField(event.target)) event.preventDefault();
}

window.addEventListener('dragenter', (event) => {
  if (hasFiles(event) && receivers.length > 0) dragDepth.value++;
});
window.addEventListener('dragleave', () => (dragDepth.value = Math.max(0, dragDepth.value - 1)));
window.addEventListener('dragover', keepPage);
window.addEventListener('drop', (event) => {
  keepPage(event);
  dragDepth.value = 0;
  const transfer = event.dataTransfer;
  if (transfer?.files.length) receivers.at(-1)?.current([...transfer.files], transfer);
});

/** While the component is mounted, it gets the files that are dropped anywhere on the page. */
export function useFileDrop(onDrop: DropHandler): void {
  const handler = useRef(onDrop);
  handler.current = onDrop;
  // An ordinary effect runs some time after the screen is painted, and a drop before then would be lost.
  useLayoutEffect(() => {
    receivers.push(handler);
    return () => void receivers.splice(receivers.indexOf(handler), 1);
  }, []);
}

export function DropOverlay(): JSX.Element | null {
  return dragDepth.value > 0 ? <div class="drop-overlay">{t('drop.here')}</div> : null;
}

/** The invitation to drop. Children are the other ways in. */
export function DropZone({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="drop-zone">
      <Icon name="file" />
      <p>{title}</p>
      <div class="row">{children}</div>
    </div>
  );
}

interface FileButtonProps {
  label: string;
  class?: string;
  accept?: string;
  multiple?: boolean;
  /** Takes a folder's files. The browser may call this an upload, though nothing is sent. */
  folder?: boolean;
  shortcut?: Shortcut;
  onFiles: (files: File[]) => void;
}

export function FileButton({ label, accept, multiple, onFiles, ...button }: FileButtonProps): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  function onChange(): void {
    const files = [...input.current!.files!];
    // Otherwise choosing the same file again, after editing it, would go unnoticed.
    input.current!.value = '';
    if (files.length > 0) onFiles(files);
  }
  return (
    <>
      <button
        type="button"
        class={button.class}
        {...shortcut(button.shortcut)}
        onClick={() => input.current!.click()}
      >
        {label}
      </button>
      <input
        ref={input}
        type="file"
        hidden
        aria-label={label}
        accept={accept}
        multiple={multiple}
        onChange={onChange}
        {...(button.folder && { webkitdirectory: true })}
      />
    </>
  );
}
