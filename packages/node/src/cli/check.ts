import { type RemoteStrategy, RuleSet } from '@callsight/otel/internal';
import { FILE_NAMES } from '../config/file/read.ts';
import { fetchStrategy } from '../config/live/remote.ts';
import { maskAddress } from '../config/model/address.ts';
import type { Settings } from '../config/model/settings.ts';
import { inForce } from '../config/model/until.ts';
import { causeOf } from '../config/model/values.ts';
import { resolveSettings } from '../config/sources/resolve.ts';
import { complain, print } from '../support/output.ts';
import { describeRules, explain, explainEntries, explainExpired, warnings } from './rules.ts';

async function askJaeger({ remote, serviceName }: Settings): Promise<RemoteStrategy | undefined> {
  if (!remote) return undefined;
  try {
    return await fetchStrategy(remote.url, serviceName, { wait: true });
  } catch (error) {
    complain(`no sampling strategy from ${maskAddress(remote.url)}: ${causeOf(error)}. This is the rule without it`);
    return undefined;
  }
}

/** `callsight check`: prints the rules in force, or else the rule for each of `names`. Throws for a bad file. */
export async function check(configFile: string | undefined, names: readonly string[]): Promise<boolean> {
  const settings = resolveSettings({ configFile }, process.env, process.cwd(), false);
  const { sampling, inputs } = settings;
  const standard = settings.sdk.sampler;
  // Run in the wrong folder, a check that passed would have checked nothing.
  if (!inputs.file && !standard && !sampling.default && sampling.rules.length === 0 && !settings.remote)
    throw new Error(
      `there is no ${FILE_NAMES.join(' or ')} in ${process.cwd()}. Name the file: callsight check FILE, or write one: callsight init`,
    );
  const remote = names.length > 0 ? await askJaeger(settings) : undefined;
  const ruleSet = new RuleSet({ settings: { ...sampling, rules: inForce(sampling.rules) }, standard, remote });
  if (names.length > 0) {
    const byPattern = settings.auto.include.length > 0;
    print([
      ...names.flatMap((name) => [
        ...explain(name, ruleSet, byPattern),
        ...explainExpired(name, settings),
        ...explainEntries(name, settings),
        '',
      ]),
      ...(byPattern
        ? ['A function is taken to be one that include observes, which has maxPerTrace: 100 if a rule names it.']
        : []),
      "Not seen from here: options given to start(), and the function's own sample option, which comes before a default.",
    ]);
  } else {
    print([
      inputs.file ? `${inputs.file.name} is valid.` : 'There is no config file.',
      '',
      ...describeRules(settings, ruleSet),
    ]);
  }
  for (const warning of warnings(settings)) complain(`warning: ${warning}`);
  return true;
}
