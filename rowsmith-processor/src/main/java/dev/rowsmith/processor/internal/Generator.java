package dev.rowsmith.processor.internal;

import dev.rowsmith.processor.internal.model.EntityModel;
import dev.rowsmith.processor.internal.model.Problems;
import dev.rowsmith.processor.internal.read.EntityReader;
import dev.rowsmith.processor.internal.read.UnresolvedException;
import dev.rowsmith.processor.internal.rules.Rules;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;

/** Takes entities from source to table classes, over the rounds of one compilation. */
public final class Generator {
  /** An entity to try again. */
  private record Waiting(TypeHandle entity, String missing) {}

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
    Problems notes = new Problems();
    all.forEach(entity -> generate(entity, problems, notes));
    notes.report(environment.getMessager(), Diagnostic.Kind.NOTE);
    problems.report(environment.getMessager(), Diagnostic.Kind.ERROR);
  }

  /** Reports the entities that no round could resolve. */
  public void finish() {
    Problems problems = new Problems();
    waiting.forEach(each -> TableFile.reportUnresolved(find(each), each.missing(), problems));
    problems.report(environment.getMessager(), Diagnostic.Kind.ERROR);
  }

  private void generate(TypeElement type, Problems all, Problems notes) {
    Problems problems = new Problems();
    try {
      Optional<EntityModel> entity = EntityReader.read(type, environment, problems);
      if (entity.isPresent() && problems.isEmpty()) {
        problems.addAll(Rules.check(entity.get()));
        if (problems.isEmpty()) {
          TableFile.write(entity.get(), type, environment, problems);
          notes.addAll(Rules.notes(entity.get()));
        }
      }
      all.addAll(problems);
    } catch (UnresolvedException e) {
      waiting.add(
          new Waiting(
              TypeHandle.of(type, environment.getElementUtils()), String.valueOf(e.getMessage())));
    }
  }

  private TypeElement find(Waiting each) {
    return each.entity().find(environment.getElementUtils());
  }
}
