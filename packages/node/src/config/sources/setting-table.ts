// Every setting, described once. The options, the variables, the file and its JSON Schema are all read from these rows.
// To add one, give it a type in model/source.ts (and in model/options.ts, if start() takes it) and a row here.
import { isRecord, optionError } from '@callsight/core/internal';
import { hints, wrongKind } from '../file/readers.ts';
import { parseEndpoint, parseJaegerUrl } from '../model/address.ts';
import { HOST_LIST, parseHostPattern } from '../model/host-pattern.ts';
import type { DashboardOptions } from '../model/options.ts';
import { mergeFields, type Values } from '../model/source.ts';
import { isOn, LINE_LEVELS, LOG_LEVELS, PROTOCOLS, parseHistograms, parsePort, parseText } from '../model/values.ts';
import { functions } from './functions-table.ts';
import { choice, headers, inCode, listOf, names, redactions, single, text, truth } from './kinds.ts';
import { sampling } from './sampling-table.ts';
import { addUp, type Group, group, type Kind } from './table.ts';

function hasMethods(value: unknown, ...methods: string[]): boolean {
  return isRecord(value) && methods.every((name) => typeof value[name] === 'function');
}

/** It stays as written, since the protocol decides its default port. A variable is checked only if it is the one used. */
const endpoint: Kind<string> = {
  ...single((where, value) => parseEndpoint(where, value) && String(value), { example: 'http://localhost:4318' }),
  fromVariable: (_, written) => written,
};

const instrumentations: Pick<Kind<Exclude<Values['instrumentations'], undefined>>, 'fromCode'> = {
  fromCode(where, value) {
    if (value === false) return value;
    if (!Array.isArray(value)) throw optionError(where, value, 'a list of OpenTelemetry instrumentations, or false');
    for (const [index, item] of value.entries()) {
      if (![item].flat().every((one) => hasMethods(one, 'enable', 'setTracerProvider')))
        throw optionError(`${where}[${index}]`, item, 'an OpenTelemetry instrumentation, made with new');
    }
    return value;
  },
};

const hosts: Kind<readonly string[]> = {
  ...listOf(parseHostPattern, { example: "'*.internal'", allowed: 'a list of hosts' }),
  schema: { type: ['array', 'string', 'null'], pattern: HOST_LIST, items: { type: 'string', pattern: HOST_LIST } },
};

const cacheDir = single<string | false>(
  (where, value) => {
    if (value === false || value === 'false') return false;
    if (typeof value === 'string' && value.trim() !== '' && !value.includes('\0')) return value;
    throw optionError(where, value, 'the path of a folder, or false for no cache');
  },
  {
    example: '.cache/callsight',
    schema: { anyOf: [{ type: 'string', minLength: 1 }, { const: false }] },
    // A word such as `off` or `1` is not meant as the name of a folder.
    fromText: (_, written) => isOn(written) ?? written,
  },
);

const logEvents = single<Values['logEvents']>(
  (where, value) => {
    const level = LINE_LEVELS.find((name) => name === value);
    if (level !== undefined || value === false) return level ?? false;
    throw optionError(where, value, `${LINE_LEVELS.join(', ')}, or false`);
  },
  {
    example: 'info',
    schema: { enum: [...LINE_LEVELS, false] },
    fromText: (_, written) => isOn(written) !== false && written.toLowerCase(),
  },
);

const port = single(parsePort, {
  example: '4320',
  schema: { type: 'integer', minimum: 0, maximum: 65_535 },
  fromText: (_, digits) => (/^\d+$/.test(digits) ? Number(digits) : digits),
});

const dashboardFields = group<DashboardOptions>({
  port: { kind: port, about: '0 picks a free port.', default: 4320 },
  host: { kind: text('127.0.0.1'), about: 'The address to listen on.', default: '127.0.0.1' },
  jaegerUrl: {
    kind: single(parseJaegerUrl, { example: 'http://localhost:16686' }),
    about: "Jaeger's pages, for links to traces.",
    default: 'http://localhost:16686',
  },
});

const dashboard: Kind<false | DashboardOptions> = {
  fromCode(where, value) {
    if (typeof value === 'boolean') return value && {};
    if (isRecord(value)) return dashboardFields.fromCode(where, value);
    throw optionError(where, value, 'true, false, or an object with any of port, host, jaegerUrl');
  },
  fromFile(where, value) {
    if (value.kind !== 'text') return dashboardFields.fromFile(where, value);
    const on = isOn(value.text);
    if (on !== undefined) return on && {};
    if (/^\d+$/.test(value.text)) return { port: port.fromFile(where, value) };
    throw wrongKind(where, value, 'true, false, a port, or a map with any of port, host, jaegerUrl');
  },
  fromVariable(name, written) {
    const on = isOn(written);
    if (on !== undefined) return on && {};
    if (/^\d+$/.test(written) && Number(written) <= 65_535) return { port: Number(written) };
    throw optionError(name, written, '1 to turn it on, 0 to turn it off, or a port');
  },
  schema: { anyOf: [{ type: 'boolean' }, port.schema, dashboardFields.schema] },
};

export const SETTINGS: Group<Values> = group<Values>(
  {
    serviceName: {
      kind: text('shop'),
      about: "Without it, the name in the app's package.json.",
      variable: 'OTEL_SERVICE_NAME',
      default: 'unknown_service:node',
    },
    serviceVersion: {
      kind: text('1.4.0', { type: ['string', 'number'], minLength: 1 }),
      about: "Without it, the version in the app's package.json.",
    },
    endpoint: {
      kind: endpoint,
      about: "The collector's address. One with no scheme and no port has port 4318, or 4317 for gRPC.",
      variable: 'OTEL_EXPORTER_OTLP_ENDPOINT',
      default: 'localhost',
    },
    protocol: {
      kind: choice('http/json', PROTOCOLS),
      about: 'How telemetry is encoded and sent.',
      variable: 'OTEL_EXPORTER_OTLP_PROTOCOL',
      default: 'http/json',
    },
    headers: {
      kind: headers,
      about: 'Sent with each export. Keep secrets in OTEL_EXPORTER_OTLP_HEADERS.',
      variable: 'OTEL_EXPORTER_OTLP_HEADERS',
    },
    sampling: {
      kind: sampling,
      about: 'Which calls become spans. Edits take effect without a restart.',
      variable: 'CALLSIGHT_SAMPLING',
    },
    functions: {
      kind: functions,
      about:
        'Options for observed functions. Every entry that matches applies, later over earlier. Edits take effect without a restart.',
    },
    histograms: {
      kind: single(parseHistograms, { example: 'exponential', schema: { enum: ['explicit', 'exponential'] } }),
      about: 'The buckets of histograms. In Prometheus, an exponential one is a single series in place of up to 27.',
      default: 'explicit',
    },
    configFile: {
      kind: {
        ...inCode<string | false>(
          'a path, or false to read no file',
          (path) => path === false || (typeof path === 'string' && path !== ''),
        ),
        fromVariable: (_, path) => path,
      },
      about: 'The config file.',
      variable: 'CALLSIGHT_CONFIG',
    },
    logger: {
      kind: inCode('a pino logger, as pino() returns', (logger) => hasMethods(logger, 'child', 'isLevelEnabled')),
      about: "The app's own logger.",
    },
    redact: {
      kind: redactions,
      about: 'More to redact: part of a key, or a /regular expression/ for keys and text.',
      variable: 'CALLSIGHT_REDACT',
      default: [],
      merge: addUp,
    },
    reveal: {
      kind: names('session.id'),
      about: 'Keys that redaction leaves alone, such as session.id.',
      variable: 'CALLSIGHT_REVEAL',
      default: [],
      merge: addUp,
    },
    isError: {
      kind: inCode('a function that takes what was thrown', (isError) => typeof isError === 'function'),
      about: 'Whether a thrown value is a failure.',
    },
    expectedErrors: {
      kind: listOf((where, name) => (Number.isInteger(name) ? String(name) : parseText(where, name)), {
        example: 'NotFoundError',
        allowed: 'a list of class names, error codes and statuses',
        schema: { type: ['string', 'integer'], minLength: 1 },
      }),
      about: 'Class names, codes and statuses of errors that are not failures, such as NotFoundError, ENOENT or 4xx.',
      variable: 'CALLSIGHT_EXPECTED_ERRORS',
      default: [],
      merge: addUp,
    },
    errors: {
      kind: choice('unhandled', ['all', 'unhandled', 'escaped']),
      about:
        'Which failures are logged and rescued: all, those whose request or job fails too (unhandled), or those that leave the outermost observed call (escaped).',
      variable: 'CALLSIGHT_ERRORS',
      default: 'all',
    },
    logEvents: {
      kind: logEvents,
      about: 'Log lines at this level and above become events of their span, where Jaeger shows them.',
      variable: 'CALLSIGHT_LOG_EVENTS',
      default: false,
    },
    instrumentations: { kind: instrumentations, about: 'More OpenTelemetry instrumentations.' },
    disabledInstrumentations: {
      kind: names('pg'),
      about: 'Instrumentations to leave off, by short name, such as pg or express.',
      variable: 'OTEL_NODE_DISABLED_INSTRUMENTATIONS',
      default: [],
    },
    propagateTo: {
      kind: hosts,
      about: 'The hosts that get trace headers and baggage with a request. * stands for any characters.',
      variable: 'CALLSIGHT_PROPAGATE_TO',
      // Commenting out the last host must not send the headers to every host.
      readsEmpty: true,
      default: ['*'],
    },
    logLevel: {
      kind: choice('info', LOG_LEVELS),
      about: 'The level of the default logger.',
      variable: 'CALLSIGHT_LOG_LEVEL',
      option: false,
      default: 'info',
    },
    dashboard: {
      kind: dashboard,
      about: 'Serve the live dashboard.',
      variable: 'CALLSIGHT_DASHBOARD',
      default: false,
      merge: (all) => all[0] !== false && mergeFields(all.map((one) => one || undefined)),
    },
    include: {
      kind: names("'src/**'"),
      about: 'Patterns of the source files to observe, relative to this file.',
      variable: 'CALLSIGHT_INCLUDE',
      option: false,
      default: [],
    },
    exclude: {
      kind: names("'src/**'"),
      about: 'Patterns of the source files to leave alone.',
      variable: 'CALLSIGHT_EXCLUDE',
      option: false,
      default: [],
    },
    cacheDir: {
      kind: cacheDir,
      about:
        'The folder for files that include has rewritten, relative to this file, or false to keep none. Without it, node_modules/.cache/callsight.',
      variable: 'CALLSIGHT_CACHE_DIR',
    },
    deliverOnKill: {
      kind: truth('1 or 0'),
      about: 'Whether to deliver before SIGTERM or its like ends the process.',
      variable: 'CALLSIGHT_SIGNALS',
      option: false,
      file: false,
      default: true,
    },
  },
  {
    hints: hints({
      'It belongs under "sampling". Check its indentation.': Object.keys(sampling.rows ?? {}),
      'It belongs under "sampling", in "default" or a rule.': ['ratio'],
      'Write "include" and "exclude" at the top level.': ['auto'],
      'Only start() takes it.': ['logger', 'instrumentations', 'configFile'],
      'Only start() takes it. Here, list class names and codes in "expectedErrors".': ['isError'],
      'Did you mean "serviceName"?': ['service', 'name'],
      'Did you mean "serviceVersion"?': ['version'],
      'Did you mean "endpoint"?': ['url'],
    }),
  },
);
