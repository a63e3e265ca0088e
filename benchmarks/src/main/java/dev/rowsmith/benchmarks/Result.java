package dev.rowsmith.benchmarks;

import dev.rowsmith.benchmarks.contender.Contender;
import dev.rowsmith.benchmarks.workload.Workload;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The timings of one workload. */
record Result(Workload workload, String versions, List<Timing> timings) {
  /** Of the contenders that may be the baseline, the one with the lowest median. */
  Timing baseline() {
    return fastest(Contender.Role::mayBeBaseline).orElseThrow();
  }

  Optional<Timing> fastest(Predicate<Contender.Role> role) {
    return timings.stream()
        .filter(timing -> role.test(timing.contender().role()))
        .min(Comparator.comparingDouble(Timing::median));
  }

  double ratio(Timing timing) {
    return timing.median() / baseline().median();
  }
}
