// Every field under `sampling`, described once. The fields of a rule and the limits are checked where observe() and
// createSampling() check them, in core's calls/rule.ts and otel's sampling/settings.ts; a row adds how text spells them.
import { type ParsedRule, parseRatio, parseRule, RULE_FIELDS } from '@callsight/core/internal';
import { DEFAULT_LIMITS, parseLimit, parseRules, parseSampling, type SamplingSettings } from '@callsight/otel/internal';
import { durationOf, numberOf, ratioOf } from '../file/numbers.ts';
import { readInline } from '../file/read.ts';
import { hints, list, wrongKind } from '../file/readers.ts';
import { LineError, type Value } from '../file/syntax.ts';
import { parseRemote } from '../model/address.ts';
import { parseShare } from '../model/share.ts';
import { mergeFields, type SamplingValues, type Some, type WrittenRule } from '../model/source.ts';
import { parseInterval, truthOf } from '../model/values.ts';
import { type Spelling, single, text, truth } from './kinds.ts';
import { FILE_ROW, UNTIL_HINT, UNTIL_ROW } from './selector.ts';
import { type Group, group, type Kind, type Row, type Schema, type Table } from './table.ts';
import { when } from './when.ts';

type Limits = SamplingSettings['limits'];

const DURATION_TEXT: Schema = { type: 'string', pattern: '^\\d+(\\.\\d+)? ?(us|ms|s|min|m|h|d)$' };
const PERCENTILE: Schema = { type: 'string', pattern: '^p[5-9]\\d(\\.\\d\\d?)?$' };
const MILLISECONDS: Schema = { type: 'number', minimum: 0 };
const COUNT: Spelling = { example: '1000', schema: { type: 'integer', minimum: 0 }, fromText: numberOf };
const RATE: Spelling = {
  example: '50',
  schema: { type: 'number', minimum: 0 },
  fromText: (where, written) => numberOf(where, written.replace(/ ?\/ ?s$/, '')),
};

const ratio = single(parseRatio, {
  example: '0.1 or 10%',
  fromText: (_, written) => ratioOf(written),
  schema: {
    anyOf: [
      { type: 'number', minimum: 0, maximum: 1 },
      { type: 'string', pattern: '^(0(\\.\\d+)?|1(\\.0+)?|(\\d{1,2}(\\.\\d+)?|100) ?%)$' },
    ],
  },
});

function ruleField<F extends keyof ParsedRule>(field: F, spelling: Spelling): Kind<Required<ParsedRule>[F]> {
  const check = (where: string, value: unknown): Required<ParsedRule>[F] =>
    (parseRule(where.slice(0, -field.length - 1), { [field]: value }) as Required<ParsedRule>)[field];
  return single(check, spelling);
}

const RULE: Table<ParsedRule> = {
  ratio: { kind: ratio, about: 'The share of traces in which the function is recorded: 0.1 or 10%.' },
  perSecond: {
    kind: ruleField('perSecond', RATE),
    about: 'At most this many spans a second.',
  },
  maxPerTrace: {
    kind: ruleField('maxPerTrace', { ...COUNT, example: '50' }),
    about: 'At most this many spans in one trace.',
  },
  keepErrors: {
    kind: truth('true or false'),
    about: 'A failure keeps its trace, whatever the other fields say.',
    default: true,
  },
  keepSlowerThan: {
    kind: ruleField('keepSlowerThan', {
      example: '250ms or p99',
      schema: { anyOf: [MILLISECONDS, DURATION_TEXT, PERCENTILE, { const: false }] },
      fromText: (where, written) => truthOf(written) !== false && durationOf(where, written),
    }),
    about:
      'A slower call keeps its trace: milliseconds, a duration such as 250ms, a percentile of the recent calls of its function or route such as p99, or false.',
  },
  keepRepeats: {
    kind: ruleField('keepRepeats', {
      example: '10',
      schema: { anyOf: [{ type: 'integer', minimum: 2 }, { const: false }] },
      fromText: (where, written) => truthOf(written) !== false && numberOf(where, written),
    }),
    about: 'A trace in which one query ran this often is kept, a few a minute for each route and query; or false.',
  },
  minPerSecond: {
    kind: ruleField('minPerSecond', RATE),
    about: 'At least this many spans a second of each function or route, if it is called that often.',
  },
  targetPerSecond: {
    kind: ruleField('targetPerSecond', RATE),
    about:
      'The ratio of each function or route adjusts itself toward this many spans a second. A ratio beside it is its ceiling.',
  },
};

function limit(key: keyof Limits, about: string, spelling: Spelling = COUNT): Row<number> {
  return { kind: single((_, value) => parseLimit(key, value), spelling), about, default: DEFAULT_LIMITS[key] };
}

const LIMITS: Table<Limits> = {
  heldPerTrace: limit('heldPerTrace', 'Finished calls held for one unsampled trace.'),
  heldTotal: limit('heldTotal', 'Finished calls held over all traces.'),
  heldBytes: limit('heldBytes', 'The memory for finished calls that wait for a rescue, in bytes.'),
  depth: limit('depth', 'Ancestors that have ended and are still kept above a running call.'),
  rescuesPerSecond: limit('rescuesPerSecond', 'Rescues a second for errors and slow calls.'),
  idleTimeout: limit('idleTimeout', 'How long after its parent has ended new work still joins the trace.', {
    example: '30s',
    schema: { anyOf: [MILLISECONDS, DURATION_TEXT] },
    fromText: durationOf,
  }),
  lateCalls: limit('lateCalls', 'Calls that may still join a trace after their parent has ended.'),
  spansPerTrace: limit('spansPerTrace', 'Past this many calls in a trace, those with detail: auto are folded.'),
};

const RULE_HINTS = {
  'Did you mean "ratio"?': ['rate', 'sample', 'sampleRate', 'samplingRate', 'probability', 'percent', 'param'],
  'Did you mean "perSecond"?': ['rateLimit', 'maxPerSecond'],
  'Did you mean "minPerSecond"?': ['min', 'minimum', 'lowerBound'],
  'Did you mean "targetPerSecond"?': ['target', 'adaptive'],
  'Did you mean "keepSlowerThan"?': ['slow', 'slowerThan', 'threshold', 'percentile'],
  'Did you mean "keepRepeats"?': ['repeats', 'nPlusOne'],
};

/** Text with a colon or an equals sign is a map that lacks a space, and gets the advice for that. */
function isBareRatio(value: Value): boolean {
  return value.kind === 'text' && !/[:=]/.test(value.text);
}

const defaultFields = group<ParsedRule>(RULE, {
  needsValues: true,
  hints: hints({
    ...RULE_HINTS,
    'It belongs beside default, under "sampling". Check its indentation.': ['rules', 'limits', 'remote'],
    'It belongs in one of the "rules".': ['when', 'file', 'until'],
  }),
});

const defaultRule: Kind<ParsedRule> = {
  fromCode: (where, value) => parseSampling({ default: value }, where).default?.rule ?? {},
  fromFile: (where, value) =>
    isBareRatio(value) ? { ratio: ratio.fromFile(where, value) } : (defaultFields.fromFile(where, value) as ParsedRule),
  schema: { anyOf: [defaultFields.schema, ratio.schema] },
};

const ruleFields = group<ParsedRule & Pick<WrittenRule, 'match' | 'file' | 'when' | 'until'>>(
  {
    match: {
      kind: text("'Checkout.*'"),
      about:
        'A whole name, in which * stands for any run of characters. An HTTP server span is METHOD /path, where :id or {id} stands for one segment.',
    },
    file: FILE_ROW,
    when: {
      kind: when,
      about:
        'The rule matches only calls with all of these attributes or labels. A value may be a list, and may have *.',
    },
    until: UNTIL_ROW,
    ...RULE,
  },
  {
    needsValues: true,
    hints: hints({
      ...RULE_HINTS,
      'Did you mean "match"?': ['name', 'pattern', 'function', 'operation'],
      'Did you mean "file"?': ['files', 'path', 'folder', 'include'],
      'It belongs in one of the "functions", at the top level.': ['detail', 'args', 'result', 'log', 'root'],
      'Did you mean "when"?': ['if', 'where', 'attributes', 'labels'],
      ...UNTIL_HINT,
    }),
  },
);

const rules: Kind<readonly WrittenRule[]> = {
  fromCode: (_, value) => parseRules(value),
  fromFile: list((where, value) => {
    if (value.kind !== 'map') throw wrongKind(where, value, "a rule, such as { match: 'Checkout.*', ratio: 1 }");
    const fields = ruleFields.fromFile(where, value);
    const { when: condition, file, until, match = (condition ?? file) && '*', ...rule } = fields;
    if (match !== undefined)
      return {
        match,
        ...(condition && { when: condition }),
        ...(file && { file }),
        ...(until && { until }),
        rule: rule as ParsedRule,
        line: value.line,
      };
    throw new LineError(
      value.line,
      `${where} has no "match". Name the functions it is for, as in match: 'Checkout.*', or remove its "- " if it continues the rule above`,
    );
  }),
  schema: {
    type: ['array', 'null'],
    items: { anyOf: [{ required: ['match'] }, { required: ['when'] }, { required: ['file'] }], ...ruleFields.schema },
  },
};

const interval = single(parseInterval, {
  example: '60s',
  schema: { anyOf: [{ type: 'number', minimum: 100, maximum: 86_400_000 }, DURATION_TEXT] },
  fromText: durationOf,
});

export const SAMPLING: Group<SamplingValues> = group<SamplingValues>(
  {
    default: {
      kind: defaultRule,
      about: 'Fills in what no rule sets. Its ratio and its rates a second apply only to a call that starts a trace.',
    },
    rules: { kind: rules, about: 'The first that matches wins.' },
    limits: {
      kind: group<Limits>(LIMITS, { needsValues: true }),
      about: 'Bounds on rescue, and on work that outlives its parent.',
      merge: mergeFields,
    },
    remote: {
      kind: single(parseRemote, { example: 'http://localhost:5778/sampling' }),
      about: "The address of Jaeger's sampling strategies, such as http://localhost:5778/sampling.",
    },
    remoteInterval: {
      kind: interval,
      about: 'The time between requests to Jaeger, from 100ms to 1d.',
      default: 60_000,
    },
    share: {
      kind: single(parseShare, {
        example: 'redis://localhost:6379',
        schema: { type: 'string', pattern: '^rediss?://' },
      }),
      about:
        'The Redis on which processes tell each other of rescues. Keep an address with a password in CALLSIGHT_SHARE. A change needs a restart.',
      variable: 'CALLSIGHT_SHARE',
    },
    shareWindow: {
      kind: interval,
      about:
        'How long a finished trace is held for another process to ask for it, from 100ms to 1d. A change needs a restart.',
      default: 10_000,
    },
  },
  {
    hints: hints({
      'It belongs under "default", or in one of the "rules".': RULE_FIELDS,
      'It belongs in one of the "rules".': ['match', 'when', 'file', 'until'],
      'It belongs at the top level. Check its indentation.': ['functions'],
      'It belongs under "limits".': Object.keys(LIMITS),
    }),
  },
);

/** The fields above, or in text a bare ratio in their place. */
export const sampling: Kind<Some<SamplingValues>> = {
  ...SAMPLING,
  fromFile: (where, value) =>
    isBareRatio(value) ? { default: { ratio: ratio.fromFile(where, value) } } : SAMPLING.fromFile(where, value),
  fromVariable: (name, written) =>
    /[:{]/.test(written)
      ? readInline(name, written, (value) => sampling.fromFile('sampling', value))
      : { default: { ratio: parseRatio(name, written) } },
  schema: { anyOf: [{ ...SAMPLING.schema, type: ['object', 'null'] }, ratio.schema] },
};
