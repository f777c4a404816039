# Keeps traces on disk for two days, so that they outlast a restart. It goes on top of jaeger.yaml:
# jaeger --config jaeger.yaml --config disk.yaml

exporters:
  jaeger_storage_exporter:
    trace_storage: disk

extensions:
  jaeger_storage:
    backends:
      disk:
        badger:
          ephemeral: false
          directories:
            keys: ${env:DATA_FOLDER:-/var/lib/jaeger}/keys
            values: ${env:DATA_FOLDER:-/var/lib/jaeger}/values
          ttl:
            spans: 48h

  jaeger_query:
    storage:
      traces: disk
