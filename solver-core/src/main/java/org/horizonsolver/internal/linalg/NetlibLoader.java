package org.horizonsolver.internal.linalg;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.FindException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Loads netlib for a modular program. jlink refuses automatic modules, so our module requires
 * netlib's only statically, and the JVM leaves them unresolved though they are on the module path.
 */
final class NetlibLoader extends URLClassLoader {
  private static final List<String> MODULES =
      List.of("dev.ludovic.netlib.lapack", "arpack.combined.all");

  private NetlibLoader(URL[] jars) {
    super("horizon-netlib", jars, NetlibLoader.class.getClassLoader());
  }

  /** Returns netlib's routines from the module or class path, or null if they cannot be had. */
  static @Nullable Routines load() {
    try {
      List<Path> places = places();
      List<URL> jars = new ArrayList<>();
      for (String module : MODULES) {
        Optional<URI> jar = find(module, places);
        if (jar.isPresent()) {
          jars.add(jar.get().toURL());
        }
      }
      return new NetlibLoader(jars.toArray(new URL[0])).routines();
    } catch (IOException | ReflectiveOperationException | LinkageError | SecurityException e) {
      return null;
    }
  }

  /** The module path, and our own jar's folder, since a layer does not tell where it looked. */
  private static List<Path> places() {
    List<Path> places = new ArrayList<>();
    for (String entry : System.getProperty("jdk.module.path", "").split(File.pathSeparator, -1)) {
      if (!entry.isEmpty()) {
        places.add(Path.of(entry));
      }
    }
    Module ours = NetlibLoader.class.getModule();
    ModuleLayer layer = ours.getLayer();
    if (layer != null && !layer.equals(ModuleLayer.boot())) {
      layer
          .configuration()
          .findModule(ours.getName())
          .flatMap(module -> module.reference().location())
          .filter(location -> "file".equals(location.getScheme()))
          .map(location -> Path.of(location).getParent())
          .ifPresent(places::add);
    }
    return places;
  }

  private static Optional<URI> find(String module, List<Path> places) {
    for (Path place : places) {
      Optional<URI> jar = find(module, place);
      if (jar.isPresent()) {
        return jar;
      }
    }
    return Optional.empty();
  }

  private static Optional<URI> find(String module, Path place) {
    try {
      return ModuleFinder.of(place).find(module).flatMap(ModuleReference::location);
    } catch (FindException notModules) {
      return Optional.empty();
    }
  }

  /**
   * Defines a copy of {@link Netlib} here, where it sees netlib's modules, and the class path too.
   */
  private Routines routines() throws IOException, ReflectiveOperationException {
    Module ours = NetlibLoader.class.getModule();
    String home = Routines.class.getPackageName();
    ours.addExports(home, getUnnamedModule());
    try (InputStream in = Routines.class.getResourceAsStream("Netlib.class")) {
      if (in == null) {
        throw new ClassNotFoundException("Netlib");
      }
      byte[] code = in.readAllBytes();
      Class<?> copy = defineClass(home + ".Netlib", code, 0, code.length);
      return copy.asSubclass(Routines.class).getConstructor().newInstance();
    }
  }
}
