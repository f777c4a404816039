// Libraries that only some processes need, and that `start()` cannot await. This file is built as CommonJS alone, because
// a plain `require` is the one way to load synchronously and on demand that an app's bundler still follows.

import type { Globs } from '@callsight/auto/patterns';
import type * as Base from '@opentelemetry/instrumentation';
import type * as IORedis from '@opentelemetry/instrumentation-ioredis';
import type * as MongoDB from '@opentelemetry/instrumentation-mongodb';
import type * as MySQL2 from '@opentelemetry/instrumentation-mysql2';
import type * as Pg from '@opentelemetry/instrumentation-pg';
import type * as Redis from '@opentelemetry/instrumentation-redis';
import type * as Yaml from 'yaml';

export function loadYaml(): typeof Yaml {
  return require('yaml');
}

export function loadPicomatch(): Globs {
  return require('picomatch');
}

export function loadIORedisInstrumentation(): typeof IORedis {
  return require('@opentelemetry/instrumentation-ioredis');
}

export function loadMongoDBInstrumentation(): typeof MongoDB {
  return require('@opentelemetry/instrumentation-mongodb');
}

export function loadMySQL2Instrumentation(): typeof MySQL2 {
  return require('@opentelemetry/instrumentation-mysql2');
}

export function loadPgInstrumentation(): typeof Pg {
  return require('@opentelemetry/instrumentation-pg');
}

export function loadRedisInstrumentation(): typeof Redis {
  return require('@opentelemetry/instrumentation-redis');
}

export function loadInstrumentationBase(): typeof Base {
  return require('@opentelemetry/instrumentation');
}

export function loadSatisfies(): (version: string, range: string, options: { includePrerelease: boolean }) => boolean {
  return require('semver/functions/satisfies');
}
