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
  // Apart, because a click takes the focus from one row just as the mouse needs the others to stay.
  const by = useRef({ mouse: false, keyboard: false });
  const aim = (change: Partial<typeof by.current>): void => {
    const { mouse, keyboard } = Object.assign(by.current, change);
    if (change.mouse !== undefined) clearTimeout(timer.current);
    if (change.mouse) timer.current = setTimeout(() => aim({ mouse: false }), PARKED);
    onAim(mouse || keyboard);
  };
  useEffect(() => () => aim({ mouse: false, keyboard: false }), []);
  const open = ({ target }: MouseEvent): void => {
    if (!(target instanceof Element) || target.closest('a') || String(getSelection())) return;
    target.closest('tr')?.querySelector<HTMLElement>('a.opens')?.click();
  };
  return (
    <tbody
      class="openable"
      onClick={open}
      onKeyDown={stepThroughRows}
      onPointerMove={(event) => aim({ mouse: event.pointerType === 'mouse', keyboard: false })}
      onPointerDown={() => aim({ mouse: true })}
      onPointerLeave={({ pointerType }) => pointerType === 'mouse' && aim({ mouse: false })}
      onFocusIn={({ target }) => aim({ keyboard: (target as Element).matches(':focus-visible') })}
      onFocusOut={({ currentTarget, relatedTarget }) =>
        currentTarget.contains(relatedTarget as Node | null) || aim({ keyboard: false })
      }
    >
      {children}
    </tbody>
  );
}
