import { createRequire } from 'node:module';
import { ExpressInstrumentation, ExpressLayerType } from '@opentelemetry/instrumentation-express';
import { NestInstrumentation } from '@opentelemetry/instrumentation-nestjs-core';
import { start } from 'callsight/node';

start({
  serviceName: 'nestjs-example',
  instrumentations: [
    // Express routes the request, so its instrumentation is the one that names the server span.
    new ExpressInstrumentation({ ignoreLayersType: [ExpressLayerType.MIDDLEWARE] }),
    new NestInstrumentation(),
  ],
});

// Express is patched when it is required, but NestJS 12 imports it. This finds the copy that NestJS uses.
createRequire(import.meta.resolve('@nestjs/platform-express'))('express');
