package dev.rowsmith.tests.orm;

import static dev.rowsmith.Sql.delete;
import static dev.rowsmith.Sql.insert;
import static dev.rowsmith.Sql.not;
import static dev.rowsmith.Sql.number;
import static dev.rowsmith.Sql.select;
import static dev.rowsmith.Sql.update;
import static dev.rowsmith.tests.orm.AccountTable.ACCOUNT;
import static dev.rowsmith.tests.orm.ManagerTable.MANAGER;
import static dev.rowsmith.tests.orm.StaffTable.STAFF;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowsmith.Database;
import dev.rowsmith.Session;
import dev.rowsmith.expr.Condition;
import dev.rowsmith.statement.Sync;
import dev.rowsmith.table.DataType;
import dev.rowsmith.tests.support.DatabaseTest;
import dev.rowsmith.tests.support.TestDb;
import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Whatever is mixed, each tracked object equals its row after a flush. */
class SessionPropertyTest {
  private static final int SEEDS = Integer.getInteger("rowsmith.cases", 30);

  @DatabaseTest
  void objectsEqualTheirRows(TestDb t) {
    Database db = t.with(ACCOUNT, STAFF);
    for (int seed = 0; seed < SEEDS; seed++) {
      db.run(delete(ACCOUNT).all());
      db.run(delete(STAFF).all());
      try (Session session = db.session()) {
        Walk walk = new Walk(session, new Random(seed));
        session.sync(List.of(Sync.AUTO, Sync.FETCH, Sync.EVALUATE).get(seed % 3));
        for (int step = 0; step < 60; step++) {
          walk.step();
          if (step % 3 == 2) {
            walk.check("seed " + seed + ", step " + step);
          }
        }
      }
    }
  }

  private static final class Walk {
    private final Session session;
    private final Random random;
    private final Set<Account> accounts = new LinkedHashSet<>();
    private final Set<Staff> staff = new LinkedHashSet<>();
    private int names;

    Walk(Session session, Random random) {
      this.session = session;
      this.random = random;
    }

    private int small() {
      return random.nextInt(6);
    }

    private <T> Optional<T> anyOf(Set<T> objects) {
      List<T> tracked = objects.stream().filter(session::contains).toList();
      return tracked.isEmpty()
          ? Optional.empty()
          : Optional.of(tracked.get(random.nextInt(tracked.size())));
    }

    private Condition condition() {
      return switch (random.nextInt(5)) {
        case 0 -> ACCOUNT.credits.gt(small());
        case 1 -> not(ACCOUNT.rating.le(small()));
        case 2 -> ACCOUNT.rating.isNull().and(ACCOUNT.credits.mod(2).eq(0));
        case 3 -> ACCOUNT.rating.in(List.of(small(), small())).or(ACCOUNT.plan.eq("pro"));
        default -> ACCOUNT.credits.eq(small());
      };
    }

    void step() {
      switch (random.nextInt(20)) {
        case 0, 1, 2 -> {
          Account account = Account.named("n" + names++, small());
          session.add(ACCOUNT, account);
          accounts.add(account);
        }
        case 3 ->
            anyOf(accounts)
                .ifPresent(account -> account.rating = random.nextBoolean() ? null : small());
        case 4 -> anyOf(accounts).ifPresent(account -> account.plan = "pro");
        case 5 -> anyOf(accounts).ifPresent(account -> session.delete(ACCOUNT, account));
        case 6 ->
            session.run(
                update(ACCOUNT)
                    .set(ACCOUNT.credits, ACCOUNT.credits.plus(1))
                    .set(ACCOUNT.rating, ACCOUNT.credits)
                    .where(condition()));
        case 7 ->
            accounts.addAll(
                session.run(
                    update(ACCOUNT)
                        .set(
                            ACCOUNT.balance,
                            number(ACCOUNT.credits.cast(DataType.DECIMAL))
                                .dividedBy(new BigDecimal("3")))
                        .where(condition())
                        .returning(ACCOUNT)));
        case 8 -> session.run(delete(ACCOUNT).where(condition().and(condition())));
        case 9 ->
            session.run(
                insert(ACCOUNT)
                    .rows(
                        Stream.generate(
                                () ->
                                    ACCOUNT
                                        .row()
                                        .name("n" + random.nextInt(Math.max(names, 1)))
                                        .credits(small()))
                            .limit(names == 0 ? 0 : 3)
                            .toList())
                    .onConflict(ACCOUNT.name)
                    .merge());
        case 10 ->
            session.run(
                update(ACCOUNT)
                    .byKey(
                        session.run(select(ACCOUNT.id).where(condition())).stream()
                            .map(id -> ACCOUNT.changes().id(id).rating(small()))
                            .toList()));
        case 11 -> accounts.addAll(session.run(select(ACCOUNT).where(condition())));
        case 12 -> session.commit();
        case 13 -> session.rollback();
        default -> familyStep();
      }
    }

    private void familyStep() {
      switch (random.nextInt(9)) {
        case 0, 1, 2 -> {
          Staff member =
              List.of(new Staff(), new Manager(), new Director(), new Engineer())
                  .get(random.nextInt(4))
                  .as(Staff.class, "s" + names++, small());
          session.add(STAFF, member);
          staff.add(member);
        }
        case 3 ->
            anyOf(staff)
                .ifPresent(
                    member -> {
                      if (member instanceof Manager manager) {
                        manager.reports = small();
                      } else {
                        member.pay = small();
                      }
                    });
        case 4 ->
            session.run(
                update(MANAGER)
                    .set(MANAGER.pay, MANAGER.reports)
                    .set(MANAGER.reports, MANAGER.pay)
                    .where(MANAGER.pay.gt(small())));
        case 5 ->
            session.run(
                update(STAFF).set(STAFF.pay, STAFF.pay.plus(1)).where(STAFF.pay.lt(small())));
        case 6 -> session.run(update(MANAGER).set(MANAGER.reports, small()).all());
        case 7 -> session.run(delete(MANAGER).where(MANAGER.pay.eq(small())));
        default -> anyOf(staff).ifPresent(member -> session.delete(STAFF, member));
      }
    }

    void check(String where) {
      session.flush();
      compare(where, accounts, session.untracked().run(select(ACCOUNT)), account -> account.id);
      compare(where, staff, session.untracked().run(select(STAFF)), member -> member.id);
    }

    private <T> void compare(String where, Set<T> objects, List<T> rows, Function<T, Long> key) {
      Map<Long, T> stored = rows.stream().collect(Collectors.toMap(key, row -> row));
      objects.stream()
          .filter(session::contains)
          .forEach(
              object ->
                  assertThat(object)
                      .as(where)
                      .usingRecursiveComparison()
                      .withStrictTypeChecking()
                      .isEqualTo(stored.get(key.apply(object))));
    }
  }
}
