const SETTING = /^(OTEL_|CALLSIGHT_|NODE_OPTIONS|NODE_PATH|FORCE_COLOR)/;
const COMMIT = /_(SHA1?|COMMIT|SOURCEVERSION)$|^COMMIT_REF$/;

/** The environment without the settings of whoever runs the tests, or the commit that their CI service names. */
export function cleanEnv(): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !SETTING.test(name) && !COMMIT.test(name)));
}
