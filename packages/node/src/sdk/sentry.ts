// Sentry 10, and Sentry 11 with `enableOpenTelemetrySetup`, keep the user and tags of a request in the OpenTelemetry
// context, and need their own context manager for that. They do not notice when it cannot be registered.

import { notice } from '@callsight/core/internal';
import { every } from '../support/timers.ts';

interface ContextStrategy {
  getIsolationScope(): unknown;
  withIsolationScope<T>(work: (scope: unknown) => T): T;
}

const CHECK_EVERY_MS = 1000;

function strategyOfSentry(): ContextStrategy | undefined {
  const carrier = (globalThis as { __SENTRY__?: Record<string, { acs?: ContextStrategy }> }).__SENTRY__;
  return Object.values(carrier ?? {}).find((part) => typeof part?.acs?.withIsolationScope === 'function')?.acs;
}

export function isSentryRunning(): boolean {
  return strategyOfSentry() !== undefined;
}

/** Says so if Sentry, now or later, cannot keep requests apart. Returns the way to stop. */
export function watchSentry(): () => void {
  let checked: ContextStrategy | undefined;
  const check = (): void => {
    const strategy = strategyOfSentry();
    if (strategy === undefined || strategy === checked) return;
    checked = strategy;
    try {
      const outer = strategy.getIsolationScope();
      if (strategy.withIsolationScope((inner) => inner !== outer)) return;
    } catch {
      // A Sentry that works in some other way is not known to be at risk.
      return;
    }
    notice(
      'sentry-context',
      "Sentry could not register its context manager, so one request's Sentry user and tags can show on another request's error. In Sentry 11, leave enableOpenTelemetrySetup off. In Sentry 10, register Sentry.SentryContextManager before callsight starts, as frameworks.md in the manual shows",
    );
  };
  const timer = every(CHECK_EVERY_MS, check);
  process.on('exit', check);
  return () => {
    check();
    timer.cancel();
    process.off('exit', check);
  };
}
