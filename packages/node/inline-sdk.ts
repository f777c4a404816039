// The build takes in the parts of the OpenTelemetry SDK that callsight uses. As published, the SDK is several hundred
// files, most of them exporters that `start()` never uses, and one of those cannot be loaded from a CommonJS bundle.
import { isBuiltin } from 'node:module';
import { fileURLToPath } from 'node:url';
import type { TsdownPlugin, UserConfig } from 'tsdown';

/**
 * Not the API and the base of instrumentations, whose state is shared with the app's own copies. semver is taken in
 * because loading the app's copy ahead of the module hooks would keep its patterns from applying to that. lru-cache
 * is 3 MB as published, of which one small file is used.
 */
export const BUNDLED: RegExp[] = [/^@opentelemetry\/(?!(?:api|instrumentation)(?:$|\/))/, /^semver\//, /^lru-cache$/];

export const SDK_DEPS: UserConfig['deps'] = { alwaysBundle: BUNDLED, onlyBundle: false };

const NO_EXPORTERS = '\0callsight:no-exporters';
const EXPORTERS = [
  'OTLPTraceExporter',
  'OTLPMetricExporter',
  'OTLPLogExporter',
  'PrometheusExporter',
  'ZipkinExporter',
  'AggregationTemporalityPreference',
];

/** `NodeSDK` makes an exporter only for a signal that it is given no processor or reader for, which never happens. */
export function leaveOutExporters(): TsdownPlugin {
  return {
    name: 'leave-out-exporters',
    resolveId: {
      order: 'pre',
      filter: { id: /^@opentelemetry\/exporter-/ },
      handler: (_id, importer) => (/[\\/]sdk-node[\\/]/.test(importer ?? '') ? NO_EXPORTERS : undefined),
    },
    load: {
      filter: { id: /callsight:no-exporters$/ },
      handler: () =>
        `function Absent() { throw new Error("callsight's copy of NodeSDK has no exporters of its own"); }
        export { ${EXPORTERS.map((name) => `Absent as ${name}`).join(', ')} };`,
    },
  };
}

const LAZY_BASE = '\0callsight:lazy-base';

/**
 * `NodeSDK` imports the base of instrumentations and its module hooks, some 25 files, also if it is given none. Once
 * required, the base may see another copy of the API, whose stand-ins for the providers the SDK would never connect.
 */
export function withLazyInstrumentationBase(lazy: string): TsdownPlugin {
  return {
    name: 'with-lazy-instrumentation-base',
    resolveId: {
      order: 'pre',
      filter: { id: /^@opentelemetry\/instrumentation$/ },
      handler: (_id, importer) => (/[\\/]sdk-node[\\/]/.test(importer ?? '') ? LAZY_BASE : undefined),
    },
    load: {
      filter: { id: /callsight:lazy-base$/ },
      handler: () =>
        `import { logs, metrics, trace } from '@opentelemetry/api';
        import { loadInstrumentationBase } from ${JSON.stringify(lazy)};
        export function registerInstrumentations({ instrumentations }) {
          if (instrumentations.length === 0) return;
          loadInstrumentationBase().registerInstrumentations({
            instrumentations,
            tracerProvider: trace.getTracerProvider(),
            meterProvider: metrics.getMeterProvider(),
            loggerProvider: logs.getLoggerProvider(),
          });
        }`,
    },
  };
}

/**
 * For a `require` in a library that it takes in, the bundler makes one from `import.meta.url`. That is undefined once an
 * app has bundled this as CommonJS, so built-in modules are fetched another way, and any other stops the build.
 */
export function withoutRequire(): TsdownPlugin {
  return {
    name: 'without-require',
    transform: {
      filter: { id: /node_modules/, code: 'require(' },
      handler: (code) =>
        code.replace(/\brequire\((['"])([\w:/]+)\1\)/g, (call, _quote, name) =>
          isBuiltin(name) ? `process.getBuiltinModule('${name}')` : call,
        ),
    },
    generateBundle(_options, bundle): void {
      for (const file of Object.values(bundle)) {
        if (file.type === 'chunk' && /\b__require\b/.test(file.code))
          this.error(`${file.fileName} makes a require of its own, which fails in an app's CommonJS bundle`);
      }
    },
  };
}

/** Importing `process` reads all its properties, which opens stdin and makes a piped stdout non-blocking. */
export function withGlobalProcess(): TsdownPlugin {
  const statement = /^import \* as process from ['"](?:node:)?process['"];$/m;
  return {
    name: 'with-global-process',
    transform: { filter: { id: /node_modules/, code: statement }, handler: (code) => code.replace(statement, '') },
  };
}

/** Changes one module of a library, and stops the build if that no longer has the text. */
function patching(name: string, id: RegExp, text: string, patch: (code: string) => string): TsdownPlugin {
  return {
    name,
    transform: {
      filter: { id },
      handler(code): string {
        return code.includes(text) ? patch(code) : this.error(`${id} no longer has ${text}`);
      },
    },
  };
}

/** Gives the SDK's metrics our `hashAttributes`. */
export function withAttributeKeys(): TsdownPlugin {
  const theirs = 'import { hashAttributes } from "../utils.mjs"';
  const ours = JSON.stringify(fileURLToPath(new URL('src/metrics/attribute-key.ts', import.meta.url)));
  return patching('with-attribute-keys', /sdk-metrics[\\/].*[\\/]HashMap\.mjs$/, theirs, (code) =>
    code.replace(theirs, () => `import { hashAttributes } from ${ours}`),
  );
}

/** The pg instrumentation parses a pool's address for each query. This remembers the last one. */
export function withParsedPoolAddress(): TsdownPlugin {
  const theirs = 'new URL(params.connectionString)';
  const parseOnce = `
    let lastAddress;
    function parseOnce(text) {
      if (lastAddress?.text !== text) lastAddress = { text, url: new URL(text) };
      return lastAddress.url;
    }`;
  return patching('with-parsed-pool-address', /instrumentation-pg[\\/].*[\\/]utils\.[cm]?js$/, theirs, (code) =>
    code.replaceAll(theirs, 'parseOnce(params.connectionString)').concat(parseOnce),
  );
}
