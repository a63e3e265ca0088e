package dev.rowsmith.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Each mistake is on the second line of its source, and must be the only error. */
class MistakesTest {
  private static DynamicTest mistake(
      String before, String offending, String after, String message) {
    return DynamicTest.dynamicTest(
        message,
        () ->
            assertThat(Build.of("p.A", before + "\n" + offending + "\n" + after).errors())
                .singleElement(InstanceOfAssertFactories.STRING)
                .startsWith("2: ")
                .contains(message));
  }

  private static DynamicTest type(String declaration, String message) {
    return mistake("class A {", declaration, "}", message);
  }

  private static DynamicTest component(String component, String message) {
    return component(component, "", message);
  }

  private static DynamicTest component(String component, String nested, String message) {
    return mistake("@Entity record A(int first,", component, ") { " + nested + " }", message);
  }

  private static DynamicTest field(String field, String message) {
    return mistake("@Entity class A { int first;", field, "}", message);
  }

  private static DynamicTest onType(String annotation, String message) {
    return mistake(
        "@Entity",
        annotation,
        "record A(@Id int id, @Id String firstName, @Name(\"zz\") long other) {}",
        message);
  }

  @TestFactory
  Stream<DynamicTest> entities() {
    return Stream.of(
        type("@Entity interface B {}", "The entity B must be a record or a class."),
        type("@Entity enum B {}", "The entity B must be a record or a class."),
        type("@Entity record B<T>(T t) {}", "The entity B is generic"),
        type("@Entity abstract static class B { int n; }", "The entity B is abstract"),
        type(
            "@Entity private record B(int n) {}",
            "not visible to the generated table class. Remove \"private\"."),
        type(
            "private static class O { @Entity record B(int n) {} }",
            "Make O, which encloses it, visible"),
        type("@Entity class B { int n; }", "is an inner class. Make it static."),
        type(
            "@Entity static class B { int n; B(int n) {} }",
            "has no no-argument constructor. Add one."),
        type(
            "@Entity static class B { int n; private B() {} }",
            "constructor that the generated table class cannot call"),
        type(
            "@Entity static class B { int n; B() throws Exception {} }",
            "throws a checked exception"),
        type("@Entity record B() {}", "B has no attributes"),
        mistake(
            "class BTable {}",
            "@Entity record B(int n) {}",
            "",
            "would be p.BTable, and that name is taken"),
        mistake(
            "class X { @Entity record B(int n) {} }",
            "class Y { @Entity record B(int n) {} }",
            "",
            "The table class of p.Y.B would be p.BTable"));
  }

  @TestFactory
  Stream<DynamicTest> fields() {
    return Stream.of(
        field("final int n = 1;", "A.n is final"),
        field(
            "private int n; void setN(int n) {}",
            "has no getter that the generated table class can call. Add \"public int getN()\""),
        field(
            "private int n; int getN() { return n; } private void setN(int n) {}",
            "Add \"public void setN(int)\""),
        field("private int n; long getN() { return n; } void setN(int n) {}", "A.n has no getter"),
        field(
            "private int n; int getN() throws Exception { return n; } void setN(int n) {}",
            "A.n has no getter"),
        field("@Id static int n;", "A.n is static, so it has no column. Remove @Id."),
        field(
            "@Transient @Unique int n;", "A.n is transient, so it has no column. Remove @Unique."),
        component("@Transient int n", "A.n cannot be @Transient"),
        mistake("class B { int n; } @Entity class A extends B {", "int n;", "}", "A.n hides B.n"),
        component("@Nullable int n", "Make it Integer, or remove @Nullable."),
        component("@Nullable byte[] n", "write \"byte @Nullable []\"."),
        component("E n", "private enum E {}", "uses the type E, which is not visible"));
  }

  @TestFactory
  Stream<DynamicTest> types() {
    return Stream.of(
        component(
            "Date n",
            "A.n has the type Date, which Rowsmith cannot store. Use Instant, or add @Convert"),
        component("Optional<String> n", "Use the value's own type with @Nullable"),
        component(
            "Set<@Nullable String> n",
            "has the type Set<String>, which Rowsmith cannot store. Use List"),
        component("float[] n", "Use Float[]"),
        component("int[][] n", "Use one dimension"),
        component("List<List<String>> n", "Use one dimension"),
        component(
            "List<? extends String> n", "List<? extends String>, which Rowsmith cannot store"),
        component("A n", "Store its key, with @References(A.class)."),
        component("B n", "record B(int n) {}", "Add @Embedded"),
        component(
            "@NativeEnum String n", "@NativeEnum is for enums, and A.n is stored as String."));
  }

  @TestFactory
  Stream<DynamicTest> limits() {
    return Stream.of(
        component(
            "@Length(3) int n",
            "@Length is for String, byte[] and enums, and A.n is stored as Integer."),
        component("@Length(3) char n", "stored as Character"),
        component("@Length(3) BigDecimal n", "Use @Precision."),
        component("@Length(0) String n", "must be at least 1"),
        component("@Length(3) Month n", "too short for SEPTEMBER. Make it at least 9."),
        component(
            "@Precision(3) LocalDate n",
            "@Precision is for BigDecimal and for types with a time of day"),
        component("@Precision(66) BigDecimal n", "from 1 to 65 digits"),
        component("@Precision(value = 4, scale = 5) BigDecimal n", "a scale from 0 to 4"),
        component("@Precision(value = 60, scale = 31) List<BigDecimal> n", "a scale from 0 to 30"),
        component("@Precision(7) Instant n", "from 0 to 6 fractional digits"),
        component(
            "@Precision(value = 3, scale = 1) Instant n", "has a scale, which is for decimals"));
  }

  @TestFactory
  Stream<DynamicTest> defaults() {
    return Stream.of(
        component(
            "@Default(\"1\") @Sequence int n",
            "two defaults for inserts, @Default and @Sequence. Keep one."),
        component("@CreatedAt @UpdatedAt Instant n", "two defaults for inserts"),
        component("@UpdatedAt @OnUpdate(sql = \"x\") Instant n", "two defaults for updates"),
        component(
            "@Computed @OnUpdate(sql = \"x\") int n",
            "is computed, so it is never written. Remove @OnUpdate."),
        component("@Id @Identity UUID n", "@Identity is for a short, int or long"),
        component("@Sequence List<Long> n", "@Sequence is for a short, int or long"),
        component("@Sequence(increment = 0) int n", "an increment of at least 1"),
        component("@Sequence(start = 40000) short n", "out of range for Short"),
        component(
            "@UpdatedAt LocalDate n",
            "@UpdatedAt is for an Instant, OffsetDateTime or LocalDateTime"),
        component("@Default(\" \") int n", "@Default on A.n has blank SQL"),
        component("@Computed(\" \") int n", "@Computed on A.n has blank SQL"),
        component("@OnUpdate(sql = \" \") int n", "@OnUpdate on A.n has blank SQL"),
        component("@OnInsert int n", "needs either a Supplier class or sql"),
        component("@OnInsert(value = String.class, sql = \"1\") int n", "Give exactly one."));
  }

  @TestFactory
  Stream<DynamicTest> suppliersAndConverters() {
    String supplies = " implements Supplier<Long> { public Long get() { return 1L; } }";
    String converts =
        " { public %2$s toStored(%1$s v) { return null; } public %1$s fromStored(%2$s v) { return null; } }";
    BiFunction<String, String, String> converter =
        (from, to) ->
            "static class C implements Converter<"
                + from
                + ", "
                + to
                + ">"
                + converts.replace("%1$s", from).replace("%2$s", to);
    return Stream.of(
        component(
            "@OnInsert(String.class) int n",
            "The supplier String must implement Supplier<Integer> to supply A.n."),
        component("@OnInsert(int[].class) int n", "The supplier int[] must implement"),
        component(
            "@OnUpdate(S.class) int n",
            "static class S" + supplies,
            "must implement Supplier<Integer>"),
        component(
            "@OnInsert(S.class) long n", "class S" + supplies, "The supplier S is an inner class"),
        component(
            "@OnInsert(S.class) long n",
            "static class S<T>" + supplies,
            "The supplier S is generic"),
        component(
            "@OnInsert(S.class) long n",
            "record S(int n)" + supplies,
            "has no no-argument constructor"),
        component(
            "@Convert(C.class) Date n",
            "interface C extends Converter<Date, Long> {}",
            "The converter C must be a record or a class"),
        component(
            "@Convert(C.class) Date n",
            "private " + converter.apply("Date", "Long"),
            "The converter C is not visible"),
        component(
            "@Convert(C.class) Set<Long> n",
            converter.apply("Set<String>", "Long"),
            "converts Set<String>, but A.n has the type Set<Long>."),
        component(
            "@Convert(C.class) Date n",
            converter.apply("Date", "Object"),
            "converts to Object, which Rowsmith cannot store"),
        component(
            "@Convert(C.class) @Length(1) String n",
            converter.apply("String", "Long"),
            "A.n is stored as Long"));
  }

  @TestFactory
  Stream<DynamicTest> embedded() {
    String part = "record B(int n) {}";
    return Stream.of(
        component("@Embedded String n", "String is not a record or class of yours"),
        component("@Embedded int n", "int is not a record or class of yours"),
        component("@Embedded B n", "@Entity " + part, "B is an entity"),
        component(
            "@Embedded B n", "interface B {}", "The embedded type B must be a record or a class"),
        component("@Embedded B n", "record B() {}", "B has no attributes"),
        component("@Embedded B<?> n", "record B<T>(T t) {}", "has a wildcard"),
        component("@Embedded @Name(\"x\") B n", part, "Use @Embedded(prefix"),
        component("@Embedded @Length(1) B n", part, "Move it to an attribute of"),
        mistake(
            "record B(@Embedded C c) {} record C(",
            "@Embedded B b",
            ") {} @Entity record A(@Embedded B b) {}",
            "C.b cannot be @Embedded: B would contain itself"),
        mistake(
            "record B(",
            "@Length(1) int n",
            ") {} @Entity record A(@Embedded B x, @Embedded B y) {} @Entity record C(@Embedded B b) {}",
            "B.n is stored as Integer"),
        component(
            "@Embedded(prefix = \"\") B n",
            "record B(int first) {}",
            "A.n.first and A.first both have the column \"first\""));
  }

  @TestFactory
  Stream<DynamicTest> keys() {
    return Stream.of(
        component("@Id @Nullable Long n", "A.n is in the primary key, so it cannot be nullable."),
        component(
            "@Id @Embedded @Nullable B n", "record B(int x) {}", "A.n.x is in the primary key"),
        component("@Id @Computed int n", "cannot be in the primary key"),
        component("@Identity long n", "must be the whole primary key. Add @Id"),
        component(
            "@Id @Identity long n, @Id int m", "must be the whole primary key. Use @Sequence"),
        component("@Unique(\"first\") int n", "covers that attribute alone"),
        component(
            "@Index(name = \"i\") int n, @Unique(name = \"i\") int m",
            "two keys or indexes called \"i\""),
        component("@Unique @Unique int n", "two keys or indexes called \"a_n_key\""),
        component("@Index @Index(\"n\") int n", "@Index on A.n covers that attribute alone"),
        onType("@Unique", "names no attributes"),
        onType(
            "@Unique(\"fristName\")",
            "A has no attribute \"fristName\". Did you mean \"firstName\"?"),
        onType("@Index(\"zz\")", "Did you mean \"other\"?"),
        onType("@Index(\"nothingLikeIt\")", "The attributes are id, firstName, other."),
        onType("@Index({\"id\", \"id\"})", "A.id is named twice"),
        onType("@Index(value = \"id\", name = \"a_pkey\")", "called \"a_pkey\""));
  }

  @TestFactory
  Stream<DynamicTest> references() {
    String target = "@Entity record B(@Id long id, @Index String name) {}";
    return Stream.of(
        component("@References(String.class) int n", "names String, which is not an entity"),
        component("@References(A.class) int n", "A has no primary key to refer to"),
        component(
            "@References(B.class) int n",
            target,
            "A.n is stored as Integer, but refers to B.id, which is stored as Long."),
        component(
            "@References(value = B.class, to = \"name\") String n",
            target,
            "B (name) is neither the primary key nor a unique key"),
        component(
            "@References(value = B.class, to = \"idd\") long n",
            target,
            "B has no attribute \"idd\". Did you mean \"id\"?"),
        component("@References(value = B.class, from = \"n\") long n", target, "Remove \"from\""),
        component(
            "@References(value = B.class, onDelete = ForeignKeyAction.SET_NULL) long n",
            target,
            "SET_NULL cannot apply to A.n"),
        onType("@References(A.class)", "List them in \"from\""),
        onType(
            "@References(value = A.class, from = \"id\")",
            "from (id) cannot refer to A (id, firstName)"),
        onType(
            "@References(value = A.class, from = {\"id\", \"first\"})",
            "A has no attribute \"first\""),
        onType(
            "@References(value = A.class, from = {\"firstName\", \"id\"}, to = {\"firstName\", \"id\"})",
            "has the order (id, firstName)"),
        mistake(
            "@Entity record B(",
            "@Id Date id",
            ") {} @Entity record A(@References(B.class) long b) {}",
            "B.id has the type Date"));
  }

  @TestFactory
  Stream<DynamicTest> names() {
    return Stream.of(
        component(
            "@Name(\"FIRST\") int n",
            "A.n and A.first both have the column \"FIRST\". Change one with @Name."),
        component("@Name(\"\") int n", "The column name of A.n must not be empty"),
        component("@Sequence(\"\\0\") int n", "The sequence name of A.n must not"),
        component("@NativeEnum(\"\\0\") Month n", "The enum type name of A.n must not"),
        component("@Index(name = \"\\0\") int n", "The name of a key or index of A must not"),
        type("@Entity(table = \"\\0\") record B(int n) {}", "The table name of B must not"),
        type("@Entity(schema = \"\\0\") record B(int n) {}", "The schema name of B must not"),
        component("int A", "has the name of the constant ATable.A. Rename the attribute"),
        component("int dev, int DataType", "together hide dev.rowsmith.table.DataType"),
        field("long wait;", "would need the setter wait(long)"));
  }
}
