package dev.fujin.device;

import dev.fujin.failure.Failure;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jocl.CL;
import org.jspecify.annotations.Nullable;

/** A program. The first launch of one of its kernels waits until it is built. */
public final class Program {
  private final Device device;
  private final ProgramSource source;
  private final Map<String, Kernel> kernels = new HashMap<>();
  private final CompletableFuture<Compiler.Built> building;
  private @Nullable Declarations declarations;

  Program(Device device, ProgramSource source, CompletableFuture<Compiler.Built> building) {
    this.building = building;
    this.device = device;
    this.source = source;
  }

  public ProgramSource source() {
    return source;
  }

  public Kernel kernel(String name) {
    Kernel kernel = kernels.get(name);
    if (kernel == null) {
      kernel = new Kernel(device, this, name);
      kernels.put(name, kernel);
    }
    return kernel;
  }

  Declarations declarations() {
    if (declarations == null) {
      declarations = Declarations.of(source);
    }
    return declarations;
  }

  Compiler.Built built() {
    try {
      return building.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Failure failure) {
        throw failure;
      }
      throw e;
    }
  }

  void release() {
    kernels.values().forEach(Kernel::release);
    if (building.isDone() && !building.isCompletedExceptionally()) {
      CL.clReleaseProgram(built().program());
    }
  }
}
