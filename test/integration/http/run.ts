import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, realpathSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { project, ROOT } from '../../support/child.ts';
import { REGISTER, runApp } from '../auto/run-app.ts';

export interface RunOptions {
  files?: Record<string, string>;
  env?: Record<string, string>;
  /** By the name that the program imports, the name under which the tests have another version. */
  versions?: Record<string, string>;
  /** Likewise, but copied as npm installs an alias, so that no path has the package's own name. */
  aliases?: Record<string, string>;
  flags?: string[];
  command?: string;
  /** Whether to make `key.pem` and `cert.pem`, for 127.0.0.1. */
  tls?: boolean;
}

/** Runs `source` with callsight preloaded. Gives its spans in the order of their starts. */
export async function run(
  source: string,
  { files, env, versions = {}, aliases = {}, flags = REGISTER, command, tls }: RunOptions = {},
) {
  const all = Object.entries({ 'main.mjs': source, 'package.json': '{}', ...files });
  const cwd = join(project(Object.fromEntries(all.map(([name, text]) => [`app/${name}`, text]))), 'app');
  mkdirSync(join(cwd, 'node_modules'), { recursive: true });
  for (const [name, alias] of Object.entries(versions))
    symlinkSync(realpathSync(join(ROOT, 'test/node_modules', alias)), join(cwd, 'node_modules', name));
  for (const [alias, name] of Object.entries(aliases)) {
    const [from, to] = [realpathSync(join(ROOT, 'test/node_modules', name)), join(cwd, 'node_modules', alias)];
    cpSync(from, to, { recursive: true, filter: (path) => path !== join(from, 'node_modules') });
    symlinkSync(dirname(from), join(to, 'node_modules'));
  }
  const request =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
  if (tls)
    execFileSync('openssl', [...request.split(' '), '-keyout', 'key.pem', '-out', 'cert.pem'], {
      cwd,
      stdio: 'ignore',
    });
  const { collector, ...outcome } = await runApp(cwd, [...flags, 'main.mjs'], env, command);
  const spans = collector.spans.toSorted((a, b) => Number(a.start - b.start));
  return {
    ...collector,
    ...outcome,
    spans,
    servers: spans.filter(({ kind }) => kind === 2),
    clients: spans.filter(({ kind }) => kind === 3),
    /** The last line of stdout, as JSON. */
    result: () => JSON.parse(outcome.stdout.trim().split('\n').at(-1) || outcome.stderr),
  };
}

/** For programs: `listen` gives the address of a server, and `ask` the whole answer to a request. */
export const HELPERS = `
  import { once } from 'node:events';
  import http from 'node:http';
  const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  async function listen(server) {
    if (typeof server === 'function') server = http.createServer(server);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return 'http://127.0.0.1:' + server.unref().address().port;
  }
  const ask = (url, options) => new Promise((resolve) => {
    let text = '';
    http.request(url, { agent: false, ...options }, (response) => response.on('error', () => {}).on('data', (data) => { text += data; }))
      .on('error', () => {}).on('close', () => resolve(text)).end();
  });`;
