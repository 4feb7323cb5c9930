package dev.fujin.config.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.fujin.failure.BadInput;
import dev.fujin.schema.toml.CaseText;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaseMistakesTest {
  private static List<String> mistakes(String text, String... overrides) {
    BadInput refusal = catchThrowableOfType(BadInput.class, () -> CaseTexts.read(text, overrides));
    assertThat(refusal).isNotNull();
    return String.valueOf(refusal.getMessage()).lines().toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          gas.viscosty=1 | did you mean "viscosity"
          gas.cfl=1 | belongs to [time]
          outptu.every=1 | did you mean "output"
          gas.gamma=1 | a number above 1
          gas.gamma=gamma | circular
          gas.viscosity=-1 | 0 or more
          gas.viscosity=x | a constant
          gas={prandtl=1, conductivity=1} | remove one
          time.cfl=1.1 | at most 1
          time.cfl=[1] | found [1]
          time.cfl_max=0.5 | below cfl = 0.9
          time.end=1/0 | finite
          time.end=unset | missing
          time.scheme=erk3 | did you mean "erk33"
          solver.limiter_passes=9 | from 0 to 8
          mesh.refine=1.5 | whole number
          mesh.cells=[1] | a list of 2
          mesh.upper=[2, 0] | empty
          mesh.map=[x, y+t] | without t
          mesh.periodic=[xmin, xmax] | pairs of names
          mesh.periodic=[[xmin, east]] | east
          mesh={file=absent.msh} | there is no file
          mesh={refine=1} | give a file, or a shape
          initial.velocity=[0, 0, 0] | the mesh is 2D
          initial.density=-1 | above 0
          initial.density=1 + | column 4
          initial.temperature=1 | exactly two
          initial.exact=yes | true or false
          initial={solution=becker, upstream_density=1, upstream_velocity=1, downstream_velocity=.5} | prandtl = 0.75
          define.x=1 | cannot be defined
          define=3 | a table
          boundary.xmim.type=wall | it has xmin, xmax, ymin, ymax
          boundary={xmin={type=slip}} | no condition for xmax, ymin, ymax
          boundary.default.temperature=1 | type = "wall"
          boundary.default={tpye=slip} | did you mean "type"
          force={per_volume=[0, 1], acceleration=[0, 1]} | remove one
          output.every=1e-9 | snapshots
          output.fields=[density, presure] | did you mean "pressure"
          reference.velocity=0 | zero
          average.span=true | extruded
          surface=[{boundary=ymin, coefficients=true}] | [reference]
          surface=[{boundary=wing}] | no boundary "wing"
          probe=[{name='../x', at=[0, 0]}] | letters, digits
          probe=[{name=a, at=[0, 0]}, {name=A, at=[1, 0]}] | taken
          line=[{name=a, from=[0, 0], to=[0, 0]}] | ends where it starts
          time.end | KEY=VALUE
          time.end= | KEY=VALUE
          time.end.x=1 | not a table
          mesh.cells=[1, | not valid TOML
          """)
  void oneMistakeGetsOneLineWithItsPlace(String override, String words) {
    String place = override.endsWith("unset") ? "channel.toml:12" : "--set " + override;
    assertThat(mistakes(CaseTexts.CHANNEL, override))
        .singleElement()
        .asString()
        .startsWith(place + ": ")
        .contains(words);
  }

  @Test
  void listsEveryMistakeInTheOrderOfTheFile() {
    String text =
        """
        [define]
        a = "b + 1"
        b = "2 * a"
        [mesh]
        shape = "box"
        lower = [0, 0]
        upper = [1, 1]
        cells = [4, 4]
        periodic = [["ymin", "ymax"]]
        [gas]
        gamma = 0.4
        [initial]
        density = "a"
        velocity = [0]
        presure = 1
        [boundary.default]
        type = "wal"
        [boundary.ymin]
        type = "slip"
        [time]
        cfl = 2
        """;
    List<String> lines = mistakes(text);
    assertThat(lines.get(0)).isEqualTo("the case has 8 mistakes:");
    assertThat(
            lines.stream()
                .skip(1)
                .map(line -> line.replaceFirst("channel.toml:(\\d+): ([^:]*):.*", "$1 $2")))
        .containsExactly(
            "2 define.a",
            "11 gas.gamma",
            "14 initial.velocity",
            "15 initial.presure",
            "17 boundary.default.type",
            "18 boundary.ymin",
            "20 time.end",
            "21 time.cfl");
    assertThat(lines.get(1)).contains("a -> b -> a");
    assertThat(lines.get(6)).contains("periodic");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          cfl = 0,5 | decimals with a point
          end = 2 | once
          scheme = “erk33” | curly
          scheme = "C:\\meshes" | single quotes
          scheme = "erk33 | quotes
          """)
  void syntaxMistakesGetARemedy(String line, String remedy) {
    assertThat(mistakes(CaseTexts.CHANNEL + line + "\n"))
        .singleElement()
        .asString()
        .startsWith("channel.toml:14: ")
        .contains(remedy);
  }

  @Test
  void refusesWhatPassesItsLimits() {
    assertThat(mistakes("#".repeat(CaseText.MAX_BYTES + 1)).get(0)).contains("256 KiB");
    assertThat(mistakes("a = " + "[".repeat(100_000)).get(0)).contains("nested");
    assertThat(mistakes("a.".repeat(1000) + "a = 1").get(0)).contains("parts");
  }

  @Test
  void readingEndsAtTooManyMistakesOrOperations() {
    String unknown =
        IntStream.range(0, 20_000).mapToObj(k -> "k" + k + " = 1\n").collect(Collectors.joining());
    assertThatThrownBy(() -> CaseTexts.read(CaseTexts.CHANNEL + unknown))
        .hasMessageStartingWith("the case has more than 50 mistakes")
        .hasMessageContaining("channel.toml:63: time.k49: unknown key")
        .hasMessageNotContaining("k50");
    String uses =
        IntStream.range(0, 20_000).mapToObj(k -> "a+" + k).collect(Collectors.joining(", "));
    String large =
        "[define]\na = 'x" + "+x".repeat(4900) + "'\n[force]\nper_volume = [" + uses + "]";
    assertThat(mistakes(CaseTexts.CHANNEL + large))
        .singleElement()
        .asString()
        .startsWith("channel.toml:17: ")
        .contains("operations together");
  }

  @Test
  void damagedFilesAreReadOrRefusedWithTheirName() {
    String whole =
        CaseTexts.channel("define.a=x^2", "probe=[{name=a, at=[0, 0]}]", "reference.area=1").text();
    String characters = "[]{}=\"'.,#\n\\-0e x";
    Random random = new Random(4);
    int refused = 0;
    for (int trial = 0; trial < 300; trial++) {
      StringBuilder text = new StringBuilder(whole);
      for (int edit = random.nextInt(3); edit >= 0; edit--) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            at + random.nextInt(3),
            "" + characters.charAt(random.nextInt(characters.length())));
      }
      try {
        String asRun = CaseTexts.read(text.toString()).text();
        assertThat(CaseTexts.read(asRun).text()).isEqualTo(asRun);
      } catch (BadInput refusal) {
        assertThat(refusal).hasMessageContaining("channel.toml");
        refused++;
      }
    }
    assertThat(refused).isBetween(150, 299);
  }
}
