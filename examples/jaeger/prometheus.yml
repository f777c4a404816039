# Prometheus for Jaeger's Monitor tab. It scrapes monitor.yaml or collector.yaml once a minute, which is its default
# and as often as callsight exports. Prometheus has no authentication either, so keep it on loopback:
#   prometheus --config.file=prometheus.yml --web.listen-address=127.0.0.1:9090 --enable-feature=exemplar-storage

rule_files:
  - monitor-rules.yml
  - release-rules.yml
  - alerts.yml

scrape_configs:
  # monitor-rules.yml knows the job by this name.
  - job_name: callsight
    # Keeps the service in `job` and the process in `instance`, which would otherwise name the target.
    honor_labels: true
    static_configs:
      - targets: ["127.0.0.1:8889"]
