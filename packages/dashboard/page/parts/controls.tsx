import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { type Fields, PAGE_SIZE, type Paged, type RunningRow } from '../../src/protocol.ts';
import { exact } from '../format.ts';
import { stepThroughRows, useKeys } from '../keys.ts';
import { setParams } from '../route.ts';

export function Search({ value, label }: { value: string; label: string }): VNode {
  const input = useRef<HTMLInputElement>(null);
  useKeys({ '/': () => input.current?.select() });
  return (
    <input
      ref={input}
      type="search"
      aria-label={label}
      placeholder={label}
      spellcheck={false}
      value={value}
      onInput={(event) => setParams({ search: event.currentTarget.value })}
      onKeyDown={(event) => (event.key === 'Escape' ? event.currentTarget.blur() : stepThroughRows(event))}
    />
  );
}

interface ChoicesProps {
  readonly label: string;
  readonly param: string;
  readonly value: string;
  readonly options: readonly string[];
}

export function Choices({ label, param, value, options }: ChoicesProps): VNode {
  return (
    <fieldset class="choices" aria-label={label}>
      {options.map((option) => (
        <button
          key={option}
          type="button"
          aria-pressed={option === value}
          onClick={() => setParams({ [param]: option })}
        >
          {option.charAt(0).toUpperCase() + option.slice(1)}
        </button>
      ))}
    </fieldset>
  );
}

export function Pager({ list: { page, matching, rows } }: { list: Paged<unknown> }): VNode | null {
  if (matching <= PAGE_SIZE) return null;
  const [from, to] = [page * PAGE_SIZE + 1, page * PAGE_SIZE + rows.length];
  const turn = (step: number): void => setParams({ page: String(page + step) });
  return (
    <div class="pager">
      <span class="muted">{`${exact(from)}–${exact(to)} of ${exact(matching)}`}</span>
      <button type="button" class="icon" aria-label="Previous page" disabled={page === 0} onClick={() => turn(-1)}>
        ‹
      </button>
      <button type="button" class="icon" aria-label="Next page" disabled={to >= matching} onClick={() => turn(1)}>
        ›
      </button>
    </div>
  );
}

/** Says that a list has only the rows of one operation, and offers the others. */
export function Only({ label }: { label: string }): VNode {
  return (
    <button type="button" class="only clip" title="Show all" onClick={() => setParams({ only: '' })}>
      × {label}
    </button>
  );
}

const KINDS: Partial<Record<RunningRow['kind'], string>> = {
  request: 'request',
  message: 'message',
  graphql: 'GraphQL',
};

export function KindBadge({ kind }: Pick<RunningRow, 'kind'>): VNode | null {
  return KINDS[kind] ? <span class="badge entry">{KINDS[kind]}</span> : null;
}

export function Empty({ title, children }: { title: string; children: ComponentChildren }): VNode {
  return (
    <div class="empty">
      <h2>{title}</h2>
      <p>{children}</p>
    </div>
  );
}

export function NoMatch({ noun }: { noun: string }): VNode {
  return (
    <Empty title={`No ${noun} matches`}>
      <button type="button" onClick={() => setParams({ search: '', filter: '', only: '' })}>
        Clear the filter
      </button>
    </Empty>
  );
}

export function Copy({ text, label }: { text: string; label: string }): VNode | null {
  const [outcome, setOutcome] = useState<string>();
  useEffect(() => {
    const timer = setTimeout(() => setOutcome(undefined), 1500);
    return () => clearTimeout(timer);
  }, [outcome]);
  // Browsers offer the clipboard on loopback, but not on plain HTTP elsewhere.
  if (!navigator.clipboard) return null;
  const copy = (): Promise<void> =>
    navigator.clipboard.writeText(text).then(
      () => setOutcome('Copied'),
      () => setOutcome('Not allowed'),
    );
  return (
    <button type="button" onClick={copy}>
      {outcome ?? label}
    </button>
  );
}

export function FieldList({ fields }: { fields: Fields }): VNode {
  return (
    <dl class="fields">
      {fields.map(([key, value]) => (
        <div key={key}>
          <dt>{key}</dt>
          <dd>{String(value)}</dd>
        </div>
      ))}
    </dl>
  );
}

export function Figure({ label, bad, children }: { label: string; bad?: boolean; children: ComponentChildren }): VNode {
  return (
    <div class="figure">
      <dt>{label}</dt>
      <dd class={bad ? 'bad' : undefined}>{children}</dd>
    </div>
  );
}
