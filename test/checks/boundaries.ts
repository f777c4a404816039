import { dirname, join, normalize, relative } from 'node:path';
import { parseSync } from 'oxc-parser';
import { find, manifestOf, packagesIn, read } from './files.ts';

/** The workspace packages that each one may import. */
const MAY_USE: Record<string, string[]> = {
  core: [],
  otel: ['core'],
  pino: ['core'],
  policies: ['core'],
  auto: ['core'],
  testing: ['core'],
  dashboard: ['core', 'otel'],
  node: ['core', 'otel', 'pino', 'policies', 'auto', 'dashboard'],
};

/** The folders of a package, lowest first. Each may import those before it, and the files beside the index import any. */
const FOLDERS: Record<string, string[]> = {
  core: ['runtime', 'privacy', 'diagnostics', 'calls', 'wrappers', 'decorators', 'auto-runtime'],
  otel: [
    'support',
    'sampling/match',
    'sampling/percentile',
    'sampling',
    'metrics',
    'queries',
    'spans',
    'event-loop',
    'retention/ring',
    'retention/folding',
    'retention',
    'context',
    'tuning',
    'sdk',
  ],
  node: [
    'support',
    'host',
    'source',
    'config/model',
    'config/file',
    'config/sources',
    'config/live',
    'delivery/encode',
    'delivery/worker',
    'delivery/reports',
    'delivery/main',
    'share',
    'metrics',
    'http',
    'http/server',
    'http/client',
    'libraries/hooks',
    'libraries/entries',
    'libraries',
    'sdk',
    'exit',
    'cli/init',
    'cli',
  ],
  auto: ['transform', 'node-hooks', 'bundler'],
  policies: ['support', 'cache', 'rate-limit'],
};

/** The libraries that only some packages may import. The first match counts. */
const RESERVED: [RegExp, string[]][] = [
  [/^@opentelemetry\/api$/, ['otel', 'pino', 'node']],
  [/^@opentelemetry\//, ['node']],
  [/^pino$/, ['pino', 'node']],
];

/** Tests, and the module that the dashboard's build replaces with its result. */
const NOT_SHIPPED = /\.test\.ts$|\/fixtures\/|dashboard\/src\/bundle-page\.ts$/;

function importsOf(file: string, source: string): string[] {
  const { staticImports, staticExports, dynamicImports } = parseSync(file, source).module;
  return [
    ...staticImports.map(({ moduleRequest }) => moduleRequest.value),
    ...staticExports.flatMap(({ entries }) => entries.flatMap(({ moduleRequest }) => moduleRequest?.value ?? [])),
    ...dynamicImports.flatMap(({ moduleRequest: at }) => /^'(.*)'$/.exec(source.slice(at.start, at.end))?.[1] ?? []),
  ];
}

function folderObjection(name: string, file: string, target: string): string | undefined {
  const folders = FOLDERS[name];
  if (folders === undefined) return undefined;
  const [from, to] = [file, target].map((path) => relative(join('packages', name, 'src'), dirname(path)));
  const rank = (folder = ''): number => (folder === '' ? folders.length : folders.indexOf(folder));
  if (to?.startsWith('retention') && !from?.startsWith('retention') && !target.endsWith('/retention.ts'))
    return 'retention is entered only through retention.ts';
  if (rank(from) < 0 || rank(to) < 0) return 'the order of folders leaves one of them out';
  return rank(to) > rank(from) ? `${from} may not depend on ${to || 'the top folder'}` : undefined;
}

function objection(name: string, declared: string[], file: string, specifier: string): string | undefined {
  if (specifier.startsWith('.')) {
    const target = normalize(join(dirname(file), specifier));
    if (!target.startsWith(join('packages', name, '/'))) return 'it is in another package';
    return folderObjection(name, file, target);
  }
  if (name === 'core') return 'core imports nothing';
  if (specifier.startsWith('node:') || specifier.startsWith('virtual:')) return undefined;
  const [library = ''] = /^(?:@[^/]+\/)?[^/]+/.exec(specifier) ?? [];
  const allowed = library.startsWith('@callsight/')
    ? MAY_USE[name]?.includes(library.slice('@callsight/'.length))
    : (RESERVED.find(([pattern]) => pattern.test(library))?.[1].includes(name) ?? true);
  if (!allowed) return `${name} may not depend on it`;
  return declared.includes(library) ? undefined : 'its package.json does not list it';
}

function sourcesOf(root: string, name: string): string[] {
  return find(root, `packages/${name}/{src,page}/**/*.{ts,tsx}`).filter((file) => !NOT_SHIPPED.test(file));
}

/** Each circle of imports between files, of types too, as the path around it. */
export function circles(root: string): string[] {
  const found: string[] = [];
  const done = new Set<string>();
  const files = new Set(packagesIn(root).flatMap((name) => sourcesOf(root, name)));
  function visit(file: string, path: string[]): void {
    if (path.includes(file)) found.push([...path.slice(path.indexOf(file)), file].join(' > '));
    if (path.includes(file) || done.has(file) || !files.has(file)) return;
    const source = read(root, file);
    // The parser's list of imports leaves out a type that is written `import('./a.ts').A`.
    const inTypes = [...source.matchAll(/\bimport\('(\.[^']*)'\)\.[A-Z]/g)].map(([, specifier = '']) => specifier);
    for (const specifier of new Set([...importsOf(file, source), ...inTypes])) {
      if (specifier.startsWith('.')) visit(join(dirname(file), specifier), [...path, file]);
    }
    done.add(file);
  }
  for (const file of files) visit(file, []);
  return found;
}

/** Each import in a package's source that crosses a boundary. */
export function crossings(root: string): string[] {
  return packagesIn(root).flatMap((name) => {
    // The build takes in a library that is listed for development.
    const { dependencies, peerDependencies, devDependencies } = manifestOf(join(root, 'packages', name));
    const declared = Object.keys({ ...dependencies, ...peerDependencies, ...devDependencies });
    const files = find(root, `packages/${name}/src/**/*.ts`).filter((file) => !NOT_SHIPPED.test(file));
    return files.flatMap((file) =>
      [...new Set(importsOf(file, read(root, file)))].flatMap((specifier) => {
        const reason = objection(name, declared, file, specifier);
        return reason ? [`${file} imports ${specifier}, but ${reason}`] : [];
      }),
    );
  });
}
