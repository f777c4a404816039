import { HttpInstrumentation } from '@opentelemetry/instrumentation-http';
import { start } from 'callsight/node';

start({
  serviceName: 'hono-example',
  // Hono's middleware makes the server span and its metrics, so the HTTP instrumentation must not make them again.
  instrumentations: [new HttpInstrumentation({ disableIncomingRequestInstrumentation: true })],
});
