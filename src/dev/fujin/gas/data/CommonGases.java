package dev.fujin.gas.data;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The built-in gases, from 200 to 6000 K. The coefficients are those of McBride, Gordon and Reno,
 * NASA TM-4513 (1993).
 */
public final class CommonGases {
  private static final double NITROGEN_IN_AIR = 0.79;
  private static final Map<String, NasaGas> GASES = gases();

  private CommonGases() {}

  public static List<String> names() {
    return List.copyOf(GASES.keySet());
  }

  /** In any letter case, and with a blank, - or _ between words. */
  public static Optional<NasaGas> named(String name) {
    return Optional.ofNullable(
        GASES.get(name.strip().toLowerCase(Locale.ROOT).replaceAll("[_ ]", "-")));
  }

  private static Map<String, NasaGas> gases() {
    NasaGas nitrogen =
        gas(
            28.014,
            below(
                -1046.97628,
                "3.53100528 -1.23660987e-4 -5.02999437e-7 2.43530612e-9 -1.40881235e-12"),
            above(
                -923.948645,
                "2.95257626 1.39690057e-3 -4.92631691e-7 7.86010367e-11 -4.60755321e-15"));
    NasaGas oxygen =
        gas(
            31.998,
            below(
                -1063.94356, "3.78245636 -2.99673415e-3 9.847302e-6 -9.68129508e-9 3.24372836e-12"),
            above(
                -1215.97725,
                "3.66096083 6.56365523e-4 -1.41149485e-7 2.05797658e-11 -1.29913248e-15"));
    HeatFit monatomic = HeatFit.sevenTerm(200, 6000, List.of(2.5, 0.0, 0.0, 0.0, 0.0), -745.375);
    Map<String, NasaGas> gases = new LinkedHashMap<>();
    gases.put("air", blend(nitrogen, oxygen, NITROGEN_IN_AIR));
    gases.put("nitrogen", nitrogen);
    gases.put("oxygen", oxygen);
    gases.put("argon", gas(39.95, monatomic));
    gases.put("helium", gas(4.002602, monatomic));
    gases.put(
        "hydrogen",
        gas(
            2.016,
            below(
                -917.935173,
                "2.34433112 7.98052075e-3 -1.9478151e-5 2.01572094e-8 -7.37611761e-12"),
            above(
                -813.065597,
                "2.93286579 8.26607967e-4 -1.46402335e-7 1.54100359e-11 -6.88804432e-16")));
    gases.put(
        "steam",
        gas(
            18.015,
            below(
                -30293.7267,
                "4.19864056 -2.0364341e-3 6.52040211e-6 -5.48797062e-9 1.77197817e-12"),
            above(
                -29885.8938,
                "2.67703787 2.97318329e-3 -7.7376969e-7 9.44336689e-11 -4.26900959e-15")));
    gases.put(
        "carbon-dioxide",
        gas(
            44.009,
            below(
                -48371.9697,
                "2.35677352 8.98459677e-3 -7.12356269e-6 2.45919022e-9 -1.43699548e-13"),
            above(
                -49024.9341,
                "4.63659493 2.74131991e-3 -9.95828531e-7 1.60373011e-10 -9.16103468e-15")));
    gases.put(
        "carbon-monoxide",
        gas(
            28.01,
            below(
                -14344.086,
                "3.57953347 -6.1035368e-4 1.01681433e-6 9.07005884e-10 -9.04424499e-13"),
            above(
                -14266.1171,
                "3.04848583 1.35172818e-3 -4.85794075e-7 7.88536486e-11 -4.69807489e-15")));
    gases.put(
        "methane",
        gas(
            16.043,
            below(
                -10246.6476,
                "5.14987613 -1.36709788e-2 4.91800599e-5 -4.84743026e-8 1.66693956e-11"),
            above(
                -10005.6455,
                "1.63552643 1.00842795e-2 -3.36916254e-6 5.34958667e-10 -3.15518833e-14")));
    return gases;
  }

  private static NasaGas gas(double molarMass, HeatFit... fits) {
    return new NasaGas(molarMass, List.of(fits));
  }

  private static HeatFit below(double h0, String a) {
    return HeatFit.sevenTerm(200, 1000, SpeciesRecord.numbers(a), h0);
  }

  private static HeatFit above(double h0, String a) {
    return HeatFit.sevenTerm(1000, 6000, SpeciesRecord.numbers(a), h0);
  }

  /** Two gases whose fits have the same ranges, with the mole fraction x of the first. */
  private static NasaGas blend(NasaGas first, NasaGas second, double x) {
    List<HeatFit> fits = new ArrayList<>();
    for (int k = 0; k < first.fits().size(); k++) {
      HeatFit f = first.fits().get(k);
      HeatFit g = second.fits().get(k);
      List<Double> a =
          IntStream.range(0, HeatFit.TERMS)
              .mapToObj(n -> x * f.a().get(n) + (1 - x) * g.a().get(n))
              .toList();
      fits.add(new HeatFit(f.low(), f.high(), a, x * f.h0() + (1 - x) * g.h0()));
    }
    return new NasaGas(x * first.molarMass() + (1 - x) * second.molarMass(), fits);
  }
}
