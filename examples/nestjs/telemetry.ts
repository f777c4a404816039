import { NestInstrumentation } from '@opentelemetry/instrumentation-nestjs-core';
import { start } from 'callsight/node';

start({ serviceName: 'nestjs-example', instrumentations: [new NestInstrumentation()] });
