# Keeps each route's and function's figures apart by service.version, and compares the newest release with the one
# before. It reads `callsight:instance:met_late` from monitor-rules.yml.
#
# The rules run in order, and `offset 1ms` reads what a rule recorded on an earlier round.

groups:
  - name: callsight-releases
    # The offsets of 1m and 2m below are one round and two. They stay a round behind, because a scrape that is under
    # way as the rules run would otherwise be counted by neither round.
    interval: 1m
    rules:
      # Only target_info has the version. If a process starts again under the same id, the exporter may go on giving
      # the old version for five minutes, so a process whose counts have just fallen is left out.
      - record: callsight:instance:release
        expr: |
          group by (job, instance, service_version) (target_info{service_version!=""} offset 1m)
          unless on (job, instance) count by (job, instance) (group by (job, instance, service_version) (target_info offset 1m)) > 1
          unless on (job, instance) resets(callsight_call_duration_seconds_count[8m]) > 0
          unless on (job, instance) resets(http_server_request_duration_seconds_count[8m]) > 0

      # When each release last ran. Besides those that run now, two are remembered for a week.
      - record: callsight:release:seen
        expr: |
          time() * group by (job, service_version) (callsight:instance:release)
          or topk by (job) (2,
            last_over_time(callsight:release:seen[1h] offset 1ms) > time() - 7 * 86400
            unless on (job, service_version) callsight:instance:release)

      # When each release began. One that is back after an hour has begun again.
      - record: callsight:release:began
        expr: |
          last_over_time(callsight:release:began[1h] offset 1ms)
            and callsight:release:seen - last_over_time(callsight:release:seen[1h] offset 1ms) < 3600
          or callsight:release:seen

      # Versions need not sort, so the newest is the one that ran last, and of several such the one that began last.
      # There is none while that is a tie.
      - record: callsight:release:latest
        expr: |
          callsight:release:began
          and callsight:release:seen == on (job) group_left () max by (job) (callsight:release:seen)
      - record: callsight:release:newest
        expr: |
          group by (job, service_version) (
            callsight:release:latest == on (job) group_left () max by (job) (callsight:release:latest))
          and on (job) count by (job) (
            callsight:release:latest == on (job) group_left () max by (job) (callsight:release:latest)) == 1
      - record: callsight:release:previous
        expr: |
          group by (job, service_version) (topk by (job) (1,
            callsight:release:began
            and (callsight:release:seen unless callsight:release:newest)
              == on (job) group_left () max by (job) (callsight:release:seen unless callsight:release:newest)))
          and on (job) callsight:release:newest

      # What each bucket has gained in one round. The series with no `le` is the sum of the durations. rate() would
      # leave out the first value of each series, and so all of a process that exports only once.
      - record: callsight:release_bucket:added
        labels: { span_kind: SPAN_KIND_INTERNAL }
        expr: |
          sum by (job, service_version, span_name, le) (
            label_join(
              (
                {__name__=~"callsight_call_duration_seconds_(bucket|sum)"} offset 1m
                  - last_over_time({__name__=~"callsight_call_duration_seconds_(bucket|sum)"}[1h] offset 2m) >= 0
                or {__name__=~"callsight_call_duration_seconds_(bucket|sum)"} offset 1m
                  unless on (job, instance) last_over_time(callsight:instance:met_late[3m])
              ) * on (job, instance) group_left (service_version) callsight:instance:release,
              "span_name", "", "code_function_name"))
      - record: callsight:release_bucket:added
        labels: { span_kind: SPAN_KIND_SERVER }
        expr: |
          sum by (job, service_version, span_name, le) (
            label_replace(
              label_join(
                (
                  {__name__=~"http_server_request_duration_seconds_(bucket|sum)"} offset 1m
                    - last_over_time({__name__=~"http_server_request_duration_seconds_(bucket|sum)"}[1h] offset 2m) >= 0
                  or {__name__=~"http_server_request_duration_seconds_(bucket|sum)"} offset 1m
                    unless on (job, instance) last_over_time(callsight:instance:met_late[3m])
                ) * on (job, instance) group_left (service_version) callsight:instance:release,
                "span_name", " ", "http_request_method", "http_route"),
              "span_name", "$1", "span_name", "(.*) "))

      # In Prometheus 2 a range includes both its ends, so one of 10m would hold eleven rounds.
      - record: callsight:release_calls:rate10m
        expr: sum without (le) (sum_over_time(callsight:release_bucket:added{le="+Inf"}[9m59s])) / 600

      # The figures are renewed only while calls come in and there are enough to judge by. Otherwise they keep their
      # last value, so a release that has gone is known by its last half hour and not by its last few calls.
      - record: callsight:release_calls:judged
        expr: |
          sum without (le) (sum_over_time(callsight:release_bucket:added{le="+Inf"}[30m])) >= 100
          and ignoring (le) callsight:release_bucket:added{le="+Inf"} > 0

      - record: callsight:release_duration:seconds
        labels: { statistic: mean }
        expr: |
          sum_over_time(callsight:release_bucket:added{le=""}[30m]) / callsight:release_calls:judged
          or ignoring (statistic) last_over_time(callsight:release_duration:seconds{statistic="mean"}[1h] offset 1ms)
            and on (job, service_version) callsight:release:seen
      - record: callsight:release_duration:seconds
        labels: { statistic: p50 }
        expr: |
          histogram_quantile(0.5, sum_over_time(callsight:release_bucket:added{le!=""}[30m])) and callsight:release_calls:judged
          or ignoring (statistic) last_over_time(callsight:release_duration:seconds{statistic="p50"}[1h] offset 1ms)
            and on (job, service_version) callsight:release:seen
      - record: callsight:release_duration:seconds
        labels: { statistic: p95 }
        expr: |
          histogram_quantile(0.95, sum_over_time(callsight:release_bucket:added{le!=""}[30m])) and callsight:release_calls:judged
          or ignoring (statistic) last_over_time(callsight:release_duration:seconds{statistic="p95"}[1h] offset 1ms)
            and on (job, service_version) callsight:release:seen
      - record: callsight:release_duration:seconds
        labels: { statistic: p99 }
        expr: |
          histogram_quantile(0.99, sum_over_time(callsight:release_bucket:added{le!=""}[30m])) and callsight:release_calls:judged
          or ignoring (statistic) last_over_time(callsight:release_duration:seconds{statistic="p99"}[1h] offset 1ms)
            and on (job, service_version) callsight:release:seen

      # The newest release against the one before, which is named in `previous_version`.
      - record: callsight:release_slowdown:ratio
        expr: |
          (callsight:release_duration:seconds and on (job, service_version) callsight:release:newest)
          / ignoring (service_version, previous_version) group_left (previous_version) label_join(
            callsight:release_duration:seconds > 0 and on (job, service_version) callsight:release:previous,
            "previous_version", "", "service_version")
      - record: callsight:release_slowdown:seconds
        expr: |
          (callsight:release_duration:seconds and on (job, service_version) callsight:release:newest)
          - ignoring (service_version, previous_version) group_left (previous_version) label_join(
            callsight:release_duration:seconds > 0 and on (job, service_version) callsight:release:previous,
            "previous_version", "", "service_version")
