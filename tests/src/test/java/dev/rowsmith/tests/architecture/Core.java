package dev.rowsmith.tests.architecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.rowsmith.Database;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Path;

/** The compiled classes of rowsmith-core, from a folder or a jar. */
final class Core {
  private static final URL LOCATION =
      Database.class.getProtectionDomain().getCodeSource().getLocation();

  static final JavaClasses CLASSES = new ClassFileImporter().importUrl(LOCATION);

  static final String INTERNAL = "dev.rowsmith.internal";

  private Core() {}

  static Path path() throws URISyntaxException {
    return Path.of(LOCATION.toURI());
  }

  /** The pattern for an internal package and all under it. */
  static String internal(String name) {
    return INTERNAL + "." + name + "..";
  }
}
