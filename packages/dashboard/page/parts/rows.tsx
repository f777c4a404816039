import type { ComponentChildren, VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { stepThroughRows } from '../keys.ts';

interface RowsProps {
  /** Told whether the user is aiming at a row, by mouse or keyboard. Rows should then stay where they are. */
  onAim(aiming: boolean): void;
  readonly children: ComponentChildren;
}

/** The body of a table whose rows each have a link of the class `opens`. A click anywhere in a row follows it. */
export function Rows({ onAim, children }: RowsProps): VNode {
  useEffect(() => () => onAim(false), []);
  const open = ({ target }: MouseEvent): void => {
    if (!(target instanceof Element) || target.closest('a') || String(getSelection())) return;
    target.closest('tr')?.querySelector<HTMLElement>('a.opens')?.click();
  };
  return (
    <tbody
      class="openable"
      onClick={open}
      onKeyDown={stepThroughRows}
      onPointerMove={(event) => onAim(event.pointerType === 'mouse')}
      onPointerLeave={() => onAim(false)}
      onFocusIn={({ target }) => (target as Element).matches(':focus-visible') && onAim(true)}
      onFocusOut={() => onAim(false)}
    >
      {children}
    </tbody>
  );
}
