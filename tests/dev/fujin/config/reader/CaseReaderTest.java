package dev.fujin.config.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fujin.boundary.Treatment;
import dev.fujin.boundary.condition.FarField;
import dev.fujin.boundary.condition.Slip;
import dev.fujin.boundary.condition.Wall;
import dev.fujin.config.Average;
import dev.fujin.config.Case;
import dev.fujin.config.Probe;
import dev.fujin.config.Quantity;
import dev.fujin.config.Reference;
import dev.fujin.config.SolverSettings;
import dev.fujin.config.Surface;
import dev.fujin.config.TimeSettings;
import dev.fujin.device.Precision;
import dev.fujin.formula.Formula;
import dev.fujin.gas.Gas;
import dev.fujin.gas.Source;
import dev.fujin.gas.Transport;
import dev.fujin.parabolic.Preconditioner;
import dev.fujin.schema.Definitions;
import dev.fujin.schema.toml.Location;
import dev.fujin.time.Scheme;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tomlj.Toml;

class CaseReaderTest {
  @Test
  void fillsInTheDefaults() {
    Case read = CaseTexts.channel();
    assertThat(read.name()).isEqualTo("channel");
    Transport none = new Transport.Constant(0);
    assertThat(read.gas()).isEqualTo(new Gas(1.4, 1, none, 0, none));
    assertThat(read.time())
        .isEqualTo(
            new TimeSettings(
                1,
                0.9,
                OptionalDouble.empty(),
                Scheme.ERK33,
                OptionalLong.empty(),
                OptionalDouble.empty(),
                OptionalDouble.empty()));
    assertThat(read.solver())
        .isEqualTo(
            new SolverSettings(
                Precision.DOUBLE, 2, 1, 1, Treatment.FLUX, 1e-10, Preconditioner.AUTO));
    assertThat(read.output().pictures()).containsExactly(Quantity.DENSITY);
    assertThat(read.source()).isEmpty();
    assertThat(read.locations().initial()).hasToString("channel.toml:6");
    assertThat(read.text()).contains("gamma = 1.4", "prandtl = 0.72", "scheme = \"erk33\"");
  }

  @Test
  void overridesTakeTomlBareWordsAndFormulas() {
    Case read =
        CaseTexts.channel(
            "time.scheme=SSPRK33",
            "gas.gamma=5/3",
            "time.max_steps=1e3",
            "time.cfl=.2",
            "time.cfl = 5d-1",
            "output.pictures=[mach,Schlieren]",
            "title=Mach 3 # one",
            "initial.density=unset",
            "initial.temperature=4",
            "gas.gas_constant=0.5");
    assertThat(read.time().scheme()).isEqualTo(Scheme.SSPRK33);
    assertThat(read.gas().gamma()).isEqualTo(5.0 / 3);
    assertThat(read.time().maxSteps()).hasValue(1000);
    assertThat(read.time().cfl()).isEqualTo(0.5);
    assertThat(read.output().pictures()).containsExactly(Quantity.MACH, Quantity.SCHLIEREN);
    assertThat(read.title()).isEqualTo("Mach 3 # one");
    assertThat(read.initial().density().constantValue()).isEqualTo(2.5);
  }

  @Test
  void definesAndGammaUseEachOtherInAnyOrder() {
    Case read =
        CaseTexts.channel(
            "define.a=b * gamma",
            "define.b=x + f",
            "define.f=4",
            "gas.gamma=1 + 2 / f",
            "initial.density=a");
    assertThat(read.initial().density().at(2, 0, 0, 0)).isEqualTo(9);
  }

  @Test
  void theLongestChainOfDefinesIsRead() {
    String chain =
        IntStream.range(1, Definitions.MAX_NAMES)
            .mapToObj(k -> "a" + k + " = 'a" + (k + 1) + " + 1'\n")
            .collect(Collectors.joining("", "[define]\n", "a" + Definitions.MAX_NAMES + " = 1\n"));
    assertThat(CaseTexts.read(CaseTexts.CHANNEL + chain, "time.end=a1").time().end())
        .isEqualTo(Definitions.MAX_NAMES);
  }

  @Test
  void conditionsFollowTheOrderOfTheMesh() {
    Case read =
        CaseTexts.read(
            CaseTexts.CHANNEL
                + """
                [boundary.YMAX]
                type = "Wall"
                temperature = 7
                [boundary.xmin]
                type = "far_field"
                """,
            "boundary.ymax.velocity=[1, 0]");
    List<String> names = read.mesh().boundaryNames();
    Wall wall = (Wall) read.conditions().get(names.indexOf("ymax"));
    assertThat(wall.velocity()).extracting(Formula::constantValue).containsExactly(1.0, 0.0);
    assertThat(wall.temperature().map(Formula::constantValue)).hasValue(7.0);
    assertThat(read.locations().boundaries().get(names.indexOf("ymax")).line()).isEqualTo(14);
    assertThat(read.conditions().get(names.indexOf("xmin")))
        .isEqualTo(
            new FarField(FarField.Method.CHARACTERISTIC, read.initial(), OptionalInt.empty()));
    assertThat(read.conditions().get(names.indexOf("ymin"))).isEqualTo(new Slip());
  }

  @Test
  void sutherlandAirHasItsTabulatedViscosityAndConductivity() {
    Gas air =
        CaseTexts.channel(
                "gas.gas_constant=287.05",
                "gas.prandtl=0.707",
                "gas.viscosity={law=sutherland, value=1.716e-5, temperature=273.15,"
                    + " constant=110.4}")
            .gas();
    assertThat(air.viscosity().at(300)).isCloseTo(1.846e-5, withinPercentage(0.1));
    assertThat(air.conductivity().at(300)).isCloseTo(0.0263, withinPercentage(0.5));
  }

  @Test
  void readsForcesAndMonitors() {
    Case read =
        CaseTexts.read(
            CaseTexts.CHANNEL
                + """
                [[probe]]
                name = "wake-1"
                at = [1, "1 / 2", 0]
                [[line]]
                name = "cut"
                from = [0, 0, 0]
                to = [2, 0, 0]
                [[surface]]
                boundary = "YMIN"
                """,
            "mesh.extrude={length=3, cells=2}",
            "initial.velocity=[3, 4, 0]",
            "reference.length=2",
            "force.acceleration=[0, -9.81, 0]",
            "average={start=0.5, span=true}");
    assertThat(read.probes())
        .containsExactly(
            new Probe("wake-1", List.of(1.0, 0.5, 0.0), new Location("channel.toml", 16)));
    assertThat(read.lines().get(0).location().line()).isEqualTo(17);
    Surface surface = read.surfaces().get(0);
    assertThat(read.mesh().boundaryNames().get(surface.boundary()))
        .isEqualTo(surface.name())
        .isEqualTo("ymin");
    assertThat(surface.coefficients()).isTrue();
    assertThat(read.reference())
        .hasValue(
            new Reference(
                2, List.of(3.0, 4.0, 0.0), 5, 2, 6, List.of(0.0, 0.0, 0.0), Optional.empty()));
    assertThat(read.source().map(Source::perMass)).hasValue(true);
    assertThat(read.average()).hasValue(new Average(0.5, true));
    assertThat(CaseTexts.read(read.text()).text()).isEqualTo(read.text());
  }

  @Test
  void coefficientsOfAnAirfoilTakeItsChord() {
    Case read =
        CaseTexts.read(
            """
            mesh = { shape = "airfoil", profile = "naca0012", chord = 250, scale = 0.002 }
            initial = { density = 1, velocity = [1, 0], pressure = 1 }
            boundary.default.type = "slip"
            time.end = 1
            [reference]
            """);
    assertThat(read.reference())
        .hasValue(
            new Reference(1, List.of(1.0, 0.0), 1, 0.5, 0.5, List.of(0.0, 0.0), Optional.empty()));
  }

  @Test
  void theCaseAsRunReadsBackFromAnotherFolder(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("one cell.su2"),
        """
        NDIME= 2
        NELEM= 1
        5 0 1 2
        NPOIN= 3
        0 0
        1 0
        0 1
        NMARK= 1
        MARKER_TAG= ../up
        MARKER_ELEMS= 1
        3 0 1
        """);
    Path file = Files.writeString(folder.resolve("a.toml"), CaseTexts.CHANNEL);
    String title = "\"q\" \\ é \t\n 風 # '''";
    Case first =
        CaseReader.read(
            file,
            List.of(
                "mesh={file='one cell.su2'}",
                "title=a" + title,
                "time.end=0.30000000000000004",
                "boundary.\"../up\".type=wall",
                "surface=[{boundary='../up'}]"));
    assertThat(first.surfaces().get(0).name()).isEqualTo("_._up");
    Path copy = Files.createDirectory(folder.resolve("out")).resolve("case.toml");
    Case second = CaseReader.read(Files.writeString(copy, first.text()), List.of());
    assertThat(Toml.parse(first.text()).errors()).isEmpty();
    assertThat(second.text()).isEqualTo(first.text());
    assertThat(second.title()).isEqualTo("a" + title);
    assertThat(second.time().end()).isEqualTo(0.1 + 0.2);
    assertThat(second.mesh().boundaryNames()).containsExactlyInAnyOrder("../up", "default");
  }

  @Test
  void anAirfoilComesFromANameOrAFileBesideTheCase(@TempDir Path folder) throws IOException {
    String points =
        IntStream.rangeClosed(0, 40)
            .mapToDouble(k -> k * Math.PI / 20)
            .mapToObj(
                angle ->
                    (1 + Math.cos(angle)) / 2 + " " + 0.1 * Math.sin(angle) * Math.sin(angle / 2))
            .collect(Collectors.joining("\n", "lens\n", "\n"));
    Files.writeString(folder.resolve("lens.dat"), points);
    for (String profile : List.of("NACA 2412", "lens.dat")) {
      String mesh = "mesh={shape=airfoil, cells=[32, 8], refine=1, profile='" + profile + "'}";
      Case first = CaseReader.read(CaseTexts.CHANNEL, folder, "wing", List.of(mesh));
      assertThat(first.mesh().boundaryNames()).containsExactlyInAnyOrder("airfoil", "far_field");
      assertThat(CaseTexts.read(first.text()).mesh().size().cells()).isEqualTo(64 * 16);
    }
  }

  @ParameterizedTest
  @MethodSource("dev.fujin.InputFolders#cases")
  void caseFilesReadAndReadBack(Path file) {
    Case first = CaseReader.read(file, List.of("mesh.refine=1", "output.checkpoint_minutes=2"));
    Case second = CaseTexts.read(first.text());
    assertThat(second.text()).isEqualTo(first.text());
    assertThat(second.model().constants()).isEqualTo(first.model().constants());
    assertThat(second.mesh().size()).isEqualTo(first.mesh().size());
    assertThat(CaseTexts.code(second.initial())).isEqualTo(CaseTexts.code(first.initial()));
  }
}
