packages:
  - packages/*
  - examples/*
  - test
  - test/support/sdk-2

confirmModulesPurge: false

onlyBuiltDependencies:
  - esbuild
  - node
ignoredBuiltDependencies:
  - "@swc/core"
  - msgpackr-extract
  - protobufjs

# The root package.json cannot use the catalog, because npm installs it from git. A test keeps the two equal.
# The SDK's packages pin each other exactly, so a range here would install two copies.
catalog:
  "@jridgewell/remapping": ^2.3.5
  "@jridgewell/trace-mapping": ^0.3.31
  "@opentelemetry/api": ^1.10.0
  "@opentelemetry/context-async-hooks": 3.1.2
  "@opentelemetry/core": 3.1.2
  "@opentelemetry/exporter-trace-otlp-http": 0.302.0
  "@opentelemetry/instrumentation": 0.302.0
  "@opentelemetry/instrumentation-http": 0.302.0
  "@opentelemetry/instrumentation-ioredis": 0.74.1
  "@opentelemetry/instrumentation-mongodb": 0.77.0
  "@opentelemetry/instrumentation-mysql2": 0.70.0
  "@opentelemetry/instrumentation-pg": 0.79.1
  "@opentelemetry/instrumentation-redis": 0.73.0
  "@opentelemetry/otlp-exporter-base": 0.302.0
  "@opentelemetry/otlp-grpc-exporter-base": 0.302.0
  "@opentelemetry/otlp-transformer": 0.302.0
  "@opentelemetry/propagator-b3": 3.1.2
  "@opentelemetry/resources": 3.1.2
  "@opentelemetry/sdk-logs": 3.1.2
  "@opentelemetry/sdk-metrics": 3.1.2
  "@opentelemetry/sdk-node": 0.302.0
  "@opentelemetry/sdk-trace": 3.1.2
  # pino's types need it and do not declare it. Any version will do, so that an app's own is used.
  "@types/node": ">=20"
  import-in-the-middle: ^3.7.2
  ioredis: 6.2.0
  lru-cache: ^11.6.2
  magic-string: ^1.5.1
  oxc-parser: ^0.163.0
  picomatch: ^4.0.7
  pino: ^10.4.0
  preact: 11.3.0
  semver: 7.8.6
  unplugin: ^3.8.0
  uplot: 1.6.32
  yaml: ^2.9.1
