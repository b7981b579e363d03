package dev.lockstep.bench;

import java.util.List;
import java.util.Map;

/** One contender in one setting. Comparisons that name the same trial share its measurements. */
record Trial(Setting setting, String contender) {
  /** All that a candidate and its peers have in common. */
  record Setting(Class<?> benchmark, int threads, Map<String, String> params, List<String> flags) {
    @Override
    public String toString() {
      StringBuilder text = new StringBuilder(benchmark.getSimpleName() + " threads=" + threads);
      params.forEach((name, value) -> text.append(' ').append(name).append('=').append(value));
      flags.forEach(flag -> text.append(' ').append(flag));
      return text.toString();
    }
  }

  @Override
  public String toString() {
    return setting + " " + contender;
  }
}
