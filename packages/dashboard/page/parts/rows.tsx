import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { stepThroughRows } from '../keys.ts';

/** A mouse that has lain still for this long is parked, not aiming. */
const PARKED = 3000;

interface RowsProps {
  /** Told whether the user is aiming at a row, by mouse or keyboard. Rows should then stay where they are. */
  onAim(aiming: boolean): void;
  readonly children: ComponentChildren;
}

/** The body of a table whose rows each have a link of the class `opens`. A click anywhere in a row follows it. */
export function Rows({ onAim, children }: RowsProps): VNode {
  const timer = useRef(0);
  const aim = (aiming: boolean, limit?: number): void => {
    clearTimeout(timer.current);
    if (limit) timer.current = setTimeout(() => onAim(false), limit);
    onAim(aiming);
  };
  useEffect(() => () => aim(false), []);
  const open = ({ target }: MouseEvent): void => {
    if (!(target instanceof Element) || target.closest('a') || String(getSelection())) return;
    target.closest('tr')?.querySelector<HTMLElement>('a.opens')?.click();
  };
  return (
    <tbody
      class="openable"
      onClick={open}
      onKeyDown={stepThroughRows}
      onPointerMove={(event) => aim(event.pointerType === 'mouse', PARKED)}
      onPointerLeave={() => aim(false)}
      onFocusIn={({ target }) => (target as Element).matches(':focus-visible') && aim(true)}
      onFocusOut={() => aim(false)}
    >
      {children}
    </tbody>
  );
}
