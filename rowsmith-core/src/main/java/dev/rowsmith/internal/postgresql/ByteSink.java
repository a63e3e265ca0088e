package dev.rowsmith.internal.postgresql;

import java.nio.ByteBuffer;

/** A growing buffer of big-endian numbers and bytes. */
final class ByteSink {
  private ByteBuffer buffer;

  ByteSink(int capacity) {
    buffer = ByteBuffer.allocate(capacity);
  }

  ByteSink int8(int value) {
    room(1).put((byte) value);
    return this;
  }

  ByteSink int16(int value) {
    room(2).putShort((short) value);
    return this;
  }

  ByteSink int32(int value) {
    room(4).putInt(value);
    return this;
  }

  ByteSink int64(long value) {
    room(8).putLong(value);
    return this;
  }

  ByteSink bytes(byte[] value) {
    room(value.length).put(value);
    return this;
  }

  void setInt32(int position, int value) {
    buffer.putInt(position, value);
  }

  int size() {
    return buffer.position();
  }

  /** The buffer itself, of which the first {@link #size} bytes are in use. */
  @SuppressWarnings("ByteBufferBackingArray")
  byte[] array() {
    return buffer.array();
  }

  void clear() {
    buffer.clear();
  }

  private ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      buffer =
          ByteBuffer.allocate(buffer.position() + Math.max(bytes + 1024, buffer.position() / 2))
              .put(buffer.flip());
    }
    return buffer;
  }
}
