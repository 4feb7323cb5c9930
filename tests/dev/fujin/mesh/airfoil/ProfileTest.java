package dev.fujin.mesh.airfoil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.fujin.failure.BadInput;
import dev.fujin.mesh.Mutations;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ProfileTest {
  private static final Outline NACA_2412 = named("NACA 2412").outline();
  private static final String PLAIN = "%.7f %.7f\n";
  private static final int SIDE = 40;
  private static final String SELIG = "NACA 2412\n" + rows(SIDE, -SIDE, PLAIN, 1);
  private static final String LEDNICER =
      "NACA 2412\n41. 41.\n\n" + rows(0, SIDE, PLAIN, 1) + "\n" + rows(0, -SIDE, PLAIN, 1);

  @Test
  void naca0012HasItsPublishedShape() {
    Outline outline = named("naca0012").outline();
    assertThat(outline.at(Math.sqrt(0.3)).y()).isCloseTo(0.06002, within(1e-5));
    assertThat(outline.at(-Math.sqrt(0.05)).y()).isCloseTo(-0.03555, within(1e-5));
    assertThat(outline.gap()).isCloseTo(0.00252, within(1e-9));
    // Closing it is the usual change of the last coefficient from 0.1015 to 0.1036.
    assertThat(outline.closed().at(0.9).y() - outline.at(0.9).y())
        .isCloseTo(-0.6 * 0.0021 * Math.pow(0.81, 4), within(1e-12));
  }

  @Test
  void thicknessStandsAtRightAnglesOnTheMeanLine() {
    Point upper = NACA_2412.at(Math.sqrt(0.2));
    Point lower = NACA_2412.at(-Math.sqrt(0.2));
    assertThat(upper.towards(lower, 0.5).distance(new Point(0.2, 0.015))).isLessThan(1e-15);
    assertThat((lower.x() - upper.x()) / (upper.y() - lower.y())).isCloseTo(0.05, within(1e-12));
  }

  @Test
  void theFitOfOat15aPassesThroughPublishedPoints() {
    // Eight of ONERA's ordinates, as the ryujin project gives them: upper side, then lower.
    double[][] points = {
      {0.933648, 0.0150567},
      {0.611953, 0.061746},
      {0.24791, 0.06269},
      {0.028695, 0.0298578},
      {0.0131652, -0.0153851},
      {0.174303, -0.052031},
      {0.519252, -0.039039},
      {0.868018, 0.00514012}
    };
    Outline fit = named("OAT15A").outline();
    for (int i = 0; i < points.length; i++) {
      double u = (i < 4 ? 1 : -1) * Math.sqrt(points[i][0]);
      assertThat(fit.at(u).distance(new Point(points[i][0], points[i][1]))).isLessThan(6e-5);
    }
    assertThat(fit.at(1).distance(fit.at(-1))).isCloseTo(0.005, within(1e-5));
  }

  @Test
  void aFileWithAnOpenTrailingEdgeIsBlunt() {
    Outline fit = named("OAT15A").outline();
    StringBuilder text = new StringBuilder("open\n");
    for (int k = 50; k >= -50; k--) {
      text.append(fit.at(k / 50.0).x()).append(' ').append(fit.at(k / 50.0).y()).append('\n');
    }
    assertThat(read(text.toString()).defaultTrailingEdge()).isEqualTo(TrailingEdge.BLUNT);
  }

  @Test
  void aSplineThroughAFileFollowsTheTrueProfile() {
    Outline spline = read(SELIG).outline();
    for (double u = -1; u < 1; u += 0.003) {
      assertThat(AirfoilTest.distance(NACA_2412, spline.at(u))).isLessThan(1e-5);
    }
  }

  static Stream<byte[]> sameProfile() {
    String byteOrderMark = Character.toString(0xfeff);
    Stream<String> texts =
        Stream.of(
            LEDNICER,
            "y/c,x/c\n" + rows(SIDE, -SIDE, "%2$.7f,%1$.7f\n", 1),
            "point;X;Y;note\n" + rows(SIDE, -SIDE, "7;%.7f;%.7f;checked\n", 1),
            LEDNICER.replace("41. 41.\n", ""),
            LEDNICER.replace("\n\n0.0000000 0.0000000", "\n").replace("41.\n", "40.\n0 0"),
            rows(-SIDE, SIDE, PLAIN, 1),
            rows(0, SIDE, PLAIN, 1) + rows(-SIDE, 0, PLAIN, 1),
            rows(SIDE, -SIDE, "%.5f %.5f\n", 100),
            "41 41\n" + rows(0, SIDE, PLAIN, 100) + rows(0, -SIDE, PLAIN, 100),
            rows(SIDE, -SIDE, "%.7f,%.7f,0\r\n", 1),
            rows(SIDE, -SIDE, "\"%.7f\", \"%.7f\"\r", 1),
            rows(SIDE, -SIDE, "%.7f;%.7f\n", 1).replace('.', ','),
            rows(SIDE, -SIDE, "%.7f\t%.7f\n", 1).replace('.', ','),
            rows(SIDE, -SIDE, "%.7E %.7E # a remark\n", 1).replace('E', 'D'),
            rows(SIDE, -SIDE, "%1$.7f %2$.7f\n%1$.7f %2$.7f\n", 1),
            SELIG + rows(SIDE, SIDE, PLAIN, 1),
            "1 0\n" + rows(SIDE, -SIDE, PLAIN, 1) + "1 0\nEnd of data",
            "2412\nx/c y/c\n" + SELIG.replace(" 0.", " .").replace("-0.", "-."),
            SELIG.replace("2412\n", "2412\n-2.0 3.0 -2.5 3.5\n"),
            SELIG + "\nThickness and its place, in per cent\n12.0 30.0\n",
            SELIG + "20 nov 2005: 3 points mended\n",
            SELIG + "\n12.0 30.0\n",
            LEDNICER + "0.12 0.3 0.02 0.4\n",
            byteOrderMark + rows(SIDE, -SIDE, PLAIN, 1));
    return Stream.concat(
        texts.map(text -> text.getBytes(StandardCharsets.UTF_8)),
        Stream.of(
            SELIG.getBytes(StandardCharsets.UTF_16),
            (byteOrderMark + SELIG).getBytes(StandardCharsets.UTF_16LE),
            ("Göttingen " + SELIG).getBytes(StandardCharsets.ISO_8859_1)));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("sameProfile")
  void everyWayOfSavingGivesTheSameProfile(byte[] file) {
    Outline expected = read(SELIG).outline();
    Outline found = read(file).outline();
    for (int k = -20; k <= 20; k++) {
      assertThat(found.at(k / 20.0).distance(expected.at(k / 20.0))).isLessThan(3e-7);
    }
  }

  static Stream<Arguments> faults() {
    String row = rows(20, 20, PLAIN, 1);
    return Stream.of(
        arguments("wing.dat:22: expected x and y", SELIG.replace(row, "0.5 O.07\n")),
        arguments("wing.dat:22: expected x and y", SELIG.replace(row, "nan 0.07\n")),
        arguments(
            "wing.dat:1: expected x and y", "1.000000,#N/A\n" + rows(SIDE - 1, -SIDE, PLAIN, 1)),
        arguments("wing.dat:1: expected x and y", "n/a 0.0013\n" + rows(SIDE - 1, -SIDE, PLAIN, 1)),
        arguments("wing.dat:1: expected x and y", rows(SIDE, -SIDE, "%f %f upper\n", 1)),
        arguments("wing.dat:22: x turns back", SELIG.replace(row, "0.05 0.07\n")),
        arguments("wing.dat:1: it is not clear", rows(SIDE, -SIDE, "%f,%f\n", 1).replace('.', ',')),
        arguments("wing.dat:2: it is not clear", rows(SIDE, -SIDE, "%f %f %1$f\n", 1)),
        arguments("wing.dat:83: expected x and y", SELIG + SELIG.replace("NACA 2412", "A flap")),
        arguments(
            "wing.dat:81: expected x and y",
            SELIG.replace(rows(-39, -39, PLAIN, 1), "0.998 oops\n")),
        arguments("cut off", rows(SIDE, -30, PLAIN, 1)),
        arguments("one side only", rows(0, SIDE, PLAIN, 1)),
        arguments("x first", rows(SIDE, -SIDE, "%2$f %1$f\n", 1)),
        arguments("backwards", rows(SIDE, -SIDE, PLAIN, -1)),
        arguments("found 0 points", "NACA 2412\n"),
        arguments("limit of 4 MiB", "\n".repeat(5 << 20)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("faults")
  void namesTheLineAndTheCause(String message, String text) {
    assertThatThrownBy(() -> read(text)).isInstanceOf(BadInput.class).hasMessageContaining(message);
  }

  @Test
  void refusesNamesThatAreNoProfile() {
    assertThatThrownBy(() -> named("naca0000")).hasMessageContaining("no thickness");
    assertThatThrownBy(() -> named("naca2012")).hasMessageContaining("second digit");
    assertThatThrownBy(() -> Profile.of("naca23012", Path.of("")))
        .hasMessageContaining("not a NACA four-digit name");
  }

  @Test
  @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD) // Only against a hang.
  void aMutatedFileMeshesOrIsBadInput() {
    int mutants = Integer.getInteger("fujin.mutants", 150);
    int refused = 0;
    for (int seed = 0; seed < mutants; seed++) {
      byte[] clean = (seed % 2 == 0 ? SELIG : LEDNICER).getBytes(StandardCharsets.UTF_8);
      try {
        Profile profile = read(Mutations.of(clean, new Random(seed)));
        new Airfoil(profile, 1, 1e-3, 5, profile.defaultTrailingEdge(), 32, 8)
            .mesh(0)
            .plan()
            .build(0, 1);
      } catch (BadInput expected) {
        assertThat(expected).hasMessageContaining("wing.dat");
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
    assertThat(refused).isBetween(mutants / 10, mutants * 9 / 10);
  }

  /** Points in cosine spacing; index 0 is the nose, and positive ones are on the upper side. */
  private static String rows(int from, int to, String format, double scale) {
    StringBuilder text = new StringBuilder();
    int step = to < from ? -1 : 1;
    for (int i = from; i != to + step; i += step) {
      Point point = NACA_2412.at(Math.sin(Math.PI / 2 * i / SIDE));
      text.append(String.format(Locale.ROOT, format, scale * point.x(), scale * point.y()));
    }
    return text.toString();
  }

  private static Profile named(String name) {
    return Profile.named(name).orElseThrow();
  }

  private static Profile read(String text) {
    return read(text.getBytes(StandardCharsets.UTF_8));
  }

  private static Profile read(byte[] file) {
    return Profile.read("wing.dat", new ByteArrayInputStream(file));
  }

  @Test
  void aCellThatFailedInASpreadsheetIsNoRemark() {
    String upper = rows(SIDE, 11, PLAIN, 1);
    assertThatThrownBy(() -> read(upper + "#DIV/0! 0.05\n" + rows(9, -SIDE, PLAIN, 1)))
        .hasMessageContaining(":31: expected x and y but found '#DIV/0!");
    assertThatThrownBy(() -> read("x y\nabout 1.0 0.0\n" + rows(SIDE - 1, -SIDE, PLAIN, 1)))
        .hasMessageContaining(":2: expected x and y");
  }
}
