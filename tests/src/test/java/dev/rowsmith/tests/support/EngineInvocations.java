package dev.rowsmith.tests.support;

import static org.junit.platform.commons.support.AnnotationSupport.findAnnotation;

import dev.rowsmith.servers.Engine;
import dev.rowsmith.servers.Engines;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContextProvider;

/** Turns a {@link DatabaseTest} into one invocation for each of its engines. */
final class EngineInvocations implements TestTemplateInvocationContextProvider {
  @Override
  public boolean supportsTestTemplate(ExtensionContext context) {
    return findAnnotation(context.getTestMethod(), DatabaseTest.class).isPresent();
  }

  @Override
  public Stream<TestTemplateInvocationContext> provideTestTemplateInvocationContexts(
      ExtensionContext context) {
    DatabaseTest test = findAnnotation(context.getTestMethod(), DatabaseTest.class).orElseThrow();
    return Arrays.stream(test.value())
        .filter(Engines::isSelected)
        .map(engine -> new Invocation(context.getRequiredTestMethod().getName(), engine));
  }

  @Override
  public boolean mayReturnZeroTestTemplateInvocationContexts(ExtensionContext context) {
    return true;
  }

  private record Invocation(String test, Engine engine) implements TestTemplateInvocationContext {
    @Override
    public String getDisplayName(int invocationIndex) {
      return test + " on " + engine;
    }

    @Override
    public List<Extension> getAdditionalExtensions() {
      return List.of(new TestDbResolver(engine));
    }
  }
}
