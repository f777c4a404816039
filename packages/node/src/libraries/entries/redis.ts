import { loadIORedisInstrumentation, loadRedisInstrumentation } from '../../support/lazy.ts';
import type { Library } from '../hooks/library.ts';

/** A key is as likely to be private as a value is. */
function maskCommand(command: string, args: readonly unknown[]): string {
  return command + ' ?'.repeat(Math.min(args.length, 16));
}

const omits = 'keys and values';

export const redis: Library = {
  name: 'redis',
  packages: { redis: '>=2.6.0 <4', '@redis/client': '^1.0.0 || ^5.0.0 || ^6.0.0' },
  omits,
  official: () => new (loadRedisInstrumentation().RedisInstrumentation)({ dbStatementSerializer: maskCommand }),
};

export const ioredis: Library = {
  name: 'ioredis',
  packages: { ioredis: '>=2.0.0 <7' },
  omits,
  official: () => new (loadIORedisInstrumentation().IORedisInstrumentation)({ dbStatementSerializer: maskCommand }),
};
