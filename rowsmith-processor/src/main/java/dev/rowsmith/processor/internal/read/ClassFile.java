package dev.rowsmith.processor.internal.read;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Reads the type annotations of fields from a class file, as chapter 4 of the JVMS lays it out. */
final class ClassFile {
  private static final int INNER_TYPE_STEP = 1;

  private final DataInputStream in;
  private final Map<Integer, String> texts = new HashMap<>();

  private ClassFile(InputStream bytes) {
    this.in = new DataInputStream(new BufferedInputStream(bytes));
  }

  /** The names of the fields whose own type is annotated {@code Nullable}. */
  static Set<String> nullableFields(InputStream bytes) throws IOException {
    return new ClassFile(bytes).readFields();
  }

  private Set<String> readFields() throws IOException {
    in.skipNBytes(8); // magic number and version
    readConstants();
    in.skipNBytes(6); // flags, class and superclass
    in.skipNBytes(2L * in.readUnsignedShort()); // interfaces
    Set<String> nullable = new HashSet<>();
    for (int fields = in.readUnsignedShort(); fields > 0; fields--) {
      in.skipNBytes(2); // flags
      String name = readText();
      in.skipNBytes(2); // descriptor
      for (int attributes = in.readUnsignedShort(); attributes > 0; attributes--) {
        if (attributeSaysNullable()) {
          nullable.add(name);
        }
      }
    }
    return nullable;
  }

  private void readConstants() throws IOException {
    int count = in.readUnsignedShort();
    int index = 1;
    while (index < count) {
      int tag = in.readUnsignedByte();
      switch (tag) {
        case 1 -> texts.put(index, in.readUTF());
        case 7, 8, 16, 19, 20 -> in.skipNBytes(2);
        case 15 -> in.skipNBytes(3);
        case 3, 4, 9, 10, 11, 12, 17, 18 -> in.skipNBytes(4);
        case 5, 6 -> in.skipNBytes(8);
        default -> throw new IOException("Unknown constant tag " + tag);
      }
      // A long or a double takes two places.
      index += tag == 5 || tag == 6 ? 2 : 1;
    }
  }

  private boolean attributeSaysNullable() throws IOException {
    String name = readText();
    int length = in.readInt();
    if (!name.equals("RuntimeVisibleTypeAnnotations")
        && !name.equals("RuntimeInvisibleTypeAnnotations")) {
      in.skipNBytes(length);
      return false;
    }
    boolean nullable = false;
    for (int annotations = in.readUnsignedShort(); annotations > 0; annotations--) {
      in.skipNBytes(1); // target, which is always the field
      boolean onTypeItself = true;
      for (int steps = in.readUnsignedByte(); steps > 0; steps--) {
        onTypeItself &= in.readUnsignedByte() == INNER_TYPE_STEP;
        in.skipNBytes(1); // type argument
      }
      nullable |= readAnnotation().matches("L(.*[/$])?Nullable;") && onTypeItself;
    }
    return nullable;
  }

  /** Returns the descriptor of the annotation's type. */
  private String readAnnotation() throws IOException {
    String type = readText();
    for (int pairs = in.readUnsignedShort(); pairs > 0; pairs--) {
      in.skipNBytes(2); // name
      skipValue();
    }
    return type;
  }

  private void skipValue() throws IOException {
    switch (in.readUnsignedByte()) {
      case 'e' -> in.skipNBytes(4);
      case '@' -> readAnnotation();
      case '[' -> {
        for (int values = in.readUnsignedShort(); values > 0; values--) {
          skipValue();
        }
      }
      default -> in.skipNBytes(2);
    }
  }

  private String readText() throws IOException {
    return texts.getOrDefault(in.readUnsignedShort(), "");
  }
}
