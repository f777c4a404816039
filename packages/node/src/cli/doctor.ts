import { REDACTED } from '@callsight/core/internal';
import { fetchStrategy } from '../config/live/remote.ts';
import { maskAddress } from '../config/model/address.ts';
import type { StartOptions } from '../config/model/options.ts';
import type { Settings } from '../config/model/settings.ts';
import { describeOrigin } from '../config/model/source.ts';
import { causeOf } from '../config/model/values.ts';
import { resolveSettings } from '../config/sources/resolve.ts';
import { showAddress } from '../share/redis-channel.ts';
import { print, table } from '../support/output.ts';
import { checkApi, checkInclude, checkLibraries } from './app-checks.ts';
import { type Finding, probe, SIGNALS } from './probe.ts';
import { count, summarize } from './rules.ts';
import { checkShare } from './share-check.ts';

const EXIT_GRACE_MS = 1000;

function describeSettings(settings: Settings): string[] {
  const { destinations, dashboard, auto, redact, functions } = settings;
  const origin = (key: string): string => {
    const [by, name] = [settings.setBy[key], key.replace(/.*\./, '')];
    // What start() would get as options, this command gets as flags.
    return by === undefined ? 'default' : by.kind === 'option' ? `--${name}` : describeOrigin(by, name);
  };
  const row = (key: string, value: string | undefined): string[][] => (value ? [[key, value, origin(key)]] : []);
  const signals = SIGNALS.flatMap((signal) => {
    const destination = destinations[signal];
    if (!destination) return [[signal, settings.sdk.console[signal] ? 'printed' : 'off']];
    const headers = Object.keys(destination.headers).map((name) => `${name}: ${REDACTED}`);
    return [
      [signal, maskAddress(destination.url), origin(`${signal}.endpoint`)],
      ['  protocol', destination.protocol, origin(`${signal}.protocol`)],
      ...headers.map((header) => ['  header', header]),
    ];
  });
  return table([
    ['file', settings.inputs.file?.name ?? 'none'],
    ...row('serviceName', settings.serviceName),
    ...row('serviceVersion', settings.serviceVersion),
    ...signals,
    ['sampling', summarize(settings.sampling, settings.sdk.sampler?.ratio)],
    ...(typeof settings.share === 'string' ? [['share', showAddress(settings.share)]] : []),
    // An entry may be the very text that is to be hidden.
    ...(redact.length > 0 ? [['redact', `${redact.length} more than built in`]] : []),
    ...row('functions', functions.length > 0 ? count(functions, 'entry', 'entries') : undefined),
    ...row('histograms', settings.setBy.histograms && settings.histograms),
    ...row('logLevel', settings.logLevel),
    ...row('dashboard', dashboard ? `${dashboard.host ?? '127.0.0.1'}:${dashboard.port ?? 4320}` : 'off'),
    ...row('include', auto.include.join(', ')),
    ...row('exclude', auto.exclude.join(', ')),
    ...row('cacheDir', auto.cacheDir === false ? 'none' : auto.cacheDir),
  ]);
}

async function checkRemote({ remote, serviceName }: Settings, timeoutMs: number): Promise<Finding[]> {
  if (!remote) return [];
  const subject = 'sampling';
  const address = maskAddress(remote.url);
  try {
    await fetchStrategy(remote.url, serviceName, { wait: true, timeoutMs });
    return [{ level: 'ok', subject, message: `${address} has a strategy for ${serviceName}` }];
  } catch (error) {
    return [{ level: 'FAIL', subject, message: `no strategy from ${address}: ${causeOf(error)}` }];
  }
}

/** One row for each finding, or for several in a row that say the same. */
function findingRows(findings: readonly Finding[]): string[] {
  const rows: [string, string, string][] = [];
  for (const { level, subject, message } of findings) {
    const last = rows.at(-1);
    if (level === 'FAIL' && last?.[2] === message) last[1] += `, ${subject}`;
    else rows.push([level, subject, message]);
  }
  return table(rows);
}

/** `callsight doctor`: prints the settings, tries each destination, and says whether all is well. */
export async function doctor(options: StartOptions, timeoutMs: number): Promise<boolean> {
  const settings = resolveSettings(options, process.env, process.cwd(), false);
  print(['Settings (options given to start() are not seen from here)', ...describeSettings(settings), '', 'Checks']);
  const network: Finding[][] = settings.disabled
    ? [[{ level: 'FAIL', subject: 'export', message: 'OTEL_SDK_DISABLED is true, so nothing is sent. Unset it' }]]
    : await Promise.all([
        probe(settings, timeoutMs),
        checkRemote(settings, timeoutMs),
        checkShare(settings, timeoutMs),
      ]);
  const findings = [
    ...network.flat(),
    checkApi(process.cwd()),
    ...checkLibraries(process.cwd(), settings),
    ...checkInclude(settings.auto),
  ];
  print(findingRows(findings));
  // A server that drips its answer would hold the exporter's socket, and this process, for ever.
  setTimeout(() => process.exit(), EXIT_GRACE_MS).unref();
  return findings.every(({ level }) => level !== 'FAIL');
}
