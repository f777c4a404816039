# Jaeger on one machine: OTLP in, traces in memory, sampling strategies from a file.
# Run it from this folder: jaeger --config jaeger.yaml
# Everything listens on loopback, because Jaeger has no authentication. In a container, set LISTEN_HOST=0.0.0.0.

receivers:
  otlp:
    protocols:
      grpc:
        endpoint: ${env:LISTEN_HOST:-127.0.0.1}:${env:OTLP_GRPC_PORT:-4317}
      http:
        endpoint: ${env:LISTEN_HOST:-127.0.0.1}:${env:OTLP_HTTP_PORT:-4318}

exporters:
  jaeger_storage_exporter:
    trace_storage: memory

extensions:
  jaeger_storage:
    backends:
      memory:
        memory:
          max_traces: 100000

  jaeger_query:
    storage:
      traces: memory
    # Links from a span to its source.
    ui:
      config_file: ${env:UI_CONFIG_FILE:-ui.json}
    http:
      endpoint: ${env:LISTEN_HOST:-127.0.0.1}:${env:QUERY_HTTP_PORT:-16686}
    grpc:
      endpoint: ${env:LISTEN_HOST:-127.0.0.1}:${env:QUERY_GRPC_PORT:-16685}

  remote_sampling:
    file:
      path: ${env:STRATEGIES_FILE:-strategies.json}
      reload_interval: 1s
    http:
      endpoint: ${env:LISTEN_HOST:-127.0.0.1}:${env:SAMPLING_HTTP_PORT:-5778}
    grpc:
      endpoint: ${env:LISTEN_HOST:-127.0.0.1}:${env:SAMPLING_GRPC_PORT:-5779}

  healthcheckv2:
    use_v2: true
    http:
      endpoint: ${env:LISTEN_HOST:-127.0.0.1}:${env:HEALTH_PORT:-13133}

service:
  extensions: [jaeger_storage, jaeger_query, remote_sampling, healthcheckv2]
  pipelines:
    # With no batch processor, a span is stored before it is acknowledged. callsight sends batches already.
    traces:
      receivers: [otlp]
      exporters: [jaeger_storage_exporter]
  telemetry:
    metrics:
      level: none
