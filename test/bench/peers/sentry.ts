import { flush, init, startSpan } from '@sentry/node';
import type { Create } from '../contender.ts';

export const create: Create = async ({ ratio, endpoint }) => {
  const dsn = `${endpoint.replace('//', '//bench@')}/1`;
  if (ratio !== undefined) init({ dsn, tracesSampleRate: ratio, defaultIntegrations: false, sendClientReports: false });
  return {
    wrap: (name, fn) => ((...args: never[]) => startSpan({ name }, () => fn(...args))) as typeof fn,
    flush: () => flush(10_000),
  };
};
