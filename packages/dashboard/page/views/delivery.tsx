import type { VNode } from 'preact';
import type { Counts, Status } from '../../src/protocol.ts';
import { ago, clock, exact } from '../format.ts';
import { FieldList, Figure } from '../parts/controls.tsx';

const SIGNALS = ['spans', 'logs', 'metrics'] as const;

/** The signals that are not getting through now, other than those that the backend does not take at all. */
function failing({ delivery }: Status): (typeof SIGNALS)[number][] {
  return SIGNALS.filter((signal) => delivery[signal].outage?.isExpected === false);
}

export function deliveryTrouble(status: Status): boolean {
  return failing(status).length > 0;
}

function Signal({ title, counts, now }: { title: string; counts: Counts; now: number }): VNode {
  const { outage } = counts;
  const reasons = Object.entries(counts.droppedBy).filter(([, dropped]) => dropped > 0);
  return (
    <section class="card signal" aria-label={title}>
      <h2>{title}</h2>
      <div class="meter" aria-hidden="true">
        {(['exported', 'waiting', 'dropped'] as const).map(
          (fate) => counts[fate] > 0 && <span key={fate} class={fate} style={{ flexGrow: counts[fate] }} />,
        )}
      </div>
      <dl class="figures small">
        <Figure label="Exported">{exact(counts.exported)}</Figure>
        <Figure label="Waiting">{exact(counts.waiting)}</Figure>
        <Figure label="Dropped" bad={counts.dropped > 0}>
          {exact(counts.dropped)}
        </Figure>
      </dl>
      {outage && (
        <p class={outage.isExpected ? 'muted' : 'problem'}>
          {outage.message}. Since {clock(outage.since)}, {ago(now - outage.since)}.
          {outage.hasOverflowed && ' The queue has filled up, so the oldest are dropped.'}
        </p>
      )}
      {reasons.length > 0 && (
        <div>
          <h3>Dropped, by reason</h3>
          <FieldList fields={reasons.map(([reason, dropped]) => [reason, exact(dropped)])} />
        </div>
      )}
    </section>
  );
}

function verdict(status: Status): [text: string, tone: string] {
  const { endpoint, spans, logs, metrics } = status.delivery;
  if (deliveryTrouble(status)) return [`not delivering ${failing(status).join(', ')}`, 'bad'];
  if (spans.exported + logs.exported + metrics.exported > 0) return ['delivering', 'good'];
  return [endpoint === undefined ? 'no endpoint' : 'nothing sent yet', ''];
}

export function DeliveryView({ status }: { status: Status }): VNode {
  const { endpoint, spans, logs, metrics, lastError } = status.delivery;
  const isStillSo =
    deliveryTrouble(status) || [spans, logs, metrics].some(({ outage }) => outage?.message === lastError?.message);
  const [text, tone] = verdict(status);
  return (
    <div class="stack">
      <section class="card signal" aria-label="Endpoint">
        <div>
          <h3>Endpoint</h3>
          <div class="line">
            {endpoint && <span class="mono endpoint">{endpoint}</span>}
            <span class={`badge ${tone}`}>{text}</span>
          </div>
        </div>
        <div>
          <h3>Last error</h3>
          {lastError ? (
            <>
              <p class={deliveryTrouble(status) ? undefined : 'muted'}>{lastError.message}</p>
              <p class="muted">
                At {clock(lastError.time)}, {ago(status.now - lastError.time)}.{' '}
                {deliveryTrouble(status) && 'The other views work without a backend.'}
                {!isStillSo && 'Delivery has recovered since.'}
              </p>
            </>
          ) : (
            <p class="muted">None.</p>
          )}
        </div>
      </section>
      <div class="signals">
        <Signal title="Spans" counts={spans} now={status.now} />
        <Signal title="Logs" counts={logs} now={status.now} />
        <Signal title="Metrics" counts={metrics} now={status.now} />
      </div>
    </div>
  );
}
