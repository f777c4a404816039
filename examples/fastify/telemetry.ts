import { FastifyOtelInstrumentation } from '@fastify/otel';
import { start } from 'callsight/node';

start({
  serviceName: 'fastify-example',
  instrumentations: [new FastifyOtelInstrumentation({ registerOnInitialization: true })],
});
