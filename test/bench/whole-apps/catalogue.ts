// The apps in `../apps`: how each is started, what is asked of it, and what is included.
import { withPostgres } from '../databases.ts';
import { publishVersions } from './publish.ts';

export type AppName = 'graphql' | 'strapi' | 'node-red' | 'verdaccio';

export interface App {
  /** The script and its arguments, from the app's folder. */
  command: [script: string, ...args: string[]];
  /** The request that is measured. */
  path: string;
  include: string[];
  env?: NodeJS.ProcessEnv;
  /** Runs the servers that the app needs, and gives the variables that lead to them. */
  withStores?(use: (env: NodeJS.ProcessEnv) => Promise<void>): Promise<void>;
  /** Gives the app its data, on its very first start. */
  seed?(port: number): Promise<void>;
}

export const APPS: Record<AppName, App> = {
  graphql: {
    command: ['main.js'],
    path: '/graphql',
    include: ['graphql', 'yaml', 'markdown-it', 'semver'].map((name) => `node_modules/${name}`),
  },
  strapi: {
    command: ['main.js'],
    path: '/api/books',
    include: ['node_modules/@strapi/*', 'src'],
    env: { STRAPI_TELEMETRY_DISABLED: 'true', STRAPI_DISABLE_EE: 'true' },
    withStores: (use) => withPostgres((DATABASE_URL) => use({ DATABASE_URL })),
  },
  'node-red': {
    command: ['node_modules/node-red/red.js', '--userDir', '.', '--settings', './settings.js', '--no-telemetry'],
    path: '/quote?item=tea&quantity=3',
    include: ['node_modules/node-red', 'node_modules/@node-red/*'],
  },
  verdaccio: {
    command: ['main.js'],
    path: '/teapot',
    include: ['node_modules/verdaccio', 'node_modules/@verdaccio/*'],
    seed: (port) => publishVersions(`http://127.0.0.1:${port}`, 'teapot', ['1.0.0', '1.1.0', '1.2.0', '2.0.0']),
  },
};
