// The settings that only OTEL_* variables have. Each function takes what checkOtelVariables() gives.
import { notice, show } from '@callsight/core/internal';
import { standardSampler } from '@callsight/otel/internal';
import type { Batching, PropagatorName, SdkSettings, Signal } from '../model/settings.ts';
import type { Environment } from '../model/source.ts';
import { splitList } from '../model/values.ts';
import { pairs } from '../model/variables.ts';

const PROPAGATORS: readonly PropagatorName[] = ['tracecontext', 'baggage', 'b3', 'b3multi', 'jaeger'];
const DEFAULT_PROPAGATORS: readonly PropagatorName[] = ['tracecontext', 'baggage'];

/** For each limit of the SDK, the variables that set it. The first that is set counts. */
const SPAN_LIMITS = {
  attributeValueLengthLimit: ['OTEL_SPAN_ATTRIBUTE_VALUE_LENGTH_LIMIT', 'OTEL_ATTRIBUTE_VALUE_LENGTH_LIMIT'],
  attributeCountLimit: ['OTEL_SPAN_ATTRIBUTE_COUNT_LIMIT', 'OTEL_ATTRIBUTE_COUNT_LIMIT'],
  eventCountLimit: ['OTEL_SPAN_EVENT_COUNT_LIMIT'],
  linkCountLimit: ['OTEL_SPAN_LINK_COUNT_LIMIT'],
  attributePerEventCountLimit: ['OTEL_EVENT_ATTRIBUTE_COUNT_LIMIT', 'OTEL_SPAN_ATTRIBUTE_PER_EVENT_COUNT_LIMIT'],
  attributePerLinkCountLimit: ['OTEL_LINK_ATTRIBUTE_COUNT_LIMIT', 'OTEL_SPAN_ATTRIBUTE_PER_LINK_COUNT_LIMIT'],
};
const LOG_RECORD_LIMITS = {
  attributeValueLengthLimit: ['OTEL_LOGRECORD_ATTRIBUTE_VALUE_LENGTH_LIMIT', 'OTEL_ATTRIBUTE_VALUE_LENGTH_LIMIT'],
  attributeCountLimit: ['OTEL_LOGRECORD_ATTRIBUTE_COUNT_LIMIT', 'OTEL_ATTRIBUTE_COUNT_LIMIT'],
};

function numberIn(otel: Environment, name: string): number | undefined {
  return otel[name] === undefined ? undefined : Number(otel[name]);
}

function limitsIn(otel: Environment, limits: Record<string, string[]>): Record<string, number> {
  return Object.fromEntries(
    Object.entries(limits).flatMap(([limit, names]) => {
      const name = names.find((one) => otel[one] !== undefined);
      return name ? [[limit, Number(otel[name])]] : [];
    }),
  );
}

function batchingIn(otel: Environment, prefix: string): Batching {
  return {
    delayMs: numberIn(otel, `${prefix}_SCHEDULE_DELAY`),
    batchSize: numberIn(otel, `${prefix}_MAX_EXPORT_BATCH_SIZE`),
    queueSize: numberIn(otel, `${prefix}_MAX_QUEUE_SIZE`),
  };
}

function propagatorsIn(otel: Environment): readonly PropagatorName[] {
  const names = [...new Set(splitList(otel.OTEL_PROPAGATORS?.toLowerCase() ?? ''))];
  if (names.includes('none')) return [];
  const known = names.filter((name): name is PropagatorName => PROPAGATORS.includes(name as PropagatorName));
  const used = known.length > 0 ? known : DEFAULT_PROPAGATORS;
  const unknown = names.filter((name) => !known.includes(name as PropagatorName));
  if (unknown.length > 0)
    notice(
      'variable-invalid',
      `OTEL_PROPAGATORS names ${unknown.map(show).join(' and ')}, but only ${PROPAGATORS.join(', ')} and none are known; in use: ${used.join(', ')}`,
      'OTEL_PROPAGATORS',
    );
  return used;
}

/** `OTEL_RESOURCE_ATTRIBUTES`. A bad entry costs only itself, and is not shown, since it may be half of a secret. */
export function resourceAttributesIn(otel: Environment): Record<string, string> {
  const entries = pairs(otel.OTEL_RESOURCE_ATTRIBUTES).flatMap(([key, value], index) => {
    if (key !== '' && value !== undefined) return [[key, value]];
    notice(
      'variable-invalid',
      `entry ${index + 1} of OTEL_RESOURCE_ATTRIBUTES is not name=value, and is ignored. Commas part the entries; write one inside a value as %2C`,
      `OTEL_RESOURCE_ATTRIBUTES ${index}`,
    );
    return [];
  });
  return Object.fromEntries(entries);
}

/** Where `OTEL_<SIGNAL>_EXPORTER` sends a signal. */
export function exportersIn(otel: Environment, signal: Signal): { otlp: boolean; console: boolean } {
  const name = `OTEL_${signal.toUpperCase()}_EXPORTER`;
  const names = splitList(otel[name]?.toLowerCase() ?? '').map((one) => (one === 'logging' ? 'console' : one));
  const on = !names.includes('none');
  const printed = on && names.includes('console');
  const otlp = on && (names.includes('otlp') || !printed);
  const other = names.find((one) => !['otlp', 'console', 'none'].includes(one));
  if (other)
    notice(
      'variable-invalid',
      `${name} names ${show(other)}, but only otlp, console and none are known; ${signal} are ${otlp ? 'sent over OTLP' : printed ? 'printed' : 'off'}`,
      name,
    );
  return { otlp, console: printed };
}

export function sdkSettingsIn(otel: Environment): SdkSettings {
  if (otel.OTEL_TRACES_SAMPLER_ARG && !otel.OTEL_TRACES_SAMPLER)
    notice(
      'variable-unused',
      'OTEL_TRACES_SAMPLER_ARG is ignored without OTEL_TRACES_SAMPLER. For a ratio, set that to parentbased_traceidratio',
      'OTEL_TRACES_SAMPLER_ARG',
    );
  const methods = splitList(otel.OTEL_INSTRUMENTATION_HTTP_KNOWN_METHODS ?? '');
  const printed = (signal: Signal): boolean => exportersIn(otel, signal).console;
  return {
    sampler: standardSampler(otel),
    resourceAttributes: resourceAttributesIn(otel),
    propagators: propagatorsIn(otel),
    knownMethods: methods.length > 0 ? methods : undefined,
    diagLevel: otel.OTEL_LOG_LEVEL?.toUpperCase() as SdkSettings['diagLevel'],
    console: { traces: printed('traces'), metrics: printed('metrics'), logs: printed('logs') },
    batching: { traces: batchingIn(otel, 'OTEL_BSP'), logs: batchingIn(otel, 'OTEL_BLRP') },
    metrics: {
      intervalMs: numberIn(otel, 'OTEL_METRIC_EXPORT_INTERVAL') ?? 60_000,
      timeoutMs: numberIn(otel, 'OTEL_METRIC_EXPORT_TIMEOUT') ?? 30_000,
      temporality: otel.OTEL_EXPORTER_OTLP_METRICS_TEMPORALITY_PREFERENCE ?? 'cumulative',
    },
    spanLimits: limitsIn(otel, SPAN_LIMITS),
    logRecordLimits: limitsIn(otel, LOG_RECORD_LIMITS),
    exporterEnv: Object.fromEntries(Object.entries(otel).filter(([name]) => name.startsWith('OTEL_EXPORTER_OTLP_'))),
  };
}
