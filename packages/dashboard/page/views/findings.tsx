import type { ComponentChildren, VNode } from 'preact';
import type { TraceRow } from '../../src/protocol.ts';
import { count, duration } from '../format.ts';
import { attribute, figure, heldUp, ownTime } from '../span-facts.ts';
import type { SpanNode } from '../span-tree.ts';

interface FindingsProps {
  readonly trace: TraceRow;
  readonly nodes: readonly SpanNode[];
  onSelect(id: string): void;
}

/** The node with the highest `value`, if any has one above 0. */
function most(nodes: readonly SpanNode[], value: (node: SpanNode) => number | undefined): SpanNode | undefined {
  let [best, highest]: [SpanNode | undefined, number] = [undefined, 0];
  for (const node of nodes) {
    const one = value(node) ?? 0;
    if (one > highest) [best, highest] = [node, one];
  }
  return best;
}

function workOf({ span, descendants }: SpanNode): number {
  return (ownTime(span, descendants === 0) ?? 0) - heldUp(span);
}

function blockedText({ span }: SpanNode): string {
  const [time, by] = [duration(figure(span, 'callsight.blocked_ms') ?? 0), attribute(span, 'callsight.blocked_by')];
  if (by !== undefined) return `waited ${time} for the event loop, which ${by} held`;
  return `had the event loop held for ${time} by code that has no span. That may be this request's own work: add its files or packages to include to see it`;
}

function selfText({ span, descendants }: SpanNode): string {
  const [held, lost] = [figure(span, 'callsight.blocking_ms'), heldUp(span)];
  const took = `took ${duration(ownTime(span, descendants === 0) ?? 0)} itself`;
  if (held) return `${took}, and held the event loop for ${duration(held)}`;
  return lost > 0 ? `${took}, and was held up for ${duration(lost)}` : took;
}

/** Why the trace failed and where its time went, each with the span that says so. */
export function Findings({ trace, nodes, onSelect }: FindingsProps): VNode {
  const finding = (
    label: string,
    node: SpanNode | undefined,
    text: (node: SpanNode) => ComponentChildren,
  ): VNode | undefined =>
    node && (
      <div>
        <dt>{label}</dt>
        <dd>
          <button type="button" class="link" onClick={() => onSelect(node.span.id)}>
            {node.span.name}
          </button>{' '}
          {text(node)}
        </dd>
      </div>
    );
  // Nobody waited for what began or went on after the outermost span.
  const awaited = nodes.filter(({ span }) => span.start + span.duration / 2 <= trace.start + trace.duration);
  return (
    <dl class="card findings" aria-label="Findings">
      {finding(
        trace.isErrorEarlier ? 'Last error in' : 'Failed in',
        nodes.find(({ span }) => span.id === trace.errorSpan),
        () => trace.error,
      )}
      {finding(
        'Repeated query',
        most(nodes, ({ span }) => figure(span, 'callsight.repeats.count')),
        ({ span }) => (
          <>
            ran this {count(figure(span, 'callsight.repeats.count') ?? 0)} times:{' '}
            <code>{attribute(span, 'callsight.repeats.query')}</code>
          </>
        ),
      )}
      {finding(
        'Blocked',
        most(nodes.toReversed(), ({ span }) => figure(span, 'callsight.blocked_ms')),
        blockedText,
      )}
      {finding('Most self time', most(awaited, workOf), selfText)}
    </dl>
  );
}
