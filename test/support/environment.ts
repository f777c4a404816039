/** The environment without the settings of whoever runs the tests. */
export function cleanEnv(): NodeJS.ProcessEnv {
  return Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(OTEL_|CALLSIGHT_|NODE_OPTIONS|NODE_PATH|FORCE_COLOR)/.test(name),
    ),
  );
}
