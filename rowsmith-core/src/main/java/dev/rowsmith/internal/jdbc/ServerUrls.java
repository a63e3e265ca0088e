package dev.rowsmith.internal.jdbc;

import java.util.regex.Pattern;

/** What the URLs of database servers have in common. */
public final class ServerUrls {
  private static final Pattern MISPLACED =
      Pattern.compile("(?i)^[^?/]*//[^?/]*@|^[^?]*[;&]password=");

  private ServerUrls() {}

  /** Whether credentials stand before the host, or among options that follow no question mark. */
  public static boolean misplacesCredentials(String url) {
    return MISPLACED.matcher(url).find();
  }
}
