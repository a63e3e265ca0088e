package dev.rowsmith.servers;

final class Urls {
  private Urls() {}

  static String withParams(String url, String params) {
    return params.isEmpty() ? url : url + (url.contains("?") ? "&" : "?") + params;
  }
}
