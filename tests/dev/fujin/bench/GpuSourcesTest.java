package dev.fujin.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fujin.Job;
import dev.fujin.TestDevices;
import dev.fujin.device.ProgramSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GpuSourcesTest {
  @Test
  void everyKernelFileIsInSomeProgramAndEachProgramHasItsOwnName() throws IOException {
    Set<ProgramSource> sources = GpuSources.all(TestDevices.real());
    assertThat(sources.stream().map(GpuSources::name)).doesNotHaveDuplicates();
    assertThat(sources).allMatch(source -> source.number("LANES", 1) == 1);
    String all = sources.stream().map(ProgramSource::text).collect(Collectors.joining());
    try (Stream<Path> files = Files.walk(Path.of("kernels"))) {
      assertThat(
              files
                  .filter(Files::isRegularFile)
                  .map(file -> Path.of("kernels").relativize(file).toString())
                  .filter(
                      name ->
                          !name.matches("(bench|selftest).*") && !all.contains('"' + name + '"')))
          .as("kernel files that GpuSources lacks")
          .isEmpty();
    }
  }

  @Test
  void theScriptFindsScratchMemoryAndDoubles(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("good-single.cl"), "kernel void plain(global float *x) { x[0] *= 0.1f; }");
    Files.writeString(
        folder.resolve("bad-single.cl"),
        """
        kernel void wide(global float *x) { x[0] *= 0.1; }
        kernel void deep(global int *x, int n) {
          int a[999];
          for (int k = 0; k < n; k++) a[x[k]] = k;
          x[0] = a[x[1]];
        }
        """);
    assumeTrue(Job.isInstalled("python3"), "needs Python");
    Job.Result good = script(folder, "good");
    assumeTrue(good.status() != 3, good.err());
    assertThat(good.status()).as(good.err()).isZero();
    assertThat(good.out())
        .containsPattern("good-single \\| plain \\| \\d+ \\| 0 \\| 0 \\| \\d+ \\| 0 \\| 0");

    Job.Result bad = script(folder, "bad");
    assertThat(bad.status()).isEqualTo(1);
    assertThat(bad.err())
        .contains("holds a double", "deep spills or uses scratch memory on sm_80", "on gfx90a")
        .doesNotContain("wide spills");
    if (Job.isInstalled("ocloc")) {
      assertThat(bad.err()).contains("deep spills or uses scratch memory on pvc");
    }
  }

  private static Job.Result script(Path folder, String filter) {
    return Job.run(
        Path.of("."), List.of("scripts/gpu-registers", "--sources", folder.toString(), filter));
  }
}
