import { createRequire } from 'node:module';
import { ExpressInstrumentation, ExpressLayerType } from '@opentelemetry/instrumentation-express';
import { start } from 'callsight/node';

start({
  serviceName: 'express-example',
  instrumentations: [new ExpressInstrumentation({ ignoreLayersType: [ExpressLayerType.MIDDLEWARE] })],
});

// The instrumentation patches Express when it is required. An `import` then gets the patched module.
createRequire(import.meta.url)('express');
