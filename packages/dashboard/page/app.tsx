import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import type { Status } from '../src/protocol.ts';
import { type Failure, Paused, usePoll } from './api.ts';
import { clock, count, duration } from './format.ts';
import { useKeys } from './keys.ts';
import { ThemeButton } from './parts/theme-button.tsx';
import { go, href, type Route, useRoute, VIEWS, type View } from './route.ts';
import { DeliveryView, deliveryTrouble } from './views/delivery.tsx';
import { OperationsView } from './views/operations.tsx';
import { RunningView } from './views/running.tsx';
import { TraceView } from './views/trace.tsx';
import { TracesView } from './views/traces.tsx';

const TITLES: Record<View, string> = {
  functions: 'Functions',
  running: 'Running now',
  traces: 'Traces',
  delivery: 'Delivery',
};

function Tabs({ route, status }: { route: Route; status: Status | undefined }): VNode {
  return (
    <nav aria-label="Views">
      {VIEWS.map((view) => (
        <a key={view} href={href({ view })} aria-current={view === route.view ? 'page' : undefined}>
          {TITLES[view]}
          {status && view !== 'delivery' && <span class="tally">{count(status[view])}</span>}
          {status && view === 'delivery' && deliveryTrouble(status) && (
            <span class="tally warn" role="img" aria-label="needs attention">
              !
            </span>
          )}
        </a>
      ))}
    </nav>
  );
}

function Disconnected({ failure, status }: { failure: Failure; status: Status | undefined }): VNode {
  return (
    <p class="banner" role="alert">
      {failure.status === 401 ? (
        <>
          <strong>The app has restarted.</strong> Open the new address that it printed.
        </>
      ) : (
        <>
          <strong>{failure.message}</strong> It has stopped, or its event loop is blocked. This page keeps trying.
        </>
      )}
      {status && ` What you see is from ${clock(status.now)}.`}
    </p>
  );
}

function Content({ route, status }: { route: Route; status: Status }): VNode {
  switch (route.view) {
    case 'functions':
      return <OperationsView route={route} status={status} />;
    case 'running':
      return <RunningView route={route} />;
    case 'traces':
      return route.id ? (
        <TraceView key={route.id} id={route.id} route={route} status={status} />
      ) : (
        <TracesView route={route} />
      );
    case 'delivery':
      return <DeliveryView status={status} />;
  }
}

function Shell({ paused, toggle }: { paused: boolean; toggle(): void }): VNode {
  const route = useRoute();
  const { data: status, failure } = usePoll<Status>('status');
  const state = failure ? 'Disconnected' : paused ? 'Paused' : status ? 'Live' : 'Connecting';
  useKeys({ p: toggle, ...Object.fromEntries(VIEWS.map((view, index) => [index + 1, () => go({ view })])) });
  useEffect(() => {
    document.title = [TITLES[route.view], status?.service, 'callsight'].filter(Boolean).join(' · ');
  }, [route.view, status?.service]);
  useLayoutEffect(() => void scrollTo(0, 0), [route.view, route.view === 'traces' && route.id]);
  return (
    <>
      <header class="top">
        <div class="brand">
          <svg viewBox="0 0 24 24" role="img" aria-label="callsight">
            <rect width="24" height="24" rx="6" />
            <path d="M6 7h12M9 12h6M12 17h6" />
          </svg>
          <h1>{status?.service ?? 'callsight'}</h1>
        </div>
        <Tabs route={route} status={status} />
        <div class="tools">
          <span class={`state ${state.toLowerCase()}`} role="status">
            {state}
          </span>
          <button type="button" onClick={toggle}>
            {paused ? 'Resume' : 'Pause'}
          </button>
          <ThemeButton />
        </div>
      </header>
      {failure && <Disconnected failure={failure} status={status} />}
      <main class={failure ? 'stale' : undefined}>{status && <Content route={route} status={status} />}</main>
      <footer>
        <span>
          {status && `callsight · process ${status.pid} · up ${duration(Math.round(status.uptime / 1000) * 1000)}`}
        </span>
        <span class="keys">
          <kbd>1</kbd>–<kbd>4</kbd> views <kbd class="first">/</kbd> filter <kbd class="first">↑</kbd>
          <kbd>↓</kbd> rows <kbd class="first">p</kbd> pause <kbd class="first">Esc</kbd> back
        </span>
      </footer>
    </>
  );
}

export function App(): VNode {
  const [paused, setPaused] = useState(false);
  return (
    <Paused.Provider value={paused}>
      <Shell paused={paused} toggle={() => setPaused((was) => !was)} />
    </Paused.Provider>
  );
}
