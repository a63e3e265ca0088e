package dev.rowsmith.processor.internal;

import dev.rowsmith.processor.internal.model.EntityModel;
import dev.rowsmith.processor.internal.model.Problems;
import dev.rowsmith.processor.internal.model.Site;
import dev.rowsmith.processor.internal.read.EntityReader;
import dev.rowsmith.processor.internal.read.UnresolvedException;
import dev.rowsmith.processor.internal.rules.Rules;
import dev.rowsmith.processor.internal.write.TableWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import javax.annotation.processing.FilerException;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Takes entities from source to table classes, over the rounds of one compilation. */
public final class Generator {
  /** An entity to try again. It is held by name, since each round has elements of its own. */
  private record Waiting(@Nullable String module, String name, String missing) {}

  private final ProcessingEnvironment environment;
  private final List<Waiting> waiting = new ArrayList<>();

  public Generator(ProcessingEnvironment environment) {
    this.environment = environment;
  }

  /** Generates for these entities, and for those that earlier rounds could not resolve. */
  public void round(Collection<TypeElement> entities) {
    List<TypeElement> all = new ArrayList<>(waiting.stream().map(this::find).toList());
    all.addAll(entities);
    waiting.clear();
    // Entities share embedded types and refer to each other, so several may find one mistake.
    Problems problems = new Problems();
    all.forEach(entity -> generate(entity, problems));
    report(problems);
  }

  /** Reports the entities that no round could resolve. */
  public void finish() {
    Problems problems = new Problems();
    for (Waiting each : waiting) {
      TypeElement entity = find(each);
      problems.add(
          new Site(entity, null),
          "The entity "
              + entity.getSimpleName()
              + " has no table class, because "
              + each.missing()
              + " cannot be resolved. Check the imports and the class path.");
    }
    report(problems);
  }

  private void generate(TypeElement type, Problems all) {
    Problems problems = new Problems();
    try {
      Optional<EntityModel> entity = EntityReader.read(type, environment, problems);
      if (entity.isPresent() && problems.isEmpty()) {
        problems.addAll(Rules.check(entity.get()));
        if (problems.isEmpty()) {
          write(entity.get(), type, problems);
        }
      }
      all.addAll(problems);
    } catch (UnresolvedException e) {
      ModuleElement module = environment.getElementUtils().getModuleOf(type);
      waiting.add(
          new Waiting(
              module == null ? null : module.getQualifiedName().toString(),
              type.getQualifiedName().toString(),
              String.valueOf(e.getMessage())));
    }
  }

  private void write(EntityModel entity, TypeElement origin, Problems problems) {
    String name = entity.tableClass().canonicalName();
    String source = TableWriter.write(entity);
    try (Writer file = environment.getFiler().createSourceFile(name, origin).openWriter()) {
      file.write(source);
    } catch (FilerException e) {
      problems.add(
          entity.site(),
          "The table class of "
              + origin.getQualifiedName()
              + " would be "
              + name
              + ", and that name is taken, by a class or by another entity's table. Rename one, or move it to another package.");
    } catch (IOException e) {
      problems.add(entity.site(), "Cannot write " + name + ": " + e);
    }
  }

  private TypeElement find(Waiting entity) {
    Elements elements = environment.getElementUtils();
    return entity.module() == null
        ? elements.getTypeElement(entity.name())
        : elements.getTypeElement(elements.getModuleElement(entity.module()), entity.name());
  }

  private void report(Problems problems) {
    for (Problems.Problem problem : problems.list()) {
      Site site = problem.site();
      environment
          .getMessager()
          .printMessage(
              Diagnostic.Kind.ERROR, problem.message(), site.element(), site.annotation());
    }
  }
}
