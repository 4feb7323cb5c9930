package dev.fujin.device;

import dev.fujin.device.Parameter.Kind;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_kernel;
import org.jspecify.annotations.Nullable;

/**
 * The parameters of one kernel. A launch must give each of them once, by its name and as its kind,
 * in any order. The driver hears only of those that differ from the launch before.
 */
public final class Parameters {
  private final cl_kernel kernel;
  private final String title;
  private final Precision precision;
  private final List<Parameter> declared;
  private final Map<String, Integer> places = new HashMap<>();
  private final @Nullable Buffer[] buffers;
  private final long[] values;
  private final boolean[] isSet;
  private final long[] givenAtLaunch;
  // The first so many arguments as they were last checked, in the order in which they came.
  private final String[] names;
  private final Kind[] kinds;
  private final int[] order;
  private int checked;

  private long launches;
  private int given;
  private long changes;

  Parameters(cl_kernel kernel, String title, Precision precision, List<Parameter> declared) {
    this.kernel = kernel;
    this.title = title;
    this.precision = precision;
    this.declared = declared;
    declared.forEach(parameter -> places.put(parameter.name(), places.size()));
    buffers = new Buffer[declared.size()];
    values = new long[declared.size()];
    isSet = new boolean[declared.size()];
    givenAtLaunch = new long[declared.size()];
    names = new String[declared.size()];
    kinds = new Kind[declared.size()];
    order = new int[declared.size()];
  }

  /** Takes all arguments of a launch. */
  void bind(int items, Argument... arguments) {
    launches++;
    given = 0;
    integer("items", items);
    for (Argument argument : arguments) {
      argument.bind(this);
    }
    if (given < declared.size()) {
      IntStream missing =
          IntStream.range(0, values.length).filter(k -> givenAtLaunch[k] < launches);
      throw mistake("was given no " + names(missing));
    }
  }

  void buffer(String name, Buffer buffer) {
    int place = claim(name, Kind.BUFFER);
    if (!buffer.equals(buffers[place])) {
      buffers[place] = buffer;
      set(place, buffer.bytes(), Sizeof.cl_mem, Pointer.to(buffer.memory()));
    }
  }

  void integer(String name, int value) {
    int place = claim(name, Kind.INTEGER);
    if (!isSet[place] || values[place] != value) {
      set(place, value, Integer.BYTES, Pointer.to(new int[] {value}));
    }
  }

  void real(String name, double value) {
    int place = claim(name, Kind.REAL);
    long bits = Double.doubleToRawLongBits(value);
    if (!isSet[place] || values[place] != bits) {
      Pointer number =
          precision == Precision.DOUBLE
              ? Pointer.to(new double[] {value})
              : Pointer.to(new float[] {(float) value});
      set(place, bits, precision.bytes(), number);
    }
  }

  /** The value of each int and the bytes of each buffer, as last bound. */
  Map<String, Long> sizes() {
    Map<String, Long> sizes = new HashMap<>();
    for (int k = 0; k < values.length; k++) {
      if (declared.get(k).kind() != Kind.REAL) {
        sizes.put(declared.get(k).name(), values[k]);
      }
    }
    return sizes;
  }

  /** How many arguments the driver has been told of. */
  long changes() {
    return changes;
  }

  /** Launches mostly give their arguments in the same order, which then needs no checking again. */
  @SuppressWarnings("ReferenceEquality") // A miss only takes the longer way.
  private int claim(String name, Kind kind) {
    if (given < checked && names[given] == name && kinds[given] == kind) {
      givenAtLaunch[order[given]] = launches;
      return order[given++];
    }
    Integer place = places.get(name);
    if (place == null) {
      throw mistake(
          "has no parameter " + name + "; it takes " + names(IntStream.range(0, values.length)));
    }
    Kind wanted = declared.get(place).kind();
    if (wanted != kind) {
      throw mistake("takes " + name + " as " + word(wanted) + ", not as " + word(kind));
    }
    if (givenAtLaunch[place] == launches) {
      throw mistake("was given " + name + " twice");
    }
    givenAtLaunch[place] = launches;
    names[given] = name;
    kinds[given] = kind;
    order[given] = place;
    checked = ++given;
    return place;
  }

  private void set(int place, long value, int bytes, Pointer pointer) {
    int status = CL.clSetKernelArg(kernel, place, bytes, pointer);
    if (status != CL.CL_SUCCESS) {
      Driver.check(status, "set " + declared.get(place).name() + " of " + title);
    }
    values[place] = value;
    isSet[place] = true;
    changes++;
  }

  private String names(IntStream chosen) {
    return String.join(", ", chosen.mapToObj(place -> declared.get(place).name()).toList());
  }

  private static String word(Kind kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }

  private IllegalArgumentException mistake(String what) {
    return new IllegalArgumentException(title + " " + what);
  }
}
