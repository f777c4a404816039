import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { TraceRow } from '../../src/protocol.ts';
import { count, duration } from '../format.ts';
import { figure, ownTime, summarised } from '../span-facts.ts';
import { type SpanNode, unfolded } from '../span-tree.ts';

/** In pixels, as in the style sheet. */
const ROW = 28;
/** Only the rows in sight are drawn, and this many more on each side. */
const MARGIN = 10;
/** More rows than this scroll. */
const SHORT = 18;
const MAX_INDENT = 12;
const MAX_MARKS = 16;

interface WaterfallProps {
  readonly trace: TraceRow;
  readonly nodes: readonly SpanNode[];
  readonly selected: SpanNode;
  onSelect(id: string): void;
}

function Timing({ node: { span }, trace }: { node: SpanNode; trace: TraceRow }): VNode {
  const share = (milliseconds: number): string =>
    `${Math.min(100, Math.max(0, (milliseconds / (trace.extent || 1)) * 100))}%`;
  return (
    <span class="track">
      <span
        class={span.failed ? 'bar failed' : `bar ${span.kind}`}
        style={{ left: share(span.start - trace.start), width: share(span.duration) }}
      />
      {span.events.slice(0, MAX_MARKS).map(({ name, time }) => (
        <span key={`${time} ${name}`} class="mark" title={name} style={{ left: share(time - trace.start) }} />
      ))}
    </span>
  );
}

/** Says which calls the span stands for, and that other work has held it up. */
function Marks({ node: { span } }: { node: SpanNode }): VNode {
  const [calls, folded] = [summarised(span), figure(span, 'callsight.folded.count')];
  return (
    <>
      {calls && (
        <span class="tally" title="One span for this many calls">
          ×{count(calls)}
        </span>
      )}
      {folded && (
        <span class="tally from-5" title="Short calls beneath it that have no span">
          {count(folded)} folded
        </span>
      )}
      {figure(span, 'callsight.blocked_ms') && <span class="tally warn from-5">blocked</span>}
    </>
  );
}

export function Waterfall({ trace, nodes, selected, onSelect }: WaterfallProps): VNode {
  const [folded, setFolded] = useState<ReadonlySet<string>>(new Set());
  const [scrolled, setScrolled] = useState(0);
  const tree = useRef<HTMLDivElement>(null);
  const shown = useMemo(() => unfolded(nodes, folded), [nodes, folded]);
  const position = shown.indexOf(selected);
  const first = Math.max(0, Math.floor(scrolled / ROW) - MARGIN);
  const inSight = shown.slice(first, first + Math.max(SHORT, Math.ceil(innerHeight / ROW)) + 2 * MARGIN);

  useLayoutEffect(() => tree.current?.focus({ preventScroll: true }), []);
  useLayoutEffect(() => {
    // A span chosen from the log lines may lie under a folded one.
    if (position < 0) return setFolded(new Set());
    const box = tree.current as HTMLDivElement;
    box.scrollTop = Math.min(position * ROW, Math.max(box.scrollTop, (position + 1) * ROW - box.clientHeight));
  }, [selected.span.id, position < 0]);

  const toggle = ({ span: { id } }: SpanNode): void => {
    const next = new Set(folded);
    if (!next.delete(id)) next.add(id);
    setFolded(next);
  };
  const moveTo = (index: number): void =>
    onSelect((shown[Math.max(0, Math.min(shown.length - 1, index))] as SpanNode).span.id);
  const onKeyDown = (event: KeyboardEvent): void => {
    const isFolded = folded.has(selected.span.id);
    const isOpen = selected.descendants > 0 && !isFolded;
    const actions: Record<string, () => void> = {
      ArrowDown: () => moveTo(position + 1),
      ArrowUp: () => moveTo(position - 1),
      PageDown: () => moveTo(position + 10),
      PageUp: () => moveTo(position - 10),
      Home: () => moveTo(0),
      End: () => moveTo(shown.length),
      ArrowRight: () => (isFolded ? toggle(selected) : moveTo(position + Number(isOpen))),
      ArrowLeft: () => (isOpen ? toggle(selected) : onSelect((selected.parent ?? selected).span.id)),
    };
    const action = actions[event.key];
    if (!action || event.altKey || event.metaKey) return;
    event.preventDefault();
    action();
  };
  const onClick = ({ target }: MouseEvent): void => {
    const node = shown[Number((target as Element).closest<HTMLElement>('[data-index]')?.dataset.index)];
    if (!node) return;
    onSelect(node.span.id);
    if (node.descendants > 0 && (target as Element).matches('.fold')) toggle(node);
  };

  return (
    <section class={shown.length > SHORT ? 'card waterfall long' : 'card waterfall'} aria-label="Waterfall">
      <div class="span-row scale" aria-hidden="true">
        <span>Span</span>
        <span class="number">Duration</span>
        <span class="number from-5">Self</span>
        <span class="ticks">
          <span>0</span>
          <span class="from-5">{duration(trace.extent / 2)}</span>
          <span>{duration(trace.extent)}</span>
        </span>
      </div>
      <div
        ref={tree}
        class="spans"
        role="tree"
        aria-label="Spans"
        aria-activedescendant={`span-${position}`}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onClick={onClick}
        onScroll={(event) => setScrolled(event.currentTarget.scrollTop)}
      >
        <div style={{ height: `${shown.length * ROW}px`, paddingTop: `${first * ROW}px` }}>
          {inSight.map((node, offset) => {
            const { span, depth, descendants } = node;
            const isFolded = folded.has(span.id);
            return (
              // biome-ignore lint/a11y/useFocusableInteractive: the tree keeps the focus, and names its active row.
              <div
                key={first + offset}
                id={`span-${first + offset}`}
                class="span-row"
                data-index={first + offset}
                role="treeitem"
                aria-level={depth + 1}
                aria-selected={node === selected}
                aria-expanded={descendants > 0 ? !isFolded : undefined}
              >
                <span
                  class="line tight"
                  style={{ paddingLeft: `calc(var(--indent) * ${Math.min(depth, MAX_INDENT)})` }}
                >
                  <span class="fold" />
                  <span class={span.failed ? 'name clip bad' : 'name clip'} title={span.name}>
                    {span.name}
                  </span>
                  {span.failed && (
                    <span class="alarm" role="img" aria-label="failed">
                      !
                    </span>
                  )}
                  <Marks node={node} />
                  {isFolded && <span class="tally">+{descendants}</span>}
                </span>
                <span class="number">{duration(span.duration)}</span>
                <span class="number muted from-5">{duration(ownTime(span, descendants === 0) ?? null)}</span>
                <Timing node={node} trace={trace} />
              </div>
            );
          })}
        </div>
      </div>
    </section>
  );
}
