// The app's libraries for which callsight brings no instrumentation, though OpenTelemetry has one.
import type { AppPackages } from '../host/app-packages.ts';
import { packageManagerOf } from '../host/package-manager.ts';
import { PREFIX } from '../libraries/hooks/library.ts';
import { shortName } from '../libraries/plan.ts';
import type { Finding } from './probe.ts';

/**
 * By instrumentation, the packages that show that an app uses its library. Those of knex, mongoose, router and connect
 * are left out, since they would repeat the spans of the driver or the server beneath.
 */
const OFFERED: Readonly<Record<string, RegExp>> = {
  'aws-sdk': /^@aws-sdk\/client-(?!sqs$)/,
  bunyan: /^bunyan$/,
  'cassandra-driver': /^cassandra-driver$/,
  cucumber: /^@cucumber\/cucumber$/,
  dataloader: /^dataloader$/,
  'generic-pool': /^generic-pool$/,
  hapi: /^@hapi\/hapi$/,
  'lru-memoizer': /^lru-memoizer$/,
  memcached: /^memcached$/,
  mysql: /^mysql$/,
  openai: /^openai$/,
  oracledb: /^oracledb$/,
  restify: /^restify$/,
  'socket.io': /^(?:@nestjs\/platform-)?socket\.io$/,
  tedious: /^(?:tedious|mssql)$/,
};

export function checkMissing(app: AppPackages, disabled: readonly string[]): Finding[] {
  const has = (name: string): boolean => app.listed.includes(name) && app.find(name) !== undefined;
  const manager = packageManagerOf(app.folder);
  return Object.entries(OFFERED).flatMap(([name, pattern]): Finding[] => {
    const libraries = app.listed.filter((listed) => pattern.test(listed) && has(listed));
    if (libraries.length === 0 || has(PREFIX + name) || disabled.map(shortName).includes(name)) return [];
    const command = `${manager} ${manager === 'npm' ? 'install' : 'add'} ${PREFIX}${name}`;
    const cost = name === 'aws-sdk' && has('@aws-sdk/client-sqs') ? ", which would replace callsight's for SQS" : '';
    const message = `there is an instrumentation for ${libraries.join(', ')}${cost}. To add it: ${command}`;
    return [{ level: 'note', subject: 'libraries', message }];
  });
}
