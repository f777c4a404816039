// Every OTEL_* variable that callsight knows. A test holds docs/reference/environment.md to this table.
import { closest, notice, optionError, show } from '@callsight/core/internal';
import type { Environment } from './source.ts';
import { parseChoice, sentenceOf } from './values.ts';
import { variable } from './variables.ts';

/** How a variable is treated: `check` gives its value in the one spelling that its reader takes, or throws. */
type Treatment =
  | { readonly check: (name: string, text: string) => string }
  | { readonly ignoredBecause: string /** The value that says what happens anyway. */; readonly unless?: string }
  | { readonly readBy: string };

/** Stands in for "no limit", and is far from what would overflow a timer. */
const DAY_MS = 86_400_000;
const MAX_INTEGER = 2 ** 31 - 1;

/** Checked where it is read. */
const text: Treatment = { check: (_, given) => given };

function atLeast(least: number, allowed: string, adjust = (value: number): number => value): Treatment {
  return {
    check(name, given): string {
      const value = Number(given);
      if (!(value >= least)) throw optionError(name, given, allowed);
      return String(adjust(Math.min(Math.ceil(value), MAX_INTEGER)));
    },
  };
}

function oneOf(...allowed: string[]): Treatment {
  return { check: (name, given) => parseChoice(name, given, allowed) };
}

const count = atLeast(0, 'a whole number, 0 or more');
const size = atLeast(1, 'a whole number, 1 or more');
const delay = atLeast(1, 'a number of milliseconds, 1 or more');
const timeout = atLeast(0, 'a number of milliseconds', (value) => Math.min(value || DAY_MS, DAY_MS));

function each(names: readonly string[], treatment: Treatment): Record<string, Treatment> {
  return Object.fromEntries(names.map((name) => [name, treatment]));
}

/** An exporter's variable for all signals, and for each alone. */
function exporter(setting: string, treatment: Treatment): Record<string, Treatment> {
  const names = ['', 'TRACES_', 'METRICS_', 'LOGS_'].map((signal) => `OTEL_EXPORTER_OTLP_${signal}${setting}`);
  return each(names, treatment);
}

export const OTEL_VARIABLES: Readonly<Record<string, Treatment>> = {
  OTEL_SDK_DISABLED: text,
  OTEL_SERVICE_NAME: text,
  OTEL_RESOURCE_ATTRIBUTES: text,
  OTEL_LOG_LEVEL: oneOf('none', 'error', 'warn', 'info', 'debug', 'verbose', 'all'),
  OTEL_PROPAGATORS: text,
  OTEL_TRACES_SAMPLER: text,
  OTEL_TRACES_SAMPLER_ARG: text,
  ...each(['OTEL_TRACES_EXPORTER', 'OTEL_METRICS_EXPORTER', 'OTEL_LOGS_EXPORTER'], text),

  ...exporter('ENDPOINT', text),
  ...exporter('PROTOCOL', text),
  ...exporter('HEADERS', text),
  ...exporter('INSECURE', oneOf('true', 'false')),
  ...exporter('CERTIFICATE', text),
  ...exporter('CLIENT_CERTIFICATE', text),
  ...exporter('CLIENT_KEY', text),
  ...exporter('COMPRESSION', oneOf('gzip', 'none')),
  ...exporter('TIMEOUT', timeout),

  ...each(['OTEL_BSP_SCHEDULE_DELAY', 'OTEL_BLRP_SCHEDULE_DELAY'], delay),
  ...each(['OTEL_BSP_MAX_EXPORT_BATCH_SIZE', 'OTEL_BLRP_MAX_EXPORT_BATCH_SIZE'], size),
  ...each(['OTEL_BSP_MAX_QUEUE_SIZE', 'OTEL_BLRP_MAX_QUEUE_SIZE'], size),
  ...each(['OTEL_BSP_EXPORT_TIMEOUT', 'OTEL_BLRP_EXPORT_TIMEOUT'], {
    ignoredBecause: 'a batch is tried again until it is delivered. OTEL_EXPORTER_OTLP_TIMEOUT bounds each try',
  }),

  OTEL_METRIC_EXPORT_INTERVAL: delay,
  OTEL_METRIC_EXPORT_TIMEOUT: timeout,
  OTEL_EXPORTER_OTLP_METRICS_TEMPORALITY_PREFERENCE: oneOf('cumulative', 'delta', 'lowmemory'),
  OTEL_EXPORTER_OTLP_METRICS_DEFAULT_HISTOGRAM_AGGREGATION: oneOf(
    'explicit_bucket_histogram',
    'base2_exponential_bucket_histogram',
  ),
  OTEL_METRICS_EXEMPLAR_FILTER: {
    ignoredBecause: "callsight's exemplars always point at exported traces, as with trace_based",
    unless: 'trace_based',
  },

  OTEL_ATTRIBUTE_VALUE_LENGTH_LIMIT: count,
  OTEL_ATTRIBUTE_COUNT_LIMIT: count,
  OTEL_SPAN_ATTRIBUTE_VALUE_LENGTH_LIMIT: count,
  OTEL_SPAN_ATTRIBUTE_COUNT_LIMIT: count,
  OTEL_SPAN_EVENT_COUNT_LIMIT: count,
  OTEL_SPAN_LINK_COUNT_LIMIT: count,
  ...each(['OTEL_EVENT_ATTRIBUTE_COUNT_LIMIT', 'OTEL_SPAN_ATTRIBUTE_PER_EVENT_COUNT_LIMIT'], count),
  ...each(['OTEL_LINK_ATTRIBUTE_COUNT_LIMIT', 'OTEL_SPAN_ATTRIBUTE_PER_LINK_COUNT_LIMIT'], count),
  OTEL_LOGRECORD_ATTRIBUTE_VALUE_LENGTH_LIMIT: count,
  OTEL_LOGRECORD_ATTRIBUTE_COUNT_LIMIT: count,

  OTEL_NODE_DISABLED_INSTRUMENTATIONS: text,
  OTEL_INSTRUMENTATION_HTTP_KNOWN_METHODS: text,
  OTEL_SEMCONV_EXCEPTION_SIGNAL_OPT_IN: { readBy: 'the code that makes spans' },
  OTEL_NODE_EXPERIMENTAL_SDK_METRICS: { readBy: 'the SDK' },
  OTEL_SEMCONV_STABILITY_OPT_IN: { readBy: 'each instrumentation' },

  ...each(['OTEL_CONFIG_FILE', 'OTEL_EXPERIMENTAL_CONFIG_FILE'], {
    ignoredBecause:
      "callsight does not read OpenTelemetry's declarative configuration. CALLSIGHT_CONFIG names its own file",
  }),
  OTEL_ENTITIES: { ignoredBecause: 'callsight exports no entities. Use OTEL_RESOURCE_ATTRIBUTES' },
  ...each(['OTEL_EXPORTER_OTLP_SPAN_INSECURE', 'OTEL_EXPORTER_OTLP_METRIC_INSECURE'], {
    ignoredBecause: 'it is an obsolete name. Use OTEL_EXPORTER_OTLP_INSECURE',
  }),
  ...each(['OTEL_EXPORTER_ZIPKIN_ENDPOINT', 'OTEL_EXPORTER_ZIPKIN_TIMEOUT', 'OTEL_EXPORTER_ZIPKIN_PROTOCOL'], {
    ignoredBecause: 'callsight sends only OTLP. A Collector can pass it on to Zipkin',
  }),
  ...each(['OTEL_EXPORTER_PROMETHEUS_HOST', 'OTEL_EXPORTER_PROMETHEUS_PORT'], {
    ignoredBecause: 'callsight serves no page for Prometheus to scrape. Send it OTLP, or put a Collector between them',
  }),
  ...each(['OTEL_EXPORTER_JAEGER_ENDPOINT', 'OTEL_EXPORTER_JAEGER_AGENT_HOST', 'OTEL_EXPORTER_JAEGER_AGENT_PORT'], {
    ignoredBecause: 'Jaeger takes OTLP. Use OTEL_EXPORTER_OTLP_ENDPOINT',
  }),
  OTEL_NODE_ENABLED_INSTRUMENTATIONS: {
    ignoredBecause: "callsight picks instrumentations by the app's libraries. Use OTEL_NODE_DISABLED_INSTRUMENTATIONS",
  },
  OTEL_NODE_RESOURCE_DETECTORS: {
    ignoredBecause: 'callsight has a fixed set of detectors. Add attributes with OTEL_RESOURCE_ATTRIBUTES',
  },
};

/** Whether two names differ in at most two neighbouring characters. Other tools have many `OTEL_*` names of their own. */
function isSlipFor(name: string, known: string): boolean {
  const longest = Math.max(name.length, known.length);
  let same = 0;
  while (same < longest && name[same] === known[same]) same++;
  for (let back = 1; same < longest && name.at(-back) === known.at(-back); back++) same++;
  return longest - same <= 2;
}

function noticeSlip(name: string): void {
  const near = Object.keys(OTEL_VARIABLES).filter((known) => isSlipFor(name, known));
  const guess = closest(name, near);
  if (guess) notice('variable-unknown', `${name} is not a setting, and is ignored. Did you mean ${guess}?`, name);
}

/** The `OTEL_*` variables that take effect, without quotes. As the standard asks, the others earn a notice and no error. */
export function checkOtelVariables(env: Environment): Environment {
  const checked: Record<string, string> = {};
  for (const [name, treatment] of Object.entries(OTEL_VARIABLES)) {
    const given = variable(env, name);
    if (given === undefined) continue;
    if ('ignoredBecause' in treatment) {
      if (given.toLowerCase() !== treatment.unless)
        notice('variable-unused', `${name} is ignored: ${treatment.ignoredBecause}`, name);
    } else if ('readBy' in treatment) {
      if (given !== env[name]?.trim())
        notice(
          'variable-quoted',
          `${name} has quotes around ${show(given)}, which ${treatment.readBy} does not drop. Remove them`,
          name,
        );
    } else {
      try {
        checked[name] = treatment.check(name, given);
      } catch (error) {
        notice('variable-invalid', `${sentenceOf(error)} It is ignored`, name);
      }
    }
  }
  for (const name of Object.keys(env)) if (name.startsWith('OTEL_') && !(name in OTEL_VARIABLES)) noticeSlip(name);
  return checked;
}
