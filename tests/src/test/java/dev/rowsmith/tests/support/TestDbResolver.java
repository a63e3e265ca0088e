package dev.rowsmith.tests.support;

import dev.rowsmith.servers.Engine;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Gives a test and its before and after methods the same {@link TestDb}. */
final class TestDbResolver implements ParameterResolver {
  private static final ExtensionContext.Namespace NAMESPACE =
      ExtensionContext.Namespace.create(TestDbResolver.class);

  private final Engine engine;

  TestDbResolver(Engine engine) {
    this.engine = engine;
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.getParameter().getType() == TestDb.class;
  }

  @Override
  public TestDb resolveParameter(ParameterContext parameter, ExtensionContext context) {
    // JUnit closes what is in the store when the invocation ends.
    return context.getStore(NAMESPACE).getOrComputeIfAbsent(engine, TestDb::new, TestDb.class);
  }
}
