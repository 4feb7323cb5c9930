package dev.fujin.device;

import dev.fujin.failure.MachineLimit;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import org.jocl.CL;

/** Loads OpenCL into the process, once, around the quirks of JOCL and PoCL. */
final class Driver {
  static final String INSTALL_ADVICE =
      "Install your GPU's OpenCL driver, or PoCL to run on the CPU (Debian and Ubuntu: apt-get"
          + " install pocl-opencl-icd; Fedora: dnf install pocl).";

  private static boolean loaded;

  /** Zero leaves the number to the driver. */
  private static volatile int cpuThreads;

  private Driver() {}

  /** Only notes it, since the first native call takes a while, which a loading thread can spend. */
  static void limitCpuThreads(int threads) {
    cpuThreads = threads;
  }

  static synchronized void load() {
    if (loaded) {
      return;
    }
    try {
      // PoCL's handler would make Java's 5 / 0 return 5.
      CLibrary.setDefault("POCL_SIGFPE_HANDLER", "0");
      if (cpuThreads > 0) {
        // PoCL renamed the variable in version 4.
        CLibrary.setDefault("POCL_MAX_PTHREAD_COUNT", Integer.toString(cpuThreads));
        CLibrary.setDefault("POCL_CPU_MAX_CU_COUNT", Integer.toString(cpuThreads));
      }
      FaultHandlers.save();
      loadFromPrivateFolder();
    } catch (IOException e) {
      throw new MachineLimit(
          "cannot write to the temporary folder ("
              + e.getMessage()
              + "). Name another with FUJIN_JAVA_OPTS=-Djava.io.tmpdir=FOLDER.");
    } catch (LinkageError e) {
      throw new MachineLimit("the OpenCL library could not be loaded. " + INSTALL_ADVICE);
    }
    loaded = true;
  }

  /** JOCL unpacks its library under a fixed name, and trusts a file that it finds there. */
  private static void loadFromPrivateFolder() throws IOException {
    String shared = System.getProperty("java.io.tmpdir");
    File folder = Files.createTempDirectory("fujin-jocl").toFile();
    System.setProperty("java.io.tmpdir", folder.getPath());
    try {
      CL.setExceptionsEnabled(false);
    } finally {
      System.setProperty("java.io.tmpdir", shared);
      File[] unpacked = folder.listFiles();
      for (File file : unpacked == null ? new File[0] : unpacked) {
        remove(file);
      }
      remove(folder);
    }
  }

  /** Windows keeps a loaded library from being deleted. */
  private static void remove(File file) {
    if (!file.delete()) {
      file.deleteOnExit();
    }
  }

  /** Turns an OpenCL status into a failure that says what was being done. */
  static void check(int status, String action) {
    if (status == CL.CL_SUCCESS) {
      return;
    }
    boolean memory =
        status == CL.CL_MEM_OBJECT_ALLOCATION_FAILURE
            || status == CL.CL_OUT_OF_HOST_MEMORY
            || status == CL.CL_OUT_OF_RESOURCES;
    throw new MachineLimit(
        "the OpenCL driver failed to "
            + action
            + " ("
            + CL.stringFor_errorCode(status)
            + "). "
            + (memory
                ? "The device may be out of memory: use a coarser mesh or more devices."
                : "Run `fujin devices --test`, or choose another device with --device."));
  }
}
