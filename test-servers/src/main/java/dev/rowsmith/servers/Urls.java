package dev.rowsmith.servers;

final class Urls {
  private Urls() {}

  /** Returns a URL of a MariaDB server for MySQL's driver. */
  static String forMySqlDriver(String mariaDbUrl) {
    return withoutTlsOnLoopback(mariaDbUrl.replaceFirst("^jdbc:mariadb:", "jdbc:mysql:"));
  }

  /** MySQL's driver would spend most of a short test on TLS, which loopback can spare. */
  static String withoutTlsOnLoopback(String mySqlUrl) {
    return mySqlUrl.startsWith("jdbc:mysql://127.0.0.1:") && !mySqlUrl.contains("sslMode=")
        ? withParams(mySqlUrl, "sslMode=DISABLED&allowPublicKeyRetrieval=true")
        : mySqlUrl;
  }

  static String withParams(String url, String params) {
    return params.isEmpty() ? url : url + (url.contains("?") ? "&" : "?") + params;
  }
}
